/** Puts the arms of a match in the order in which their variants are declared, where that changes nothing. */
import type { MatchExpr } from "../../body/nodes";
import type { Fix } from "../../checks/check";
import { needsComma } from "../../checks/fixes/arm-layout";
import { outsideBodies } from "../../checks/fixes/missing-arms";
import { extentOf, startsLine } from "../../checks/fixes/text";
import type { SourceView } from "../../checks/source-view";
import { analyseSite, type Lowered, type LoweredArm, newBudget, type SiteAnalysis } from "../../matches";
import { contains, type Span, type TextEdit } from "../../support/span";
import type * as ast from "../../syntax";
import type { Cursor } from "../cursor";

export function sortArms({ body, nodes, span, source }: Cursor): Fix[] {
  const match = nodes.find((node) => node.kind === "MatchExpr");
  if (!match || body.rewriterOf(match) || !outsideBodies(match).some((each) => contains(each, span))) return [];
  const analysis = analyseSite(body, match);
  const { arms } = analysis;
  // An arm that `cfg` takes away here may overlap any other where it is compiled.
  const isWhole = arms.length === match.syntax.arms.length && arms.every(({ arm }) => arm?.generated === undefined);
  if (!isWhole || !analysis.isWellFormed || analysis.hasOpaquePatterns) return [];
  const sorted = arms.toSorted((a, b) => compare(a.pattern, b.pattern));
  if (sorted.every((arm, index) => arm === arms[index]) || !keepsMeaning(analysis, sorted)) return [];
  const edit = rearranged(
    source,
    match,
    sorted.map((arm) => arms.indexOf(arm)),
  );
  return edit ? [{ title: "Sort arms", edits: [edit], keepsTypes: true }] : [];
}

/** By variant, then by field. Catch-all patterns come last, and patterns of other values keep their order. */
function compare(a: Lowered | undefined, b: Lowered | undefined): number {
  if (a?.kind === "or") return compare(a.alternatives[0], b);
  if (b?.kind === "or") return compare(a, b.alternatives[0]);
  if (a?.kind !== "constructor" || b?.kind !== "constructor")
    return Number(a?.kind !== "constructor") - Number(b?.kind !== "constructor");
  if (a.head.kind !== "variant" || b.head.kind !== "variant" || a.source.place.type.kind === "bool") return 0;
  return (
    a.head.index - b.head.index || (a.fields.map((field, index) => compare(field, b.fields[index])).find(Boolean) ?? 0)
  );
}

/** Two arms that share a value have to stay in their order. */
function keepsMeaning(analysis: SiteAnalysis, sorted: readonly LoweredArm[]): boolean {
  const budget = newBudget();
  const places = new Map(sorted.map((arm, index) => [arm, index]));
  const staysBehind = (arm: LoweredArm): boolean =>
    analysis.earlierOverlapping(arm, budget).every((rival) => (places.get(rival) ?? 0) < (places.get(arm) ?? 0));
  return budget.attempt(() => sorted.every(staysBehind)) ?? false;
}

/** Each arm takes along the comments above it and the one at the end of its line. Empty lines stay where they are. */
function rearranged(
  source: SourceView,
  { syntax: { arms, braces } }: MatchExpr,
  order: readonly number[],
): TextEdit | undefined {
  const isOnOwnLines =
    arms.every((arm) => startsLine(source, extentOf(arm).start)) && startsLine(source, braces.end - 1);
  const endOf = (arm: ast.Arm): number => (isOnOwnLines ? source.lineAt(arm.end).end : arm.end);
  const blocks = arms.map((arm, index): Span => {
    const previous = arms[index - 1];
    const from = previous ? endOf(previous) : source.lineAt(braces.start).end;
    const above = source.slice({ start: from, end: arm.start });
    return { start: isOnOwnLines ? arm.start - above.trimStart().length : extentOf(arm).start, end: endOf(arm) };
  });
  const trailerOf = (arm: ast.Arm): string => source.slice({ start: arm.end, end: endOf(arm) });
  const [first, last] = [blocks[0], blocks.at(-1)];
  if (!first || !last || arms.some((arm) => trailerOf(arm).includes("/*"))) return undefined;
  const text = order.map((from, index) => {
    const [arm, block, slot, next] = [arms[from], blocks[from], blocks[index], blocks[index + 1]];
    if (!arm || !block || !slot) return "";
    const comma = isOnOwnLines
      ? needsComma(arm)
      : arms[index]?.comma === undefined && !!next && needsComma({ ...arm, comma: undefined });
    const gap = next ? source.slice({ start: slot.end, end: next.start }) : "";
    return source.slice({ start: block.start, end: arm.end }) + (comma ? "," : "") + trailerOf(arm) + gap;
  });
  return { start: first.start, end: last.end, text: text.join("") };
}
