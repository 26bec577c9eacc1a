import { Drafter } from "../../checks/fixes/drafts";
import { PLAIN_NAMES } from "../../checks/fixes/pattern-text";
import { Wildcard } from "../../checks/fixes/wildcard";
import type { Body } from "../../infer/body";
import type { InlayHint } from "../results";

/** A hint stands in the line, so it names this many cases and counts the others. */
const NAMED = 3;

/** After a `_` arm, what it covers, unless that has no name. */
export function wildcardHints(body: Body): InlayHint[] {
  return body.nodesOf("Arm").flatMap(({ pattern }): InlayHint[] => {
    const isWritten = pattern.kind === "WildcardPattern" && pattern.generated === undefined;
    const wildcard = isWritten ? Wildcard.at(body, pattern) : undefined;
    if (!wildcard || wildcard.analysis.verdict.undecided) return [];
    const drafter = new Drafter(wildcard.analysis, { ...PLAIN_NAMES, variant: ({ name }) => name });
    const texts = wildcard.cases(drafter)?.map(({ text }) => text) ?? [];
    if (texts.every((text) => text === "_")) return [];
    const shown = texts.length > NAMED + 1 ? [...texts.slice(0, NAMED), `${texts.length - NAMED} more`] : texts;
    return [{ kind: "wildcard", offset: pattern.end, label: `= ${shown.join(" | ")}` }];
  });
}
