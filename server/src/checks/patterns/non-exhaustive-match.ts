import { analyseSite, type Case, isRightForAnyType, type SiteAnalysis } from "../../matches";
import { LIMITS } from "../../support/limits";
import { describeType } from "../../types";
import { peelReferences } from "../../types/ty";
import { hasRangeGate } from "../../values/overflow-mode";
import type { Check, Related, Rule } from "../check";
import { missingCases } from "../fixes/every-case";
import { missingArmFixes, outsideBodies } from "../fixes/missing-arms";
import { originsOf } from "../ranges/origins";
import { reasonsForMissing } from "./missing-reasons";
import { describeMissing } from "./wording";

const NON_EXHAUSTIVE_MATCH: Rule = {
  code: "E0004",
  isSharedWithRustc: true,
  level: "error",
  summary: "A match that leaves some values without an arm.",
  explanation: `A match has to say what happens for every value of its scrutinee's type. Add an arm for each pattern that is
listed, or a wildcard \`_\` for all of them. An arm with a guard covers nothing, since the guard may be false. Strings, floats and
another crate's \`#[non_exhaustive]\` enums always need a wildcard.

The list is rustc's, which stops at the outermost gap: more may be missing inside the variants that are named.`,
  example: {
    wrong: "fn count(found: Option<u8>) -> u8 {\n    match found {\n        Some(n) => n,\n    }\n}\n",
    right:
      "fn count(found: Option<u8>) -> u8 {\n    match found {\n        Some(n) => n,\n        None => 0,\n    }\n}\n",
  },
};

export const nonExhaustiveMatch: Check = {
  rules: [NON_EXHAUSTIVE_MATCH],
  body(context) {
    for (const match of context.sites().filter((site) => site.kind === "MatchExpr")) {
      const strict = analyseSite(context.body, match);
      const presumed = strict.presuming();
      if (strict.verdict.isOverBudget) context.reportLimit(match.scrutinee, LIMITS.patternWork);
      if (strict.verdict.undecided && !isRightForAnyType(context.body, match)) {
        if (presumed) context.markPresumed(match);
        else context.leaveUndecided(match, strict.verdict.undecided);
      }
      const analysis = strict.verdict.isExhaustive === undefined ? (presumed ?? strict) : strict;
      const { verdict, type, presumptions } = analysis;
      if (verdict.isExhaustive !== false) continue;

      const variants = variantsOfEmptyMatch(analysis);
      const { summary, ...missing } = describeMissing(analysis, variants, variants?.length);
      context.report({
        rule: NON_EXHAUSTIVE_MATCH,
        // A match that a macro wrote is still the caller's to mend if the scrutinee is theirs.
        node: match.generated === undefined ? match : match.scrutinee,
        span: match.scrutinee.outer,
        message: `non-exhaustive patterns: ${summary}`,
        ...missing,
        notes: [`the matched value is of type \`${describeType(type)}\``, ...reasonsForMissing(analysis)],
        related: [...(missing.related ?? []), ...(hasRangeGate(context.body) ? boundsIn(analysis) : [])],
        presumptions,
        fixSpans: outsideBodies(match),
        fixes: (source) => missingArmFixes(analysis, match, source),
      });
    }
  },
};

function boundsIn(analysis: SiteAnalysis): Related[] {
  return analysis.narrowIntegers().flatMap(({ facts }) => originsOf(facts));
}

/** Of an empty match on a reference, rustc lists nothing, and the checker `&_`. The variants say more. */
function variantsOfEmptyMatch(analysis: SiteAnalysis): Case[] | undefined {
  const { arms, type } = analysis;
  const target = peelReferences(type);
  const isEnum = target.kind === "adt" && target.def.form === "enum";
  const cases = arms.length === 0 && type.kind === "reference" && isEnum ? missingCases(analysis) : undefined;
  return cases?.length ? cases : undefined;
}
