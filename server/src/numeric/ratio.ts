import { abs, bitLength } from "./integers";

/** An exact fraction, not reduced. The denominator is positive. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** `value × base^exponent`. */
export function scaled(value: bigint, base: 2 | 10, exponent: number): Ratio {
  const power = base === 2 ? 1n << BigInt(Math.abs(exponent)) : 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? { numerator: value, denominator: power } : { numerator: value * power, denominator: 1n };
}

export function whole(value: bigint): Ratio {
  return { numerator: value, denominator: 1n };
}

export function negated({ numerator, denominator }: Ratio): Ratio {
  return { numerator: -numerator, denominator };
}

export function sum(a: Ratio, b: Ratio): Ratio {
  return {
    numerator: a.numerator * b.denominator + b.numerator * a.denominator,
    denominator: a.denominator * b.denominator,
  };
}

export function product(a: Ratio, b: Ratio): Ratio {
  return { numerator: a.numerator * b.numerator, denominator: a.denominator * b.denominator };
}

/** `b` must not be zero. */
export function quotient(a: Ratio, b: Ratio): Ratio {
  const numerator = a.numerator * b.denominator;
  return { numerator: b.numerator < 0n ? -numerator : numerator, denominator: a.denominator * abs(b.numerator) };
}

export function distance(a: Ratio, b: Ratio): Ratio {
  const { numerator, denominator } = sum(a, negated(b));
  return { numerator: abs(numerator), denominator };
}

export function compareRatios(a: Ratio, b: Ratio): -1 | 0 | 1 {
  const difference = a.numerator * b.denominator - b.numerator * a.denominator;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

/** The greatest `n` for which `base^n` does not exceed a positive ratio. */
export function floorLog(ratio: Ratio, base: 2 | 10): number {
  const bits = bitLength(ratio.numerator) - bitLength(ratio.denominator);
  // The ratio is below 2^(bits + 1), so the search can only go down.
  let exponent = base === 2 ? bits : Math.ceil((bits + 1) * Math.log10(2));
  while (compareRatios(scaled(1n, base, exponent), ratio) > 0) exponent--;
  return exponent;
}

/** The nearest integer to a ratio that is not negative, ties to even. */
export function roundHalfEven({ numerator, denominator }: Ratio): bigint {
  const floor = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  return twiceRest > denominator || (twiceRest === denominator && floor % 2n === 1n) ? floor + 1n : floor;
}
