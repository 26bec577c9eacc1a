import type { Arm, OrPattern, Pattern } from "../../body/nodes";
import { isInUserMacro } from "../../body/walk";
import type { Body } from "../../infer/body";
import type { Unreachable } from "../../matches";
import { looksLikeVariable } from "../../names/lower-case-names";
import type { Span } from "../../support/span";
import type { Fix } from "../check";
import type { SourceView } from "../source-view";
import { accidentalBindingFixes } from "./accidental-binding";
import { partsOf } from "./drafts";
import { canRead } from "./place-reads";
import { extentOf, hasComment, nextToken, removal, replacement, skipSpaceBack } from "./text";

export function unreachableFixes(body: Body, unreachable: Unreachable, source: SourceView): Fix[] {
  const { arm, node, isWhole, coveredBy } = unreachable;
  const names = coveredBy
    .flatMap(partsOf)
    .flatMap(({ kind, source: { node, place } }) =>
      kind === "wildcard" && node.kind === "IdentPattern" ? [{ node, type: place.type }] : [],
    );
  for (const name of names) {
    const mended = accidentalBindingFixes(body, name.node, name.type, source);
    if (mended.length > 0) return mended;
  }
  if (!isWhole) return removeAlternative(node, source);
  if (!arm || arm.generated !== undefined || arm.parent?.generated !== undefined) return [];
  // Without arms, a match reads its scrutinee.
  if (arm.parent?.kind === "MatchExpr" && arm.parent.arms.length === 1 && !canRead(body, arm.parent.scrutinee))
    return [];
  // Beside a capitalised name that compares with nothing, it is more likely the name that is wrong.
  const preferred = names.every((name) => looksLikeVariable(name.node.name.text));
  return [
    {
      title: "Remove the unreachable arm",
      edits: [removal(source, withComma(arm, source))],
      preferred,
      keepsTypes: true,
    },
  ];
}

/** The last arm of a one-line match has no comma of its own, and takes the one before it. */
function withComma({ syntax: arm, parent }: Arm, source: SourceView): Span {
  const { start, end } = extentOf(arm);
  if (arm.comma !== undefined) return { start, end: arm.comma + 1 };
  const match = parent?.syntax;
  const before = skipSpaceBack(source, start) - 1;
  const isLast = match?.kind === "MatchExpr" && match.arms.at(-1) === arm;
  const takesComma = isLast && match.arms.at(-2)?.comma === before && before >= source.lineAt(start).start;
  return { start: takesComma ? before : start, end };
}

function removeAlternative(node: Pattern, source: SourceView): Fix[] {
  let alternative = node;
  let parent = node.parent;
  for (; parent?.kind === "IdentPattern"; parent = parent.parent) {
    alternative = parent;
  }
  if (parent?.kind !== "OrPattern" || parent.generated !== undefined) return [];
  const index = parent.alternatives.indexOf(alternative);
  const text = source.slice(alternative.outer);
  const edits = withBar(parent.syntax, index, source).map((span) => replacement(span, ""));
  // Any other may be a slip for something else, and removing it would hide that.
  const safe =
    parent.alternatives.slice(0, index).some((each) => source.slice(each.outer) === text) &&
    !hasComment(source, alternative.outer) &&
    !isInUserMacro(alternative);
  return edits.length > 0
    ? [{ title: "Remove the unreachable alternative", edits, safe, preferred: true, keepsTypes: true }]
    : [];
}

/** What has to go with an alternative. Comments around its bar stay. */
function withBar({ alternatives }: OrPattern["syntax"], index: number, source: SourceView): Span[] {
  const own = alternatives[index];
  const [left, right] = index > 0 ? [alternatives[index - 1], own] : [own, alternatives[1]];
  if (!own || !left || !right) return [];
  if (!hasComment(source, { start: left.end, end: right.start })) {
    return [own === right ? { start: left.end, end: own.end } : { start: own.start, end: right.start }];
  }
  const bar = nextToken(source, left.end);
  const isBeside = own === right && source.slice({ start: bar + 1, end: own.start }).trim() === "";
  return isBeside ? [{ start: bar, end: own.end }] : [own, { start: bar, end: bar + 1 }];
}
