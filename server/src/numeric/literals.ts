import { type Decimal, decimalOf } from "./decimals";
import { type Float, type FloatFormat, floatFormatNamed, roundToFloat } from "./floats";
import { INT_TYPES, type IntType, intTypeNamed } from "./integers";
import { type Ratio, scaled } from "./ratio";

export interface IntLiteral {
  readonly value: bigint;
  readonly radix: 2 | 8 | 10 | 16;
  readonly suffix: IntType | undefined;
}

const INT_SYNTAX = /^(?:(0x)([\da-fA-F]+)|(0o)([0-7]+)|(0b)([01]+)|(\d+))([iu]\w+)?$/;
/** Nearly all are. */
const SHORT_DECIMAL = /^\d{1,30}$/;

/** Undefined for what rustc refuses outright: a malformed literal, or one past `u128::MAX`. */
export function readInt(text: string): IntLiteral | undefined {
  if (SHORT_DECIMAL.test(text)) return { value: BigInt(text), radix: 10, suffix: undefined };
  const parts = INT_SYNTAX.exec(text.replaceAll("_", ""));
  if (!parts) return undefined;
  const [, hex, hexDigits, octal, octalDigits, binary, binaryDigits, decimalDigits = "", suffixName] = parts;
  const digits = (hexDigits ?? octalDigits ?? binaryDigits ?? decimalDigits).replace(/^0+/, "");
  const suffix = suffixName === undefined ? undefined : intTypeNamed(suffixName);
  if (digits.length > INT_TYPES.u128.bits || (suffixName && !suffix)) return undefined;
  const value = BigInt(`${hex ?? octal ?? binary ?? ""}0${digits}`);
  return value > INT_TYPES.u128.max ? undefined : { value, radix: hex ? 16 : octal ? 8 : binary ? 2 : 10, suffix };
}

export interface FloatLiteral {
  /** What was written, or if `standIn` is set, a number that rounds as it does in every format. */
  readonly value: Ratio;
  /** The literal has too many digits, or lies too far outside every format, to be worked out in full. */
  readonly standIn: boolean;
  /** The significant digits. A hexadecimal literal has none. */
  readonly decimal: Decimal | undefined;
  readonly hasExponent: boolean;
  readonly suffix: FloatFormat | undefined;
}

const DECIMAL_SYNTAX = /^(\d+)(?:\.(\d*))?(?:[eE]([+-]?\d+))?(f\d+)?$/;
const HEXADECIMAL_SYNTAX = /^0[xX]([\da-fA-F]*)(?:\.([\da-fA-F]*))?[pP]([+-]?\d+)(f\d+)?$/;

/** No f128, and no tie between two, has this many digits. Of those that follow, it only matters that there are some. */
const KEPT_DIGITS = 12_000;
/** Every format has long since overflowed or vanished at ten or sixteen to this power. */
const FARTHEST_PLACE = 5_100;

export function readFloat(text: string): FloatLiteral | undefined {
  const bare = text.replaceAll("_", "");
  const hexadecimal = HEXADECIMAL_SYNTAX.exec(bare);
  const parts = hexadecimal ?? DECIMAL_SYNTAX.exec(bare);
  if (!parts) return undefined;
  const [, whole = "", fraction = "", exponentText, suffixName] = parts;
  const suffix = suffixName === undefined ? undefined : floatFormatNamed(suffixName);
  if (suffixName && !suffix) return undefined;

  const exponent = Math.max(-1e15, Math.min(Number(exponentText ?? 0), 1e15));
  const places = hexadecimal ? Math.floor(exponent / 4) : exponent;
  const written = decimalOf(false, whole + fraction, places - fraction.length);
  const kept = bounded(written);
  return {
    value: hexadecimal
      ? scaled(BigInt(`0x0${kept.digits}`), 2, 4 * kept.exponent + (exponent - 4 * places))
      : scaled(BigInt(kept.digits), 10, kept.exponent),
    standIn: kept !== written,
    decimal: hexadecimal ? undefined : written,
    hasExponent: exponentText !== undefined,
    suffix,
  };
}

/** Digits, of either radix, cut down to a size that can be computed with and that rounds the same. */
function bounded(written: Decimal): Decimal {
  const place = written.digits.length + written.exponent;
  if (Math.abs(place) > FARTHEST_PLACE) return decimalOf(false, "1", Math.sign(place) * FARTHEST_PLACE);
  if (written.digits.length <= KEPT_DIGITS) return written;
  return decimalOf(false, `${written.digits.slice(0, KEPT_DIGITS)}1`, place - KEPT_DIGITS - 1);
}

export function storedValue(literal: FloatLiteral, format: FloatFormat, negative = false): Float {
  return roundToFloat(literal.value, format, negative);
}
