import type { Expr, MatchExpr, Pattern } from "../../body/nodes";
import { subpatternsOf } from "../../body/walk";
import type { Body } from "../../infer/body";
import { analyseSite, type Lowered, type LoweredArm, type NarrowInteger, newBudget } from "../../matches";
import { isPlain } from "../../matches/forms";
import { rangeWithin, soleValue } from "../../numeric";
import { shortcuts } from "../../support/shortcuts";
import { childPatterns } from "../../usefulness";
import { hasRangeGate } from "../../values/overflow-mode";
import type { BodyContext, Check, Rule } from "../check";
import { originsOf, valuesText } from "../ranges/origins";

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
  callsCodeDead: true,
  summary: "An arm for values that the scrutinee cannot have.",
  explanation: `The type allows the value, but the way that the scrutinee is computed does not: \`n % 3\` is never 3, and \`word & 0xF000\` never
\`0x0200\`. Spared are an arm that rustc needs for exhaustiveness, one that only panics, one that another configuration can
take, and a match on a constant, which is usually a switch that is set by hand.`,
  example: { wrong: example(3), right: example(2) },
};

export const impossiblePattern: Check = {
  rules: [IMPOSSIBLE_PATTERN],
  body(context) {
    if (!context.isOn(IMPOSSIBLE_PATTERN)) return;
    for (const match of context.body.nodesOf("MatchExpr")) checkMatch(context, match);
  },
};

/** Whether a number may be tested at the top of a pattern, or in its tuples. That takes no types. */
function mayTestNumber(body: Body, pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "LiteralPattern":
      return pattern.literal.kind === "int" || pattern.literal.kind === "byte";
    case "RangePattern":
      return true;
    case "IdentPattern":
    case "PathPattern":
      if (subpatternsOf(pattern).some((part) => mayTestNumber(body, part))) return true;
      return !isPlain(body, pattern) && body.resolutionOf(pattern).kind === "const";
    case "OrPattern":
    case "ReferencePattern":
    case "TuplePattern":
      return subpatternsOf(pattern).some((part) => mayTestNumber(body, part));
    default:
      return false;
  }
}

/** In a match this short, asking whether each arm is needed costs less than the ranges of the body, which take its types. */
const FEW_ARMS = 8;

function checkMatch(context: BodyContext, match: MatchExpr): void {
  const { body } = context;
  if (!match.arms.some(({ pattern }) => mayTestNumber(body, pattern))) return;
  const analysis = analyseSite(body, match);
  const unreachable = new Set(analysis.verdict.unreachable.flatMap(({ arm, isWhole }) => (isWhole ? [arm] : [])));
  const suspects = analysis.arms.filter(({ arm }) => !unreachable.has(arm) && !onlyPanics(arm?.body));
  const hasFallback = analysis.arms.some(
    (arm) => arm.pattern.kind === "wildcard" && !arm.guarded && !arm.isConditional,
  );
  const budget = newBudget();
  const isSpare = (arm: LoweredArm): boolean =>
    hasFallback || arm.guarded || hasRangeGate(body) || budget.attempt(() => analysis.isNeeded(arm, budget)) === false;
  const isShort = shortcuts.enabled && analysis.isWellFormed && analysis.arms.length <= FEW_ARMS;
  if (isShort && !suspects.some(isSpare)) return;

  const integers = analysis.narrowIntegers().filter(({ range }) => soleValue(range) === undefined);
  if (integers.length === 0) return;
  for (const arm of suspects) {
    const culprit = ruledOutBy(arm.pattern, integers);
    if (!culprit || !isSpare(arm)) continue;
    const subject = culprit.place.type === analysis.type ? "the scrutinee" : "the integer that it tests";
    context.report({
      rule: IMPOSSIBLE_PATTERN,
      node: arm.written,
      span: arm.written.outer,
      message: `this arm is never taken: ${subject} ${valuesText(culprit.range)}`,
      label: "no value of the scrutinee matches this",
      faded: arm.arm?.generated === undefined ? arm.arm : arm.written,
      related: originsOf(culprit.facts),
    });
  }
}

/** Such an arm states that it is never taken. */
function onlyPanics(expr: Expr | undefined): boolean {
  if (expr?.kind !== "BlockExpr") return expr?.kind === "PanicExpr";
  const [first] = expr.statements;
  return onlyPanics(first ? (first.kind === "ExprStatement" ? first.expr : undefined) : expr.tail);
}

/** The integer that keeps the pattern from matching; of several alternatives, that of the first. */
function ruledOutBy(pattern: Lowered, integers: readonly NarrowInteger[]): NarrowInteger | undefined {
  if (pattern.kind === "constructor" && pattern.head.kind === "range") {
    const { head, source } = pattern;
    return integers.find(({ place, range }) => place === source.place && !rangeWithin(range, head));
  }
  const culprits = childPatterns(pattern).map((part) => part && ruledOutBy(part, integers));
  return pattern.kind === "or" && culprits.includes(undefined) ? undefined : culprits.find(Boolean);
}
