import type { Node, Pattern } from "../../body/nodes";
import { isNeverPattern } from "../../matches";
import type { Check, Rule } from "../check";
import { removeNeverBinding } from "../fixes/never";
import { isInDamagedMatch } from "../patterns/wording";
import { neverExample } from "./example";

const NEVER_PATTERN_BINDING: Rule = {
  code: "never_pattern_binding",
  isSharedWithRustc: true,
  level: "error",
  summary: "A variable in a never pattern.",
  explanation: "The pattern matches no value, so the variable could never be given one. Write `_` in its place.",
  example: { wrong: neverExample("(u8, Void)", "Err((code, !)),"), right: neverExample("(u8, Void)", "Err((_, !)),") },
};

export const neverBindings: Check = {
  rules: [NEVER_PATTERN_BINDING],
  body(context) {
    const { body } = context;
    if (body.nodesOf("NeverPattern").length === 0) return;
    for (const node of body.nodesOf("IdentPattern")) {
      if (!isInNeverPattern(node) || body.resolutionOf(node).kind !== "binding" || isInDamagedMatch(node)) continue;
      context.report({
        rule: NEVER_PATTERN_BINDING,
        node,
        span: node.name,
        message: "a never pattern cannot bind variables",
        label: "this can never have a value",
        notes: ["write `_` instead"],
        fixes: (source) => removeNeverBinding(node, source),
      });
    }
  },
};

function isInNeverPattern(node: Node | undefined): boolean {
  if (!node?.kind.endsWith("Pattern")) return false;
  return (node.kind !== "FieldPattern" && isNeverPattern(node as Pattern)) || isInNeverPattern(node.parent);
}
