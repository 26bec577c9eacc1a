import { describeType } from "../../types";
import type { Check, Rule } from "../check";
import { faultsOf } from "./faults";

const example = (pattern: string): string => `#![feature(deref_patterns)]
use std::borrow::Cow;

fn weight(bytes: Cow<'_, [u8]>) -> u8 {
    match bytes {
        [] => 0,
        ${pattern} => 1,
        _ => 2,
    }
}
`;

const MIXED_DEREF_PATTERNS: Rule = {
  code: "mixed_deref_patterns",
  isSharedWithRustc: true,
  level: "error",
  summary: "Deref patterns and ordinary constructors at the same place.",
  explanation: `One pattern looks through a smart pointer and another at the pointer itself. Nothing says how the two views relate,
so exhaustiveness cannot be judged. Keep to one view, and move the other test into a guard.`,
  example: { wrong: example("Cow::Owned(_)"), right: example("[_]") },
};

export const mixedDerefPatterns: Check = {
  rules: [MIXED_DEREF_PATTERNS],
  body(context) {
    for (const { node, ordinary, type } of faultsOf(context, "mixed-deref")) {
      const name = describeType(type);
      context.report({
        rule: MIXED_DEREF_PATTERNS,
        node,
        message: "deref patterns and ordinary constructors are mixed at one place",
        label: `matches on what \`${name}\` points to`,
        related: [{ span: ordinary, message: `matches on \`${name}\` itself` }],
      });
    }
  },
};
