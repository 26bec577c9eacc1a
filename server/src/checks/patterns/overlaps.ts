import type { Pattern } from "../../body/nodes";
import { analyseSite, type LoweredArm, newBudget, type SiteAnalysis, sitesOf, spellNumber } from "../../matches";
import { LIMITS } from "../../support/limits";
import { contains } from "../../support/span";
import type { BodyContext, Check, Rule } from "../check";

const example = (attribute: string, range: string): string =>
  `fn is_small(n: u8) -> bool {\n${attribute}    match n {\n        0..=100 => true,\n        ${range} => false,\n    }\n}\n`;

const OVERLAPPING_RANGE_ENDPOINTS: Rule = {
  code: "overlapping_range_endpoints",
  isSharedWithRustc: true,
  level: "warn",
  aliases: ["overlapping_patterns"],
  setBy: { overlapping: "allow" },
  summary: "Two ranges that share just one value, at their ends.",
  explanation: `The shared value goes to the earlier arm. \`a..=b\` takes \`b\` in, so the next range should probably start one later.
\`#[overlapping]\` on the match says that it is on purpose.`,
  example: { wrong: example("", "100..=255"), right: example("", "101..=255") },
};

const OVERLAPPING_ARMS: Rule = {
  code: "overlapping_arms",
  level: "allow",
  setBy: { not_overlapping: "deny", overlapping: "allow" },
  summary: "An arm that shares a value with an earlier one.",
  explanation: `Where no two arms overlap, their order does not matter and each can be read alone. \`#[not_overlapping]\` asks for that.
Arms with a guard are exempt, and so is a last arm that is a bare \`_\` or variable.`,
  example: {
    wrong: example("    #[not_overlapping]\n", "50..=255"),
    right: example("    #[not_overlapping]\n", "101..=255"),
  },
};

export const overlaps: Check = {
  rules: [OVERLAPPING_RANGE_ENDPOINTS, OVERLAPPING_ARMS],
  body(context) {
    for (const site of context.isOn(OVERLAPPING_ARMS) ? sitesOf(context.body) : context.sites()) {
      const analysis = analyseSite(context.body, site);
      const reported = site.kind === "MatchExpr" && context.isOn(OVERLAPPING_ARMS) ? reportArms(context, analysis) : [];
      for (const { node, value, type, others } of analysis.verdict.overlaps) {
        if (reported.some((pattern) => contains(pattern, node))) continue;
        const shared = spellNumber(value, type);
        context.report({
          rule: OVERLAPPING_RANGE_ENDPOINTS,
          node,
          message: `ranges overlap on their endpoints: both match \`${shared}\``,
          label: `\`${shared}\` never gets here`,
          related: others.map((span) => ({ span, message: `this matches \`${shared}\` first` })),
        });
      }
    }
  },
};

/** Returns the patterns of the arms that it reported. */
function reportArms(context: BodyContext, analysis: SiteAnalysis): Pattern[] {
  const last = analysis.arms.at(-1);
  const isFallback = (arm: LoweredArm): boolean => arm === last && arm.pattern.kind === "wildcard";
  const arms = analysis.isWellFormed ? analysis.arms.filter((arm) => !arm.guarded && !isFallback(arm)) : [];
  const reported: Pattern[] = [];
  const budget = newBudget();
  const finished = budget.attempt(() => {
    for (const [index, arm] of arms.entries()) {
      if (context.levelAt(OVERLAPPING_ARMS, arm.written) === "allow") continue;
      for (const earlier of arms.slice(0, index)) {
        const shared = analysis.sharedCase(earlier, arm, budget);
        if (!shared) continue;
        reported.push(arm.written);
        context.report({
          rule: OVERLAPPING_ARMS,
          node: arm.written,
          span: arm.written.outer,
          message: `this arm overlaps an earlier one: both match \`${analysis.spell(shared)}\``,
          label: "the order of these arms matters",
          related: [{ span: earlier.written.outer, message: "this matches it first" }],
        });
        break;
      }
    }
    return true;
  });
  if (!finished) context.reportLimit(analysis.site, LIMITS.patternWork);
  return reported;
}
