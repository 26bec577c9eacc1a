/** How a float is laid out in a hover: the value first, then how it came about, then the details in a table. */

import { abridged } from "../../checks/numbers/float-losses";
import {
  approximate,
  bitFields,
  compareRatios,
  decimalText,
  distance,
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
  scaled,
  shortestText,
  whole,
} from "../../numeric";
import type { Block, Inline } from "../results";
import type { Calculation, Step } from "./float-expressions";
import { paragraph } from "./text";

/** Editors cut a hover off, or scroll it sideways, a little past this many columns. */
const WIDTH = 72;
const LABEL_WIDTH = 10;
/** With a sign, a point and an exponent, so many digits fill a line. */
const LINE_DIGITS = 40;
const IDEAL_DIGITS = 20;
const MAX_STEPS = 8;

/** A float, and the number that it was rounded from if there is one. */
export interface StoredFloat {
  readonly stored: Float;
  readonly source?: Ratio;
  /** `source` is a stand-in that rounds as the written number does, so the rounding error cannot be computed from it. */
  readonly isStandIn?: boolean;
}

/** `story` says how a computed value came about. */
export function floatBlocks({ stored, source, isStandIn }: StoredFloat, story: readonly Block[] = []): Block[] {
  const rounding = source && roundingOf(source, stored);
  const value = exactValue(stored);
  const around = rounding ?? (value && roundingOf(value, stored));
  const neighbour = (label: string, float: Float): string =>
    row(label, abridged(float, LINE_DIGITS)) + (float === stored ? " (stored)" : "");
  const headline = `${stored.format.name} = ${exactText(stored)}`;
  const fits = headline.length <= WIDTH;
  const details = [
    ...(around ? [neighbour("below", around.below), neighbour("above", around.above)] : []),
    ...(value ? [row("shortest", shortestText(stored)), row("hex", hexadecimalText(stored))] : []),
    ...bitRows(stored),
    ...(fits ? [] : [row("exact", exactText(stored))]),
  ];
  return [
    {
      kind: "code",
      language: "rust",
      text: fits ? headline : `${stored.format.name} ≈ ${abridged(stored, LINE_DIGITS)}`,
    },
    ...(rounding ? [{ kind: "paragraph", content: verdict(stored, rounding, isStandIn) } as const] : []),
    ...story,
    { kind: "code", text: details.join("\n") },
  ];
}

/** How far a computed value is from the true one, and each rounding on the way. */
export function calculationBlocks({ stored, ideal, steps }: Calculation): Block[] {
  if (steps.length === 0) return floatBlocks({ stored });
  const total = ideal && roundingOf(ideal, stored);
  const error = total && total.direction !== "exact" && total.error;
  const outcome: Inline[] = error
    ? [
        { strong: `${roughly(error.absolute)} too ${total.direction === "up" ? "high" : "low"}` },
        ` (${roughly(error.ulps)} ulp): exact arithmetic gives `,
        { code: idealText(ideal) },
        ". ",
      ]
    : total?.direction === "exact"
      ? [{ strong: "Exact" }, ", since the errors cancel. "]
      : [];
  const shown = steps.slice(0, MAX_STEPS);
  const width = Math.max(...shown.map(({ text }) => text.length));
  const lines = shown.map((step) => `${step.text.padEnd(width)}  ${stepText(step)}`);
  if (steps.length > shown.length) lines.push(`and ${steps.length - shown.length} more`);
  return floatBlocks({ stored }, [
    paragraph(...outcome, "The error comes in at:"),
    { kind: "code", text: lines.join("\n") },
  ]);
}

function stepText({ source, stored }: Step): string {
  const { direction, error } = roundingOf(source, stored);
  return `rounded ${direction} ${error ? `by ${roughly(error.absolute)}` : "to infinity"}`;
}

function idealText(ideal: Ratio): string {
  if (ideal.numerator === 0n) return "0";
  const magnitude = distance(ideal, whole(0n));
  const decimal = approximate(magnitude, IDEAL_DIGITS);
  const isAll = compareRatios(scaled(BigInt(decimal.digits), 10, decimal.exponent), magnitude) === 0;
  const text = (ideal.numerator < 0n ? "-" : "") + decimalText(decimal);
  return isAll ? text : text.replace(/e|$/, "…$&");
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

/** Wraps long text, and indents the further lines to where the text starts. An exponent stays on one line. */
function wrapped(head: string, text: string): string {
  const lines = text.match(new RegExp(`[^e]{1,${WIDTH - head.length}}e-?\\d+$|.{1,${WIDTH - head.length}}`, "g")) ?? [];
  return head + lines.join(`\n${" ".repeat(head.length)}`);
}
