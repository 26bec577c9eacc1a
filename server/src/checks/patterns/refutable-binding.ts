import { analyseSite, mayFail, type Site, type SiteAnalysis } from "../../matches";
import { LIMITS } from "../../support/limits";
import type { Check, Rule } from "../check";
import { refutableLetFixes } from "../fixes/refutable-let";
import { reasonsForMissing } from "./missing-reasons";
import { describeMissing } from "./wording";

const REFUTABLE_BINDING: Rule = {
  code: "E0005",
  isSharedWithRustc: true,
  level: "error",
  summary: "A pattern that can fail, in a `let`, an assignment, a `for` loop or a parameter.",
  explanation: `These have nowhere to go when the pattern does not match, so it has to match every value. Say what happens to the
others with \`let else\`, \`if let\` or \`match\`.`,
  example: {
    wrong: "fn count(found: Option<u8>) -> u8 {\n    let Some(n) = found;\n    n\n}\n",
    right: "fn count(found: Option<u8>) -> u8 {\n    let Some(n) = found else { return 0 };\n    n\n}\n",
  },
};

export const refutableBinding: Check = {
  rules: [REFUTABLE_BINDING],
  body(context) {
    const { body } = context;
    for (const site of context.sites()) {
      if (site.kind === "MatchExpr") continue;
      const strict = analyseSite(body, site);
      if (strict.verdict.isOverBudget) context.reportLimit(site.pattern, LIMITS.patternWork);
      if (mayFail(site)) continue;
      const analysis = strict.verdict.isExhaustive === undefined ? strict.presuming() : strict;
      if (analysis?.verdict.isExhaustive !== false) continue;

      const { summary, ...missing } = describeMissing(analysis);
      context.report({
        rule: REFUTABLE_BINDING,
        node: site,
        span: site.pattern.expandedFrom ? site.pattern.outer : site.pattern,
        message: `refutable pattern in ${nameOf(site)}: ${summary}`,
        ...missing,
        notes: [adviceOn(site, analysis), ...reasonsForMissing(analysis)],
        presumptions: analysis.presumptions,
        fixes: (source) => refutableLetFixes(body, site, source),
      });
    }
  },
};

function nameOf(site: Site): string {
  if (site.kind === "AssignExpr") return "assignment";
  if (site.kind !== "Param") return site.kind === "ForExpr" ? "`for` loop binding" : "local binding";
  return site.parent?.kind === "ClosureExpr" ? "closure argument" : "function argument";
}

function adviceOn(site: Site, { arms: [arm] }: SiteAnalysis): string {
  if (arm?.written.kind === "IdentPattern" && !arm.written.subpattern) {
    return `\`${arm.written.name.text}\` names a constant or a variant, so it is compared and not bound; choose another name`;
  }
  return site.kind === "LetStatement"
    ? "a `let` needs a pattern that always matches; `let else` and `if let` say what happens otherwise"
    : "the pattern has to match every value; bind the value to a name, and take it apart with `let else` or `match`";
}
