import type { MatchExpr } from "../../body/nodes";
import { analyseSite, type LoweredArm, newBudget } from "../../matches";
import { type Interval, intersection } from "../../numeric";
import { alternativesOf } from "../../usefulness";
import { hasRangeGate, mayBeNarrow, rangeOf } from "../../values/ranges";
import type { BodyContext, Check, Rule } from "../check";

const example = (last: number): string => `fn is_last(n: u32) -> bool {
    match n % 3 {
        ${last} => true,
        _ => false,
    }
}
`;

const IMPOSSIBLE_PATTERN: Rule = {
  code: "impossible_pattern",
  level: "warn",
  summary: "An arm for values that the scrutinee cannot have.",
  explanation: `The type allows the value, but the way that the scrutinee is computed does not: \`n % 3\` is never 3. An arm that rustc
needs for exhaustiveness is spared, and so is a match on a constant, which is usually a switch that is set by hand.`,
  example: { wrong: example(3), right: example(2) },
};

export const impossiblePattern: Check = {
  rules: [IMPOSSIBLE_PATTERN],
  body(context) {
    if (!context.isOn(IMPOSSIBLE_PATTERN)) return;
    for (const match of context.body.nodesOf("MatchExpr")) checkMatch(context, match);
  },
};

/** No match with one of these is on an integer. */
const TAKES_APART: ReadonlySet<string> = new Set([
  "TupleStructPattern",
  "StructPattern",
  "TuplePattern",
  "SlicePattern",
]);

function checkMatch(context: BodyContext, match: MatchExpr): void {
  const { body } = context;
  if (match.arms.some(({ pattern }) => TAKES_APART.has(pattern.kind)) || !mayBeNarrow(match.scrutinee)) return;
  const analysis = analyseSite(body, match);
  if (analysis.type.kind !== "int" || !analysis.isWellFormed) return;
  const range = rangeOf(body, match.scrutinee);
  if (!range || range.low === range.high) return;

  const unreachable = new Set(analysis.verdict.unreachable.flatMap(({ arm, isWhole }) => (isWhole ? [arm] : [])));
  const hasFallback = analysis.arms.some(
    (arm) => arm.pattern.kind === "wildcard" && !arm.guarded && !arm.isConditional,
  );
  const budget = newBudget();
  const isSpare = (arm: LoweredArm): boolean =>
    hasFallback || arm.guarded || hasRangeGate(body) || budget.attempt(() => analysis.isNeeded(arm, budget)) === false;
  for (const arm of analysis.arms) {
    if (!liesOutside(arm, range) || unreachable.has(arm.arm) || !isSpare(arm)) continue;
    context.report({
      rule: IMPOSSIBLE_PATTERN,
      node: arm.written,
      span: arm.written.outer,
      message: `this arm is never taken: the scrutinee lies in \`${range.low}..=${range.high}\``,
      label: "no value of the scrutinee matches this",
      faded: arm.arm?.generated === undefined ? arm.arm : arm.written,
      related: [{ span: match.scrutinee.outer, message: `at least ${range.low} and at most ${range.high}` }],
    });
  }
}

function liesOutside({ pattern }: LoweredArm, range: Interval): boolean {
  return alternativesOf(pattern).every(
    (each) => each.kind === "constructor" && each.head.kind === "range" && !intersection(each.head, range),
  );
}
