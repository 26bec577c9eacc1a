import type { Check, Rule } from "../check";
import { faultsOf } from "./faults";

const example = (range: string): string => `fn is_digit(n: u8) -> bool {\n    matches!(n, ${range})\n}\n`;

const BACKWARD_RANGE: Rule = {
  code: "E0030",
  isSharedWithRustc: true,
  level: "error",
  summary: "An inclusive range pattern whose start is greater than its end.",
  explanation: "Such a range holds no value. The smaller end comes first.",
  example: { wrong: example("9..=0"), right: example("0..=9") },
};

const EMPTY_RANGE: Rule = {
  code: "E0579",
  isSharedWithRustc: true,
  level: "error",
  summary: "An exclusive range pattern whose start is not less than its end.",
  explanation: "`a..b` stops before `b`, so it holds no value unless `a` is less. Write `a..=b` to take `b` in.",
  example: { wrong: example("9..9"), right: example("0..10") },
};

export const emptyRanges: Check = {
  rules: [BACKWARD_RANGE, EMPTY_RANGE],
  body(context) {
    for (const { node, isBelowMinimum } of faultsOf(context, "empty-range")) {
      const cause = node.inclusive ? "its start is greater than its end" : "its start is not less than its end";
      context.report({
        rule: node.inclusive ? BACKWARD_RANGE : EMPTY_RANGE,
        node,
        message: `this range is empty: ${isBelowMinimum ? "it stops before the least value of its type" : cause}`,
        label: "matches no value",
      });
    }
  },
};
