import { withParentheses } from "../../body/walk";
import type { Interval } from "../../numeric";
import { knownPanics } from "../../values/propagation";
import { type Operation, rangesOf } from "../../values/ranges";
import type { BodyContext, Check, Rule } from "../check";

const POSSIBLE_OVERFLOW: Rule = {
  code: "possible_overflow",
  level: "allow",
  summary: "Arithmetic that the value ranges cannot prove safe.",
  explanation: `For some operands in their ranges, the result is outside its type, a shift is too long, or a division fails.
Widen the operands, narrow them with \`%\`, \`&\`, \`min\` or \`clamp\`, or say what should happen with \`wrapping_add\`,
\`saturating_add\`, \`checked_add\` and their kin. A test in an \`if\` does not narrow a range.`,
  example: {
    wrong: "#[warn(possible_overflow)]\nfn total(a: u8, b: u8) -> u8 {\n    a + b\n}\n",
    right: "#[warn(possible_overflow)]\nfn total(a: u8, b: u8) -> u16 {\n    a as u16 + b as u16\n}\n",
  },
};

export const possibleOverflow: Check = {
  rules: [POSSIBLE_OVERFLOW],
  body({ body, isOn, report }: BodyContext): void {
    if (!isOn(POSSIBLE_OVERFLOW)) return;
    const certain = new Set(knownPanics(body).map((panic) => panic.node));
    for (const [node, operation] of rangesOf(body).operations) {
      const risk = certain.has(node) ? undefined : describeRisk(operation);
      if (risk) report({ rule: POSSIBLE_OVERFLOW, node, span: withParentheses(node), message: risk });
    }
  },
};

export function rangeText({ low, high }: Interval): string {
  return low === high ? String(low) : `${low}..=${high}`;
}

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
