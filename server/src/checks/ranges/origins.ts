/** Ranges in words, with where their bounds came from. */
import type { Node } from "../../body/nodes";
import { writtenAround } from "../../body/walk";
import { type Interval, type IntRange, runsOf } from "../../numeric";
import type { Bounds } from "../../values/ranges";
import type { Related } from "../check";

export function rangeText({ low, high }: Interval): string {
  return low === high ? String(low) : `${low}..=${high}`;
}

/** More runs than this are told by their ends and bits. */
const MAX_RUNS = 4;

/** Completes "the value". */
export function valuesText(range: IntRange): string {
  const runs = runsOf(range, MAX_RUNS);
  if (runs) return `lies in \`${runs.map(rangeText).join(" | ")}\``;
  const mask = range.low < 0n ? undefined : ~range.zeros;
  const hasGaps = mask !== undefined && (mask & (mask + 1n)) !== 0n;
  return hasGaps ? `has no bit outside \`0x${mask.toString(16).toUpperCase()}\`` : `lies in \`${rangeText(range)}\``;
}

/** A bound that is only that of the type has no place. */
export function originsOf({ range, lowFrom, highFrom }: Bounds): Related[] {
  if (!range) return [];
  const at = (node: Node | undefined, bounds: string): Related[] =>
    node && node.kind !== "LiteralExpr"
      ? [{ span: writtenAround(node).outer, message: `${bounds}, ${causeOf(node)}` }]
      : [];
  const [low, high] = [`at least ${range.low}`, `at most ${range.high}`];
  if (lowFrom !== highFrom) return [...at(lowFrom, low), ...at(highFrom, high)];
  return at(lowFrom, range.low === range.high ? `exactly ${range.low}` : `${low} and ${high}`);
}

function causeOf(node: Node): string {
  if (node.kind.endsWith("Pattern")) return "by this pattern";
  if (node.kind === "IndexExpr") return "or this index would have panicked";
  return node.kind === "BinaryExpr" && /^(?:[<>]|[<>=!]=)$/.test(node.operator) ? "by this test" : "by this expression";
}
