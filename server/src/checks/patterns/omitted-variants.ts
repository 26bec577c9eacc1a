import { DESUGARED } from "../../body/standard-macros";
import { analyseSite, mayFail, sitesOf } from "../../matches";
import type { Check, Rule } from "../check";
import { omittedVariantFixes } from "../fixes/missing-arms";
import { describeMissing } from "./wording";

const example = (arms: string): string => `#![warn(non_exhaustive_omitted_patterns)]
use std::sync::atomic::Ordering;

fn is_weak(order: Ordering) -> bool {
    match order {
        Ordering::Relaxed => true,
${arms}        _ => false,
    }
}
`;

const NON_EXHAUSTIVE_OMITTED_PATTERNS: Rule = {
  code: "non_exhaustive_omitted_patterns",
  level: "allow",
  summary: "Variants of another crate's `#[non_exhaustive]` enum that are left to the wildcard.",
  explanation: `Such an enum always needs a wildcard, which then swallows each new variant in silence. Turn this on to hear of them.
Each position is judged on its own, and only if some arm names a variant there.`,
  example: {
    wrong: example(""),
    right: example("        Ordering::Release | Ordering::Acquire | Ordering::AcqRel | Ordering::SeqCst => false,\n"),
  },
};

export const omittedVariants: Check = {
  rules: [NON_EXHAUSTIVE_OMITTED_PATTERNS],
  body(context) {
    if (!context.isOn(NON_EXHAUSTIVE_OMITTED_PATTERNS)) return;
    for (const site of sitesOf(context.body)) {
      if (site.kind !== "MatchExpr" && site.kind !== "ForExpr" && !mayFail(site)) continue;
      // `matches!` allows the lint on the match that it writes.
      if (site.kind === "MatchExpr" && site.generated === DESUGARED) continue;
      const analysis = analyseSite(context.body, site);
      const omitted = analysis.omittedVariants();
      if (omitted.length === 0) continue;
      const { summary, missing, ...rest } = describeMissing(analysis, omitted, omitted.length);
      context.report({
        rule: NON_EXHAUSTIVE_OMITTED_PATTERNS,
        node: site,
        span:
          site.kind === "MatchExpr"
            ? site.scrutinee.outer
            : site.kind === "ForExpr"
              ? site.iterable.outer
              : analysis.arms[0]?.pattern.source.node,
        message: `some variants are left to the wildcard: ${summary}`,
        ...rest,
        fixes: (source) => omittedVariantFixes(analysis, source),
        // rustc sees a loop as a match on the `Option` that the iterator gives.
        missing: missing.map((text) => (site.kind === "ForExpr" ? `Some(${text})` : text)),
      });
    }
  },
};
