import type { Expr, Node } from "../../body/nodes";
import type { Body } from "../../infer/body";
import type { IntType } from "../../numeric";
import { type AnyCall, calledName, operandsOf, standardCallee } from "../calls";
import { intTypeOf } from "../constants";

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
  const operand = (name === "from" || name === "into") && standardCallee(body, call) ? operandsOf(call)[0] : undefined;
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
