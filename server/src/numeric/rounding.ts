import { decompose, exactValue, type Float, floatAtOrdinal, floatOrdinal, isNegative, negateFloat } from "./floats";
import { compareRatios, distance, product, type Ratio, scaled } from "./ratio";

/** How a number became the float that stands for it. Up is towards positive infinity. */
export interface Rounding {
  readonly direction: "exact" | "up" | "down";
  /** How far it moved, also in units in the last place of the float. Undefined if it became infinite. */
  readonly error: { readonly absolute: Ratio; readonly ulps: Ratio } | undefined;
  /** The nearest floats on either side of the number. Unless it is exact, one of them is the stored one. */
  readonly below: Float;
  readonly above: Float;
}

export function roundingOf(number: Ratio, stored: Float): Rounding {
  const value = exactValue(stored);
  const order = value ? compareRatios(value, number) : isNegative(stored) ? -1 : 1;
  const absolute = value && distance(value, number);
  return {
    direction: order === 0 ? "exact" : order > 0 ? "up" : "down",
    error: absolute && { absolute, ulps: product(absolute, scaled(1n, 2, -decompose(stored).exponent)) },
    below: order < 0 ? stored : floatAtOrdinal(floatOrdinal(stored) - 1n, stored.format),
    above: order > 0 ? stored : nextUp(stored),
  };
}

/** By symmetry, so that the float above the least negative one is `-0.0`. */
function nextUp(float: Float): Float {
  return negateFloat(floatAtOrdinal(-floatOrdinal(float) - 1n, float.format));
}

export function isExact(number: Ratio, stored: Float): boolean {
  const value = exactValue(stored);
  return value !== undefined && compareRatios(value, number) === 0;
}
