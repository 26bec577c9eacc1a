/** The hovers on a match: which cases it leaves out, and which cases each wildcard covers. */
import { type Draft, Drafter } from "../../checks/fixes/drafts";
import { missingCases } from "../../checks/fixes/every-case";
import { PLAIN_NAMES } from "../../checks/fixes/pattern-text";
import { Wildcard } from "../../checks/fixes/wildcard";
import { describePresumptions } from "../../checks/probable-error";
import { FULL_TRUST, underAttribute } from "../../checks/trust";
import type { Configurations } from "../../configurations";
import { analyseSite, type SiteAnalysis } from "../../matches";
import { contains } from "../../support/span";
import { describeType } from "../../types";
import type { Cursor } from "../cursor";
import type { Block, Hover, Inline } from "../results";
import { inOtherConfigurations, type OtherConfigurations } from "./configurations";
import { integerHover } from "./integers";
import { paragraph, prose } from "./text";

/** How many cases are listed before the others are counted. */
const MAX_LINES = 20;

export function matchHover({ body, span, nodes }: Cursor, configurations: Configurations): Hover | undefined {
  const match = nodes.find((node) => node.kind === "MatchExpr");
  const keyword = match && { start: match.start, end: match.start + match.syntax.keyword.length };
  if (!match || !keyword || !contains(keyword, span)) return undefined;
  const { doubt, presumptions } = underAttribute(FULL_TRUST, body.rewriterOf(match));
  if (doubt) return { ...keyword, blocks: [notChecked(doubt)] };
  const strict = analyseSite(body, match);
  const analysis = strict.presuming() ?? strict;
  const presumed = describePresumptions([...presumptions, ...analysis.presumptions]);
  const caveat = presumed ? [paragraph("This presumes that ", ...prose(presumed), ".")] : [];
  const { type } = analysis;
  const matched = type.kind === "unknown" ? [] : [paragraph("Matches on ", { code: describeType(type) }, ".")];
  const others = inOtherConfigurations(body, match, configurations);
  return { ...keyword, blocks: [...matched, ...verdictOn(analysis, others), ...caveat, ...others.blocks] };
}

function verdictOn(analysis: SiteAnalysis, { isDecided, failsHere, failsElsewhere }: OtherConfigurations): Block[] {
  const { isExhaustive, undecided, missing } = analysis.verdict;
  const exhaustive = { strong: failsElsewhere ? "Exhaustive in this configuration" : "Exhaustive" };
  if (isExhaustive === undefined && isDecided) return failsHere ? [] : [paragraph(exhaustive, ".")];
  if (isExhaustive === undefined) return [notChecked(undecided ?? "it depends on something unknown")];
  if (isExhaustive) {
    const doubt =
      undecided && !isDecided
        ? [paragraph("Whether every arm is reachable was not decided: ", ...prose(undecided), ".")]
        : [];
    return [...howExhaustive(analysis, exhaustive), ...doubt];
  }
  // If the match is partly undecided, the complete list would hold cases that may be covered after all.
  const all = undecided ? undefined : missingCases(analysis);
  const drafts = new Drafter(analysis, PLAIN_NAMES).draft(all ?? missing, { after: analysis.arms });
  return [paragraph({ strong: "Not exhaustive" }, all ? ". Missing:" : ". Missing, at least:"), listing(drafts)];
}

function howExhaustive({ body, arms }: SiteAnalysis, exhaustive: Inline): Block[] {
  const fallback = arms.find(({ pattern, guarded }) => pattern.kind === "wildcard" && !guarded)?.pattern.source.node;
  const wildcard = fallback && Wildcard.at(body, fallback);
  const drafts = wildcard?.cases(new Drafter(wildcard.analysis, PLAIN_NAMES));
  if (!fallback || drafts?.length === 0) return [paragraph(exhaustive, ": no value is left for a fallback branch.")];
  const name = { code: fallback.kind === "IdentPattern" ? fallback.name.text : "_" };
  if (!drafts || drafts.every(({ text }) => text === "_"))
    return [paragraph(exhaustive, ", since ", name, " takes the rest.")];
  const atMost = wildcard?.analysis.verdict.undecided ? " at most" : "";
  return [paragraph(exhaustive, ", since ", name, ` takes${atMost}:`), listing(drafts)];
}

function notChecked(reason: string): Block {
  return paragraph({ strong: "Not checked" }, ": ", ...prose(reason), ".");
}

/** On a `_` anywhere in an arm, or on a variable that is an arm's whole pattern. */
export function wildcardHover(cursor: Cursor): Hover | undefined {
  const { body, nodes } = cursor;
  const [node] = nodes;
  if (node?.kind !== "WildcardPattern" && node?.kind !== "IdentPattern") return undefined;
  const wildcard = Wildcard.at(body, node);
  if (!wildcard || (node.kind === "IdentPattern" && !wildcard.isWholePattern)) return undefined;
  return { start: node.start, end: node.end, blocks: [...(integerHover(cursor)?.blocks ?? []), ...coverOf(wildcard)] };
}

function coverOf(wildcard: Wildcard): Block[] {
  const { analysis, hole, arm } = wildcard;
  const drafts = wildcard.cases(new Drafter(analysis, PLAIN_NAMES));
  if (!drafts) return [paragraph("Covers too many cases to list.")];
  if (drafts.length === 0) return [paragraph({ strong: "Covers nothing" }, ": no value gets this far.")];
  if (drafts.every(({ text }) => text === "_")) {
    const { type } = hole.source.place;
    const values = type.kind === "unknown" ? ["value"] : [{ code: describeType(type) }];
    return [paragraph("Covers any ", ...values, arm === analysis.arms[0] ? "." : " that the arms above leave.")];
  }
  return [paragraph(analysis.verdict.undecided ? "Covers at most:" : "Covers:"), listing(drafts)];
}

function listing(drafts: readonly Draft[]): Block {
  const lines = drafts.slice(0, MAX_LINES).map(({ text }) => text);
  if (drafts.length > lines.length) lines.push(`// and ${drafts.length - lines.length} more`);
  return { kind: "code", language: "rust", text: lines.join("\n") };
}
