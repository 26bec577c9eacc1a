/** Calls in either spelling: `a.min(b)` and `Ord::min(a, b)`. */
import type { CallExpr, Expr, MethodCallExpr } from "../body/nodes";
import type { Resolution } from "../body/resolutions";
import type { Body } from "../infer/body";
import { bodyOf } from "../infer/body-of";
import { type ConstDef, type FunctionDef, isStandard, type VariantDef } from "../names/defs";
import { membersOf } from "../names/members";
import { standardItem } from "../names/resolve";
import type { Scope } from "../names/scope";
import { memberFor } from "../types";
import { Solver } from "../types/solver";
import { mentions, type Ty } from "../types/ty";

export type AnyCall = CallExpr | MethodCallExpr;

/** With the receiver first. */
export function operandsOf(call: AnyCall): readonly Expr[] {
  return call.kind === "MethodCallExpr" ? [call.receiver, ...call.args] : call.args;
}

/** As it is spelled, which takes no inference. */
export function calledName(call: AnyCall): string {
  if (call.kind === "MethodCallExpr") return call.method.text;
  return (call.callee.kind === "PathExpr" && call.callee.path.segments.at(-1)?.name) || "";
}

/** Reads the bodies that names run, each once: those of one crate, where no impl can put another in their place. */
export class Callees {
  private readonly bodies = new Map<FunctionDef | ConstDef, Body | undefined>();

  constructor(private readonly home: Body) {}

  bodyOf({ def, self }: { def: FunctionDef | ConstDef; self?: Ty }, user: Body): Body | undefined {
    const { home, bodies } = this;
    if (def.crate !== home.owner.crate) return undefined;
    if (def.memberOf?.kind === "trait" && (!self || memberFor(def, self, user.owner) !== def)) return undefined;
    if (def === home.owner) return home;
    if (!bodies.has(def)) {
      const body = bodyOf(def);
      bodies.set(def, body && !body.rewriterOf(body.root) && !body.isDamaged ? body : undefined);
    }
    return bodies.get(def);
  }
}

export function calledBy(body: Body, call: AnyCall): Resolution | undefined {
  if (call.kind === "MethodCallExpr") return body.resolutionOf(call);
  return call.callee.kind === "PathExpr" ? body.resolutionOf(call.callee) : undefined;
}

/** The name of the function, if it is one of the standard library. */
export function standardCallee(body: Body, call: AnyCall): string | undefined {
  const called = calledBy(body, call);
  return called?.kind === "function" && called.def.crate.isStandardLibrary ? called.def.name : undefined;
}

/** `Option` and `Result`. */
export function isWrapperType(type: Ty): boolean {
  return type.kind === "adt" && (isStandard(type.def, "Option") || isStandard(type.def, "Result"));
}

/** `Some` and `Ok` wrap a payload; `None` and `Err` stand for none. */
export function roleOf(variant: VariantDef | undefined): "wraps" | "fails" | undefined {
  if (!variant || !isWrapperType({ kind: "adt", def: variant.adt, args: [] })) return undefined;
  return variant.name === "Some" || variant.name === "Ok" ? "wraps" : "fails";
}

const CONVERSIONS: ReadonlyMap<string, readonly [trait: string, method: string]> = new Map([
  ["from", ["convert::From", "from"]],
  ["into", ["convert::From", "from"]],
  ["try_from", ["convert::TryFrom", "try_from"]],
  ["try_into", ["convert::TryFrom", "try_from"]],
  ["parse", ["str::FromStr", "from_str"]],
]);

/** The method of the impl that a conversion ends up in, where both its types are known. */
export function conversionBehind(body: Body, call: Expr, name: string, operand: Expr): FunctionDef | undefined {
  const [trait, method] = CONVERSIONS.get(name) ?? [];
  if (!trait || !method) return undefined;
  const result = body.typeOf(call);
  const target = method === "from" ? result : result.kind === "adt" ? result.args[0] : undefined;
  return target && standardMethodFor(call.surroundings.scope, target, trait, method, body.typeOf(operand));
}

/** A method in a type's impl of a standard trait. `argument` is that of the trait, if the trait takes one. */
export function standardMethodFor(
  scope: Scope,
  type: Ty,
  traitPath: string,
  method: string,
  argument: Ty = type,
): FunctionDef | undefined {
  const trait = standardItem(scope.crate, traitPath);
  if (trait?.kind !== "trait") return undefined;
  const args = trait.params.map(() => argument);
  const isVague = (each: Ty): boolean => mentions(each, ({ kind }) => kind === "unknown" || kind === "param");
  const selected = [type, ...args].some(isVague) ? undefined : new Solver(scope).select(type, trait, args);
  const [member, rival] = typeof selected === "object" ? membersOf(selected.impl, method) : [];
  return member?.kind === "function" && !rival ? member : undefined;
}
