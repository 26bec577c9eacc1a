/** What operators and casts do to values, shared by all that works on constants. Undefined is "no value". */
import type { Crate } from "../../names/crate";
import {
  applyFloatOperator,
  applyOperator,
  compareFloats,
  convertFloat,
  FLOAT_FORMATS,
  type FloatFormat,
  fits,
  floatToInt,
  INT_TYPES,
  type IntOperator,
  type IntType,
  intToFloat,
  negateFloat,
  wrap,
} from "../../numeric";
import type { BinaryOperator } from "../../syntax";
import type { Ty } from "../../types/ty";
import { onPlatformOf } from "./pointer-width";
import { boolValue, floatValue, intValue, type Value } from "./value";

/** Whatever computes a value has to say for which crate. Without one, `usize` and `isize` are at their widest. */
export function intTypeOf(type: Ty, crate?: Crate): IntType | undefined {
  const widest = type.kind === "int" && type.name ? INT_TYPES[type.name] : undefined;
  return widest && crate ? onPlatformOf(crate, widest) : widest;
}

export function floatFormatOf(type: Ty): FloatFormat | undefined {
  return type.kind === "float" && type.name ? FLOAT_FORMATS[type.name] : undefined;
}

/** Whether it is neither a comparison nor `&&` or `||`. */
export function isArithmetic(operator: BinaryOperator): operator is IntOperator {
  return operator === "<<" || operator === ">>" || (operator.length === 1 && operator !== "<" && operator !== ">");
}

export function checkedInt(value: bigint, type: IntType | undefined): Value | undefined {
  return type && fits(value, type) ? intValue(value) : undefined;
}

export function applyUnary(operator: "-" | "!", operand: Value, type: IntType | undefined): Value | undefined {
  switch (operand.kind) {
    case "int":
      return operator === "-" ? checkedInt(-operand.value, type) : type && intValue(wrap(~operand.value, type));
    case "float":
      return operator === "-" ? floatValue(negateFloat(operand.value)) : undefined;
    case "bool":
      return operator === "!" ? boolValue(!operand.value) : undefined;
    default:
      return undefined;
  }
}

/** `type` is that of the left operand. What overflows has no value. */
export function applyBinary(
  operator: BinaryOperator,
  left: Value,
  right: Value,
  type: IntType | undefined,
): Value | undefined {
  if (!isArithmetic(operator)) return applyComparison(operator, left, right);
  if (left.kind === "int" && right.kind === "int") {
    const result = type && applyOperator(operator, left.value, right.value, type);
    return typeof result === "bigint" ? intValue(result) : undefined;
  }
  if (left.kind === "bool" && right.kind === "bool") {
    if (operator === "&") return boolValue(left.value && right.value);
    if (operator === "|") return boolValue(left.value || right.value);
    return operator === "^" ? boolValue(left.value !== right.value) : undefined;
  }
  if (left.kind !== "float" || right.kind !== "float" || left.value.format !== right.value.format) return undefined;
  if (operator === "<<" || operator === ">>" || operator === "&" || operator === "|" || operator === "^")
    return undefined;
  return floatValue(applyFloatOperator(operator, left.value, right.value));
}

/** An integer, a `char` or a `bool` as a number. */
export function ordinalOf(value: Value): bigint | undefined {
  return value.kind === "int" || value.kind === "char" || value.kind === "bool" ? BigInt(value.value) : undefined;
}

/** Only primitives are compared, since any other type may have its own `PartialEq`. */
export function applyComparison(operator: BinaryOperator, left: Value, right: Value): Value | undefined {
  const order = orderOf(left, right);
  if (order === undefined) return undefined;
  switch (operator) {
    case "==":
      return boolValue(order === 0);
    case "!=":
      return boolValue(order !== 0);
    case "<":
      return boolValue(order < 0);
    case "<=":
      return boolValue(order <= 0);
    case ">":
      return boolValue(order > 0);
    case ">=":
      return boolValue(order >= 0);
    default:
      return undefined;
  }
}

/** NaN where either is NaN, which then fails each comparison as it should. */
function orderOf(left: Value, right: Value): number | undefined {
  if (left.kind === "float" && right.kind === "float") return compareFloats(left.value, right.value) ?? Number.NaN;
  const a = ordinalOf(left);
  const b = ordinalOf(right);
  return a === undefined || b === undefined ? undefined : Number(a - b);
}

/** `as` between primitives. */
export function applyCast(operand: Value, target: Ty, crate: Crate): Value | undefined {
  const ordinal = ordinalOf(operand);
  const type = intTypeOf(target, crate);
  const format = floatFormatOf(target);
  if (operand.kind === "float") {
    return type ? intValue(floatToInt(operand.value, type)) : format && floatValue(convertFloat(operand.value, format));
  }
  if (ordinal === undefined) return undefined;
  if (type) return intValue(wrap(ordinal, type));
  if (format) return floatValue(intToFloat(ordinal, format));
  if (target.kind === "char") return { kind: "char", value: Number(ordinal) };
  return target.kind === operand.kind ? operand : undefined;
}
