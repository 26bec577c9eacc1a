import { childNodesOf, isExpr, withParentheses } from "../../body/walk";
import { LIMITS } from "../../support/limits";
import { knownPanics } from "../../values/propagation";
import { type Operation, rangesOf } from "../../values/ranges";
import type { BodyContext, Check, Rule } from "../check";
import { originsOf, rangeText } from "./origins";

const POSSIBLE_OVERFLOW: Rule = {
  code: "possible_overflow",
  level: "allow",
  summary: "Arithmetic that the value ranges cannot prove safe.",
  explanation: `For some operands in their ranges, the result is outside its type, a shift is too long, or a division fails.
Widen the operands, narrow them with a test, \`%\`, \`&\`, \`min\` or \`clamp\`, or say what should happen with \`wrapping_add\`,
\`saturating_add\`, \`checked_add\` and their kin. Where \`#[overflow_checks(on)]\` is written, an \`as\` that may change
the value counts too.`,
  example: {
    wrong: "#[warn(possible_overflow)]\nfn total(a: u8, b: u8) -> u8 {\n    a + b\n}\n",
    right: "#[warn(possible_overflow)]\nfn total(a: u8, b: u8) -> u16 {\n    a as u16 + b as u16\n}\n",
  },
};

export const possibleOverflow: Check = {
  rules: [POSSIBLE_OVERFLOW],
  body({ body, isOn, report, reportLimit }: BodyContext): void {
    if (!isOn(POSSIBLE_OVERFLOW)) return;
    const certain = new Set(knownPanics(body).map((panic) => panic.node));
    const ranges = rangesOf(body);
    if (!ranges.isSolved) reportLimit(body.root, LIMITS.dataflowSteps);
    for (const [node, operation] of ranges.operations) {
      const isConstantCast = node.kind === "CastExpr" && operation.risk?.culprit.low === operation.risk?.culprit.high;
      const message = certain.has(node) || isConstantCast ? undefined : describeRisk(operation);
      if (!message) continue;
      const related = childNodesOf(node).flatMap((part) => (isExpr(part) ? originsOf(ranges.factsOf(part)) : []));
      report({ rule: POSSIBLE_OVERFLOW, node, span: withParentheses(node), message, related });
    }
  },
};

function describeRisk({ type, risk }: Operation): string | undefined {
  if (!risk) return undefined;
  const culprit = `\`${rangeText(risk.culprit)}\``;
  switch (risk.fault) {
    case "overflow":
      return `this may overflow \`${type.name}\`: the true result has the range ${culprit}`;
    case "shift-overflow":
      return `this shift may be outside the ${type.bits} bits of \`${type.name}\`: the amount has the range ${culprit}`;
    case "division-by-zero":
      return `this may divide by zero: the divisor has the range ${culprit}`;
    case "division-overflow":
      return `this may divide \`${type.name}::MIN\` by \`-1\`: the divisor has the range ${culprit}`;
  }
}
