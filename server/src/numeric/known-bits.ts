/**
 * The bits that all the values of a set share, in two's complement without a width: the sign goes on for ever, so a
 * negative `zeros` says that no value is negative. Every result holds for each value that its operands can give.
 */
import { bitLength, type IntOperator, type IntType, wrap } from "./integers";
import type { Interval } from "./intervals";

export interface KnownBits {
  readonly zeros: bigint;
  readonly ones: bigint;
}

const NO_BITS: KnownBits = { zeros: 0n, ones: 0n };

/** The bits up to and including the highest one of a value that is not negative. */
function upToHighest(value: bigint): bigint {
  return (1n << BigInt(bitLength(value))) - 1n;
}

/** The leading bits in which the two ends agree. */
export function bitsOfInterval({ low, high }: Interval): KnownBits {
  if (low < 0n !== high < 0n) return NO_BITS;
  const shared = low === high ? -1n : ~upToHighest(low ^ high);
  return { zeros: ~low & shared, ones: low & shared };
}

export function invertBits({ zeros, ones }: KnownBits): KnownBits {
  return { zeros: ones, ones: zeros };
}

/** The least value from `start` upwards that has the bits. */
export function leastWithBits({ zeros, ones }: KnownBits, start: bigint): bigint | undefined {
  const wrong = (start & zeros) | (~start & ones);
  if (wrong === 0n) return start;
  if (wrong < 0n) return start < 0n ? ones : undefined;
  const below = upToHighest(wrong);
  const isTooLow = (wrong & ones) > (wrong & zeros);
  if (isTooLow) return (start & ~below) | ones;
  // The carry skips the known bits, and ends in the first free one above the fault.
  const known = zeros | ones;
  const next = (((start | known | below) + 1n) & ~known) | ones;
  return next > start ? next : undefined;
}

export function greatestWithBits(bits: KnownBits, end: bigint): bigint | undefined {
  const inverted = leastWithBits(invertBits(bits), ~end);
  return inverted === undefined ? undefined : ~inverted;
}

/** What `as` makes of them. */
export function wrapBits({ zeros, ones }: KnownBits, type: IntType): KnownBits {
  return { zeros: type.signed ? wrap(zeros, type) : zeros | ~type.max, ones: wrap(ones, type) };
}

/** A bit of the sum is known if it is in both operands, and the least and the greatest sum carry alike into it. */
function sum(a: KnownBits, b: KnownBits, carry: bigint): KnownBits {
  const least = a.ones + b.ones + carry;
  const known = (a.zeros | a.ones) & (b.zeros | b.ones) & ~(least ^ (~a.zeros + ~b.zeros + carry));
  return { zeros: ~least & known, ones: least & known };
}

/** The greatest power of two that surely divides each value; zero for zero. */
function alignmentOf({ zeros }: KnownBits): bigint {
  return ~zeros & (zeros + 1n);
}

/** `exact` is the right operand, if it has but one value. */
export function applyToBits(operator: IntOperator, a: KnownBits, b: KnownBits, exact: bigint | undefined): KnownBits {
  switch (operator) {
    case "&":
      return { zeros: a.zeros | b.zeros, ones: a.ones & b.ones };
    case "|":
      return { zeros: a.zeros & b.zeros, ones: a.ones | b.ones };
    case "^":
      return { zeros: (a.zeros & b.zeros) | (a.ones & b.ones), ones: (a.zeros & b.ones) | (a.ones & b.zeros) };
    case "+":
      return sum(a, b, 0n);
    case "-":
      return sum(a, invertBits(b), 1n);
    case "*":
      return { zeros: alignmentOf(a) * alignmentOf(b) - 1n, ones: 0n };
    case "<<":
      return exact === undefined
        ? { zeros: alignmentOf(a) - 1n, ones: 0n }
        : { zeros: ~(~a.zeros << exact), ones: a.ones << exact };
    case ">>":
      return exact === undefined ? NO_BITS : { zeros: a.zeros >> exact, ones: a.ones >> exact };
    case "%": {
      // It takes away a multiple of the divisor, which leaves alone the bits below the divisor's alignment.
      const kept = alignmentOf(b) - 1n;
      return { zeros: a.zeros & kept, ones: a.ones & kept };
    }
    case "/":
      return NO_BITS;
  }
}
