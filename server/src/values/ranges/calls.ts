import type { CallExpr, Expr, MethodCallExpr, Node } from "../../body/nodes";
import type { Body } from "../../infer/body";
import type { IntType } from "../../numeric";
import { intTypeOf } from "../constants";
import { isRangeMethod } from "./operations";

export type AnyCall = CallExpr | MethodCallExpr;

export function calledName(call: AnyCall): string {
  if (call.kind === "MethodCallExpr") return call.method.text;
  return (call.callee.kind === "PathExpr" && call.callee.path.segments.at(-1)?.name) || "";
}

/** The operands, receiver first, of a call to one of the standard functions that ranges know, in either spelling. */
export function operandsOfKnownCall(body: Body, call: AnyCall): readonly Expr[] | undefined {
  if (!isRangeMethod(calledName(call))) return undefined;
  const name = call.kind === "MethodCallExpr" ? call : call.callee.kind === "PathExpr" ? call.callee : undefined;
  const resolution = name && body.resolutionOf(name);
  if (resolution?.kind !== "function" || !resolution.def.crate.isStandardLibrary) return undefined;
  return call.kind === "MethodCallExpr" ? [call.receiver, ...call.args] : call.args;
}

/** `operand.into()` or `from(operand)`, between two integer types. */
export interface Conversion {
  readonly call: AnyCall;
  readonly operand: Expr;
  readonly from: IntType;
  readonly to: IntType;
}

export function integerConversion(body: Body, call: Node): Conversion | undefined {
  if (call.kind !== "CallExpr" && call.kind !== "MethodCallExpr") return undefined;
  const name = calledName(call);
  const operand = name === "from" || name === "into" ? operandsOfKnownCall(body, call)?.[0] : undefined;
  const from = operand && intTypeOf(body.typeOf(operand));
  const to = from && intTypeOf(body.typeOf(call));
  return operand && from && to && { call, operand, from, to };
}

/** Whether stable Rust has it: it loses nothing on any target, down to those with a `usize` of 16 bits. */
export function isStableConversion({ from, to }: Conversion): boolean {
  if (from === to) return true;
  if (from.name.endsWith("size") || (from.signed && !to.signed)) return false;
  const room = to.name.endsWith("size") ? 16 : to.bits;
  return from.signed === to.signed ? from.bits <= room : from.bits < room;
}
