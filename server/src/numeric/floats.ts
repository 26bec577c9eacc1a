/**
 * IEEE 754 binary floats, as bits.
 *
 * Every operation works out the exact fraction and rounds it once, straight to the format. Going through a JavaScript
 * number would round twice: 1.00000005960464477539062501 lies just above a tie of f32, but as an f64 it is the tie.
 */
import { abs, type IntType, saturate } from "./integers";
import { floorLog, negated, product, quotient, type Ratio, roundHalfEven, scaled, sum, whole } from "./ratio";

export type FloatName = `f${16 | 32 | 64 | 128}`;

export interface FloatFormat {
  readonly name: FloatName;
  readonly exponentBits: number;
  /** Without the leading bit, which is not stored. */
  readonly fractionBits: number;
  /** The exponent of the last place of a subnormal number. */
  readonly leastExponent: number;
  readonly infinityBits: bigint;
  readonly signBit: bigint;
}

export interface Float {
  readonly format: FloatFormat;
  readonly bits: bigint;
}

function define(name: FloatName, exponentBits: number, fractionBits: number): FloatFormat {
  const signBit = 1n << BigInt(exponentBits + fractionBits);
  const leastExponent = 2 - 2 ** (exponentBits - 1) - fractionBits;
  const infinityBits = signBit - (1n << BigInt(fractionBits));
  return { name, exponentBits, fractionBits, leastExponent, infinityBits, signBit };
}

export const FLOAT_FORMATS: Readonly<Record<FloatName, FloatFormat>> = {
  f16: define("f16", 5, 10),
  f32: define("f32", 8, 23),
  f64: define("f64", 11, 52),
  f128: define("f128", 15, 112),
};

export function floatFormatNamed(name: string): FloatFormat | undefined {
  return Object.hasOwn(FLOAT_FORMATS, name) ? FLOAT_FORMATS[name as FloatName] : undefined;
}

function magnitudeBits({ format, bits }: Float): bigint {
  return bits & (format.signBit - 1n);
}

function withSign(format: FloatFormat, magnitude: bigint, negative: boolean): Float {
  return { format, bits: negative ? magnitude | format.signBit : magnitude };
}

/** Whether the sign bit is set, as it is in `-0.0`. */
export function isNegative({ format, bits }: Float): boolean {
  return bits >= format.signBit;
}

export function isZero(float: Float): boolean {
  return magnitudeBits(float) === 0n;
}

export function isInfinite(float: Float): boolean {
  return magnitudeBits(float) === float.format.infinityBits;
}

export function isNotANumber(float: Float): boolean {
  return magnitudeBits(float) > float.format.infinityBits;
}

export function isSubnormal(float: Float): boolean {
  return !isZero(float) && magnitudeBits(float) >> BigInt(float.format.fractionBits) === 0n;
}

export function negateFloat({ format, bits }: Float): Float {
  return { format, bits: bits ^ format.signBit };
}

export function largestFinite(format: FloatFormat): Float {
  return { format, bits: format.infinityBits - 1n };
}

function notANumber(format: FloatFormat): Float {
  return { format, bits: format.infinityBits | (1n << BigInt(format.fractionBits - 1)) };
}

/** A finite float's magnitude is `significand × 2^exponent`, so `2^exponent` is its unit in the last place. */
export function decompose(float: Float): { significand: bigint; exponent: number } {
  const { fractionBits, leastExponent } = float.format;
  const magnitude = magnitudeBits(float);
  const binade = Math.max(Number(magnitude >> BigInt(fractionBits)) - 1, 0);
  return { significand: magnitude - (BigInt(binade) << BigInt(fractionBits)), exponent: leastExponent + binade };
}

/** Undefined for infinities and NaN. */
export function exactValue(float: Float): Ratio | undefined {
  if (magnitudeBits(float) >= float.format.infinityBits) return undefined;
  const { significand, exponent } = decompose(float);
  return scaled(isNegative(float) ? -significand : significand, 2, exponent);
}

/** To nearest, ties to even, and to infinity past the largest value. `negative` gives zero its sign. */
export function roundToFloat(value: Ratio, format: FloatFormat, negative = value.numerator < 0n): Float {
  if (value.numerator === 0n) return withSign(format, 0n, negative);
  const magnitude = { numerator: abs(value.numerator), denominator: value.denominator };
  const exponent = Math.max(floorLog(magnitude, 2) - format.fractionBits, format.leastExponent);
  const significand = roundHalfEven(product(magnitude, scaled(1n, 2, -exponent)));
  // The leading bit adds one to the exponent field, and a significand that was rounded up to a power of two adds two.
  const bits = (BigInt(exponent - format.leastExponent) << BigInt(format.fractionBits)) + significand;
  return withSign(format, bits < format.infinityBits ? bits : format.infinityBits, negative);
}

/** The floats in order, numbered without gaps; both zeros are 0. NaN has no place. */
export function floatOrdinal(float: Float): bigint {
  return isNegative(float) ? -magnitudeBits(float) : float.bits;
}

export function floatAtOrdinal(ordinal: bigint, format: FloatFormat): Float {
  return withSign(format, abs(ordinal), ordinal < 0n);
}

/** Of two floats of one format. Undefined if either is NaN; the zeros are equal. */
export function compareFloats(a: Float, b: Float): -1 | 0 | 1 | undefined {
  if (isNotANumber(a) || isNotANumber(b)) return undefined;
  const difference = floatOrdinal(a) - floatOrdinal(b);
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function intToFloat(value: bigint, format: FloatFormat): Float {
  return roundToFloat(whole(value), format);
}

export function convertFloat(float: Float, format: FloatFormat): Float {
  if (isNotANumber(float)) return notANumber(format);
  const value = exactValue(float);
  const negative = isNegative(float);
  return value ? roundToFloat(value, format, negative) : withSign(format, format.infinityBits, negative);
}

/** `as`: towards zero, saturating, and 0 for NaN. */
export function floatToInt(float: Float, type: IntType): bigint {
  const value = exactValue(float);
  if (value) return saturate(value.numerator / value.denominator, type);
  return isNotANumber(float) ? 0n : isNegative(float) ? type.min : type.max;
}

export type FloatOperator = "+" | "-" | "*" | "/" | "%";

export function applyFloatOperator(operator: FloatOperator, a: Float, b: Float): Float {
  const { format } = a;
  if (isNotANumber(a) || isNotANumber(b)) return notANumber(format);
  if (operator === "-") return applyFloatOperator("+", a, negateFloat(b));
  const x = exactValue(a);
  const y = exactValue(b);
  const signsDiffer = isNegative(a) !== isNegative(b);
  const infinity = withSign(format, format.infinityBits, signsDiffer);
  switch (operator) {
    case "+": {
      if (!x || !y) return x ? b : y || !signsDiffer ? a : notANumber(format);
      const total = sum(x, y);
      return roundToFloat(total, format, total.numerator < 0n || (isNegative(a) && isNegative(b)));
    }
    case "*":
      if (x && y) return roundToFloat(product(x, y), format, signsDiffer);
      return isZero(a) || isZero(b) ? notANumber(format) : infinity;
    case "/":
      if (!y) return x ? withSign(format, 0n, signsDiffer) : notANumber(format);
      if (x && !isZero(b)) return roundToFloat(quotient(x, y), format, signsDiffer);
      return isZero(a) ? notANumber(format) : infinity;
    case "%": {
      if (!x || isZero(b)) return notANumber(format);
      if (!y) return a;
      const times = quotient(x, y);
      const rest = sum(x, negated(product(y, whole(times.numerator / times.denominator))));
      return roundToFloat(rest, format, isNegative(a));
    }
  }
}
