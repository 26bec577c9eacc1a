/**
 * Every `From` is also a `TryFrom` that cannot fail, and the built-in library lists only some of the `From`s. So where the
 * error of a conversion to a standard type is unknown, it is likely to be `Infallible`.
 */
import type { Expr, Node } from "../body/nodes";
import type { Body } from "../infer/body";
import { mentions, type Ty } from "../types/ty";
import { operandsOf, standardCallee } from "../values/calls";

/** Whether the value is the result of such a conversion from a known type, or a variable that holds one. */
export function mayBeInfallibleConversion(body: Body, value: Expr): boolean {
  const call = originOf(value);
  if (call.kind !== "CallExpr" && call.kind !== "MethodCallExpr") return false;
  const name = standardCallee(body, call);
  const [source] = operandsOf(call);
  if ((name !== "try_from" && name !== "try_into") || !source) return false;
  const result = body.typeOf(call);
  const [target, error] = result.kind === "adt" ? result.args : [];
  const isUnknown = (type: Ty): boolean => type.kind === "unknown";
  if (!target || !error || !isUnknown(error) || isUnknown(target) || mentions(body.typeOf(source), isUnknown))
    return false;
  return target.kind !== "adt" || target.def.crate.isStandardLibrary;
}

function originOf(value: Expr): Expr {
  for (let origin = value; ; ) {
    const holder: Node | undefined = origin.kind === "PathExpr" ? origin.binding?.parent : undefined;
    if (holder?.kind !== "LetStatement" || !holder.initializer) return origin;
    origin = holder.initializer;
  }
}
