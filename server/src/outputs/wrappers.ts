/** `Option` and `Result` are no outputs themselves: `Some` and `Ok` wrap one, and `None` and `Err` stand for none. */

import type { Expr } from "../body/nodes";
import type { Body } from "../infer/body";
import type { VariantDef } from "../names/defs";
import { peelReferences, type Ty, UNKNOWN } from "../types/ty";
import { isWrapperType, roleOf } from "../values/calls";
import { type Value, withoutReferences } from "../values/constants";

/** `T`, of `T`, `&T`, `Option<T>`, `Result<Option<T>, E>` and so on. */
export function payloadType(whole: Ty): Ty {
  const type = peelReferences(whole);
  return type.kind === "adt" && isWrapperType(type) ? payloadType(type.args[0] ?? UNKNOWN) : type;
}

/** Undefined for `None` and `Err`. */
export function payloadValue(whole: Value): Value | undefined {
  const value = withoutReferences(whole);
  const role = value.kind === "variant" ? roleOf(value.variant) : undefined;
  if (value.kind !== "variant" || !role) return value;
  return role === "wraps" && value.fields[0] ? payloadValue(value.fields[0]) : undefined;
}

/** The variant or struct that `Unit`, `Tuple(..)` or `Record { .. }` builds. */
export function constructedVariant(body: Body, expr: Expr): VariantDef | undefined {
  const name = expr.kind === "CallExpr" ? expr.callee : expr;
  const resolution = name.kind === "PathExpr" || name.kind === "StructExpr" ? body.resolutionOf(name) : undefined;
  if (resolution?.kind !== "variant") return undefined;
  // Without its arguments, a tuple variant is a function.
  return expr.kind === "PathExpr" && resolution.def.shape !== "unit" ? undefined : resolution.def;
}

/** With the references that the type has, at its top and in its `Some` or `Ok`. */
export function asType(whole: Value, type: Ty): Value {
  const value = withoutReferences(whole);
  if (type.kind === "reference") return { kind: "reference", target: asType(value, type.target) };
  if (type.kind !== "adt" || value.kind !== "variant" || roleOf(value.variant) !== "wraps") return value;
  return { ...value, fields: value.fields.map((field) => asType(field, type.args[0] ?? UNKNOWN)) };
}
