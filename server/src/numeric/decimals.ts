/** Floats as text. Every binary float has a decimal expansion that ends, so the exact value can always be written. */
import { decompose, exactValue, type Float, isInfinite, isNegative, isZero, roundToFloat } from "./floats";
import { abs, bitLength } from "./integers";
import { floorLog, product, type Ratio, roundHalfEven, scaled } from "./ratio";

/** `digits × 10^exponent`. The digits neither start nor end with a zero, and zero has none. */
export interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

export function decimalOf(negative: boolean, digits: string, exponent: number): Decimal {
  let start = 0;
  let end = digits.length;
  while (start < end && digits[start] === "0") start++;
  while (end > start && digits[end - 1] === "0") end--;
  return { negative, digits: digits.slice(start, end), exponent: start === end ? 0 : exponent + digits.length - end };
}

/** The float must be finite. */
export function exactDecimal(float: Float): Decimal {
  const { significand, exponent } = decompose(float);
  // Halving is multiplying by five and moving the point.
  const digits = exponent < 0 ? significand * 5n ** BigInt(-exponent) : significand << BigInt(exponent);
  return decimalOf(isNegative(float), String(digits), Math.min(exponent, 0));
}

/** The fewest digits that read back as a finite float; of several, the nearest. */
export function shortestDecimal(float: Float): Decimal {
  const exact = exactDecimal(float);
  for (let count = 1; count < exact.digits.length; count++) {
    const exponent = exact.exponent + exact.digits.length - count;
    const below = BigInt(exact.digits.slice(0, count));
    // At a power of two the gap below is half the gap above, so the farther candidate may be the only one that works.
    for (const digits of exact.digits.charAt(count) < "5" ? [below, below + 1n] : [below + 1n, below]) {
      if (roundToFloat(scaled(digits, 10, exponent), float.format, exact.negative).bits === float.bits) {
        return decimalOf(exact.negative, String(digits), exponent);
      }
    }
  }
  return exact;
}

/** A ratio to `count` significant digits. */
export function approximate({ numerator, denominator }: Ratio, count: number): Decimal {
  if (numerator === 0n) return decimalOf(false, "", 0);
  const magnitude = { numerator: abs(numerator), denominator };
  const exponent = floorLog(magnitude, 10) + 1 - count;
  return decimalOf(numerator < 0n, String(roundHalfEven(product(magnitude, scaled(1n, 10, -exponent)))), exponent);
}

/** The exponent that it has with one digit before the point. */
export function scientificExponent({ digits, exponent }: Decimal): number {
  return digits ? digits.length - 1 + exponent : 0;
}

/** The digits before and after the point, when `shownExponent` is written after them. The fraction may be empty. */
export function splitAtPoint({ digits, exponent }: Decimal, shownExponent = 0): { whole: string; fraction: string } {
  const places = digits ? shownExponent - exponent : 0;
  if (places <= 0) return { whole: (digits || "0") + "0".repeat(-places), fraction: "" };
  const padded = digits.padStart(places + 1, "0");
  return { whole: padded.slice(0, -places), fraction: padded.slice(-places) };
}

/** As a float literal, with an exponent where it would otherwise be padded with many zeros. */
export function decimalText(decimal: Decimal): string {
  const leading = scientificExponent(decimal);
  const shownExponent = leading < -4 || (leading >= 16 && decimal.exponent > 5) ? leading : 0;
  const { whole, fraction } = splitAtPoint(decimal, shownExponent);
  const sign = decimal.negative ? "-" : "";
  if (shownExponent === 0) return `${sign}${whole}.${fraction || "0"}`;
  return `${sign}${whole}${fraction && "."}${fraction}e${shownExponent}`;
}

/** The whole value: `0.100000001490116119384765625`, `inf`. */
export function exactText(float: Float): string {
  return exactValue(float) ? decimalText(exactDecimal(float)) : nonFiniteText(float);
}

/** The shortest text that reads back: `0.1`, `1e-45`, `inf`. */
export function shortestText(float: Float): string {
  return exactValue(float) ? decimalText(shortestDecimal(float)) : nonFiniteText(float);
}

function nonFiniteText(float: Float): string {
  return isInfinite(float) ? `${isNegative(float) ? "-" : ""}inf` : "NaN";
}

/** A finite float as a normalised hexadecimal literal: `0x1.99999ap-4`. */
export function hexadecimalText(float: Float): string {
  const sign = isNegative(float) ? "-" : "";
  if (isZero(float)) return `${sign}0x0p0`;
  const { significand, exponent } = decompose(float);
  const fractionBits = bitLength(significand) - 1;
  const digits = (significand << BigInt(-fractionBits & 3)).toString(16);
  const fraction = digits.slice(1).replace(/0+$/, "");
  return `${sign}0x1${fraction && "."}${fraction}p${exponent + fractionBits}`;
}

/** The three fields, in binary. */
export function bitFields({ format, bits }: Float): { sign: string; exponent: string; fraction: string } {
  const all = bits.toString(2).padStart(1 + format.exponentBits + format.fractionBits, "0");
  return {
    sign: all.charAt(0),
    exponent: all.slice(1, -format.fractionBits),
    fraction: all.slice(-format.fractionBits),
  };
}

/** Puts an underscore between groups of digits, counted from the point: from the end of a whole part. */
export function groupDigits(digits: string, size: number, from: "start" | "end"): string {
  const first = (from === "end" && digits.length % size) || size;
  const groups = [digits.slice(0, first)];
  for (let at = first; at < digits.length; at += size) groups.push(digits.slice(at, at + size));
  return groups.join("_");
}
