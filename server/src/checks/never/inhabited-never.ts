import { describeType } from "../../types";
import type { Check, Rule } from "../check";
import { replaceInhabitedNever } from "../fixes/never";
import { faultsOf } from "../patterns/faults";
import { neverExample } from "./example";

const NEVER_PATTERN_INHABITED: Rule = {
  code: "never_pattern_inhabited",
  isSharedWithRustc: true,
  level: "error",
  summary: "A never pattern on a type that has values.",
  explanation: `\`!\` states that no value can be there; it is no wildcard. The type has to be visibly empty: \`!\`, an enum whose
variants are all empty, or a struct, tuple or array with an empty part that is not private.`,
  example: { wrong: neverExample("u8", "Err(!),"), right: neverExample("Void", "Err(!),") },
};

export const inhabitedNever: Check = {
  rules: [NEVER_PATTERN_INHABITED],
  body(context) {
    for (const { node, type } of faultsOf(context, "inhabited-never")) {
      context.report({
        rule: NEVER_PATTERN_INHABITED,
        node,
        message: `a never pattern needs an empty type, and \`${describeType(type)}\` is not visibly empty`,
        label: "a value can be here",
        notes: ["`!` is no wildcard: write `_`, and give the arm a body"],
        fixes: () => replaceInhabitedNever(node),
      });
    }
  },
};
