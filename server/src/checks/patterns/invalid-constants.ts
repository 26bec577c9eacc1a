import type { Check, Rule } from "../check";
import { faultsOf } from "./faults";

const port = (derive: string): string =>
  `${derive}struct Port(u16);\nconst HTTP: Port = Port(80);\n\nfn is_web(port: Port) -> bool {\n    matches!(port, HTTP)\n}\n`;

const NON_STRUCTURAL_CONST_PATTERN: Rule = {
  code: "non_structural_const_pattern",
  isSharedWithRustc: true,
  level: "error",
  summary: "A constant in a pattern whose value holds a type without derived equality.",
  explanation: `A constant in a pattern is compared field by field, as if its value were written out. That is only sure to agree
with \`==\` where \`PartialEq\` is derived. Derive it, or compare in a guard: \`value if value == CONSTANT\`.`,
  example: { wrong: port(""), right: port("#[derive(PartialEq)]\n") },
};

const NAN_PATTERN: Rule = {
  code: "nan_pattern",
  isSharedWithRustc: true,
  level: "error",
  summary: "NaN in a pattern.",
  explanation:
    "NaN is equal to nothing, not even to itself, so the pattern could never match. Use `is_nan` in a guard.",
  example: {
    wrong: "fn is_missing(x: f32) -> bool {\n    matches!(x, f32::NAN)\n}\n",
    right: "fn is_missing(x: f32) -> bool {\n    x.is_nan()\n}\n",
  },
};

export const invalidConstants: Check = {
  rules: [NON_STRUCTURAL_CONST_PATTERN, NAN_PATTERN],
  body(context) {
    // A constant may hold many faulty parts, and earns one finding.
    const once = <T extends { readonly node: object }>(faults: T[]): Iterable<T> =>
      new Map(faults.toReversed().map((fault) => [fault.node, fault])).values();
    for (const { node, adt } of once(faultsOf(context, "non-structural"))) {
      const [fault, advice] = adt.crate.isStandardLibrary
        ? ["is not compared field by field", "compare"]
        : ["does not derive `PartialEq`", "derive it, or compare"];
      context.report({
        rule: NON_STRUCTURAL_CONST_PATTERN,
        node,
        message: `this constant cannot be a pattern: \`${adt.name}\` ${fault}`,
        label: "constant of non-structural type",
        notes: [`${advice} in a guard: \`value if value == ${context.textOf(node)}\``],
        related: [{ anchor: adt.anchor, span: adt.item.name, message: `\`${adt.name}\` is defined here` }],
      });
    }
    for (const { node } of once(faultsOf(context, "nan"))) {
      context.report({
        rule: NAN_PATTERN,
        node,
        message: "NaN cannot be used in a pattern, since it is equal to nothing",
        label: "evaluates to NaN",
        notes: ["test for it in a guard: `value if value.is_nan()`"],
      });
    }
  },
};
