/** How a float is laid out in a hover: the value first, then how it came about, then the details in a table. */

import { abridged } from "../../checks/numbers/float-losses";
import {
  approximate,
  bitFields,
  decimalText,
  exactText,
  exactValue,
  type Float,
  hexadecimalText,
  isSubnormal,
  isZero,
  largestFinite,
  type Ratio,
  type Rounding,
  roundingOf,
  shortestText,
} from "../../numeric";
import type { Block, Inline } from "../results";

/** Editors cut a hover off, or scroll it sideways, a little past this many columns. */
const WIDTH = 72;
const LABEL_WIDTH = 10;

/** A float, and the number that it was rounded from if there is one. */
export interface StoredFloat {
  readonly stored: Float;
  readonly source?: Ratio;
  /** The source only rounds like the number written, so its distance from zero says nothing. */
  readonly isStandIn?: boolean;
}

export function floatBlocks({ stored, source, isStandIn }: StoredFloat): Block[] {
  const rounding = source && roundingOf(source, stored);
  const value = exactValue(stored);
  const around = rounding ?? (value && roundingOf(value, stored));
  // Beside an exact value they matter less, and the two beside `0.0` would fill the screen.
  const textOf = around?.direction === "exact" ? abridged : exactText;
  const neighbour = (label: string, float: Float): string =>
    row(label, textOf(float)) + (float === stored ? " (stored)" : "");
  const details = [
    ...(around ? [neighbour("below", around.below), neighbour("above", around.above)] : []),
    ...(value ? [row("shortest", shortestText(stored)), row("hex", hexadecimalText(stored))] : []),
    ...bitRows(stored),
  ];
  return [
    { kind: "code", language: "rust", text: wrapped(`${stored.format.name} = `, exactText(stored)) },
    ...(rounding ? [{ kind: "paragraph", content: verdict(stored, rounding, isStandIn) } as const] : []),
    { kind: "code", text: details.join("\n") },
  ];
}

function verdict(stored: Float, { direction, error }: Rounding, isStandIn: boolean | undefined): Inline[] {
  if (direction === "exact") return [{ strong: "Exact" }, isSubnormal(stored) ? ", and subnormal." : "."];
  const rounded = { strong: `Rounded ${direction}` };
  if (!error) {
    const largest = shortestText(largestFinite(stored.format));
    return [rounded, " to infinity: the largest ", { code: stored.format.name }, " is ", { code: largest }, "."];
  }
  const outcome = isZero(stored) ? " to zero" : isSubnormal(stored) ? " to a subnormal" : "";
  if (isStandIn) return [rounded, `${outcome}.`];
  return [rounded, `${outcome} by ${roughly(error.absolute)} (${roughly(error.ulps)} ulp).`];
}

function roughly(amount: Ratio): string {
  return decimalText(approximate(amount, 3)).replace(/\.0$/, "");
}

function bitRows(float: Float): string[] {
  const { sign, exponent, fraction } = bitFields(float);
  const hexadecimal = float.bits.toString(16).padStart((1 + exponent.length + fraction.length) / 4, "0");
  return [row("bits", `0x${hexadecimal}`), row("sign", sign), row("exponent", exponent), row("fraction", fraction)];
}

function row(label: string, text: string): string {
  return wrapped(label.padEnd(LABEL_WIDTH), text);
}

/** Long text goes on under its own start. An exponent is not torn apart. */
function wrapped(head: string, text: string): string {
  const lines = text.match(new RegExp(`[^e]{1,${WIDTH - head.length}}e-?\\d+$|.{1,${WIDTH - head.length}}`, "g")) ?? [];
  return head + lines.join(`\n${" ".repeat(head.length)}`);
}
