import { type Draft, Drafter } from "../../checks/fixes/drafts";
import { PLAIN_NAMES } from "../../checks/fixes/pattern-text";
import { Wildcard } from "../../checks/fixes/wildcard";
import type { Body } from "../../infer/body";
import { type Case, someCase } from "../../matches";
import type { Crate } from "../../names/crate";
import type { InlayHint } from "../results";

const MAX_VARIANTS = 4;
/** VS Code cuts the hints of a line off at 43 characters. */
const MAX_LENGTH = 40;
/** Another crate's enum with more variants than this gets no hint: its wildcard is deliberate. */
const LONG_ENUM = 8;

/** A hint that names the variants of a `_` arm, if they are few. Longer lists are left to the hover. */
export function wildcardHints(body: Body): InlayHint[] {
  return body.nodesOf("Arm").flatMap(({ pattern }): InlayHint[] => {
    const isWritten = pattern.kind === "WildcardPattern" && pattern.generated === undefined;
    const wildcard = isWritten ? Wildcard.at(body, pattern) : undefined;
    if (!wildcard || wildcard.analysis.verdict.undecided) return [];
    const drafts =
      wildcard.cases(new Drafter(wildcard.analysis, { ...PLAIN_NAMES, variant: ({ name }) => name })) ?? [];
    const isFew = drafts.length > 0 && drafts.length <= MAX_VARIANTS;
    const label = isFew && drafts.every((draft) => isWorthNaming(draft.case, body.owner.crate)) && labelFor(drafts);
    return label ? [{ kind: "wildcard", offset: pattern.end, label }] : [];
  });
}

function isWorthNaming(whole: Case, crate: Crate): boolean {
  const isNoise = (part: Case): boolean => {
    if (part.kind !== "variant") return !["wildcard", "reference", "tuple", "bool"].includes(part.kind);
    const { adt } = part.variant;
    return adt.crate !== crate && adt.variants.length > LONG_ENUM;
  };
  return variantOf(whole) !== undefined && !someCase(whole, isNoise);
}

function variantOf(part: Case | undefined): Extract<Case, { kind: "variant" }> | undefined {
  if (part?.kind === "reference") return variantOf(part.fields[0]);
  return part?.kind === "variant" && part.variant.adt.form === "enum" ? part : undefined;
}

/** If the label is too long, fields that are all wildcards are left out. */
function labelFor(drafts: readonly Draft[]): string | undefined {
  const bare = ({ case: whole, text }: Draft): string => {
    const part = variantOf(whole);
    return part?.fields.every(({ kind }) => kind === "wildcard") ? part.variant.name : text;
  };
  return [drafts.map(({ text }) => text), drafts.map(bare)]
    .map((texts) => `= ${texts.join(" | ")}`)
    .find((label) => label.length <= MAX_LENGTH);
}
