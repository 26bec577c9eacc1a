/** What a float literal loses in a format, and how to say so. */
import {
  compareRatios,
  decimalText,
  distance,
  exactDecimal,
  exactText,
  exactValue,
  type Float,
  type FloatFormat,
  type FloatLiteral,
  isExact,
  isZero,
  scaled,
  shortestDecimal,
  storedValue,
} from "../../numeric";
import type { Rule } from "../check";
import { EXCESSIVE_PRECISION, INEXACT_FLOAT_LITERAL, LOSSY_FLOAT_LITERAL, OVERFLOWING_LITERALS } from "./rules";

/** So many digits were pasted on purpose. */
const TABLE_DIGITS = 30;

/** The rules that a literal breaks in every one of `formats`, in order of precedence. */
export function brokenRules(literal: FloatLiteral, formats: readonly FloatFormat[]): Rule[] {
  return formats
    .map((format) => brokenIn(literal, format))
    .reduce((common, rules) => common.filter((rule) => rules.includes(rule)));
}

function brokenIn(literal: FloatLiteral, format: FloatFormat): Rule[] {
  const stored = storedValue(literal, format);
  if (isExact(literal.value, stored)) return [];
  const { decimal, hasExponent } = literal;
  const isLossy = !decimal || isZero(stored) || (!hasExponent && decimal.exponent >= 0);
  return [
    ...(exactValue(stored) ? [] : [OVERFLOWING_LITERALS]),
    INEXACT_FLOAT_LITERAL,
    ...(isLossy ? [LOSSY_FLOAT_LITERAL] : []),
    ...(isExcessive(literal, stored) ? [EXCESSIVE_PRECISION] : []),
  ];
}

function isExcessive({ decimal, value, standIn }: FloatLiteral, stored: Float): boolean {
  if (!decimal || decimal.digits.length >= TABLE_DIGITS) return false;
  const kept = exactValue(stored);
  if (!kept || standIn) return true;
  if (compareRatios(distance(kept, value), scaled(5n, 10, decimal.exponent - 1)) <= 0) return false;
  return decimal.digits.length > shortestDecimal(stored).digits.length;
}

/** The exact value, cut short with an ellipsis past `most` digits: a small `f64` has hundreds. */
export function abridged(float: Float, most = 60): string {
  const decimal = exactValue(float) && exactDecimal(float);
  if (!decimal || decimal.digits.length <= most) return exactText(float);
  const kept = Math.min(most, 40);
  const exponent = decimal.exponent + decimal.digits.length - kept;
  return decimalText({ ...decimal, digits: decimal.digits.slice(0, kept), exponent }).replace(/e|$/, "…$&");
}
