import { analyseSite, variantName } from "../../matches";
import { peelReferences } from "../../types/ty";
import type { Check, Rule } from "../check";
import { accidentalBindingFixes } from "../fixes/accidental-binding";

const BINDINGS_WITH_VARIANT_NAME: Rule = {
  code: "bindings_with_variant_name",
  isSharedWithRustc: true,
  level: "deny",
  summary: "A variable named like a unit variant of its own type.",
  explanation: `The variant is not in scope under that name, so the pattern declares a variable and matches every value. Write the
variant's path, or import it. rustc prints this as E0170.`,
  example: {
    wrong:
      "enum Tide { Ebb, Flood }\n\nfn rises(tide: Tide) -> bool {\n    match tide {\n        Tide::Ebb => false,\n        Flood => true,\n    }\n}\n",
    right:
      "enum Tide { Ebb, Flood }\n\nfn rises(tide: Tide) -> bool {\n    match tide {\n        Tide::Ebb => false,\n        Tide::Flood => true,\n    }\n}\n",
  },
};

export const variantNamedBinding: Check = {
  rules: [BINDINGS_WITH_VARIANT_NAME],
  body(context) {
    for (const site of context.sites()) {
      const analysis = analyseSite(context.body, site);
      for (const { node, type: matched } of analysis.isWellFormed ? analysis.bindings : []) {
        const type = peelReferences(matched);
        if (node.byRef || node.mutable || type.kind !== "adt" || type.def.form !== "enum") continue;
        const [variant] = type.def.variantsNamed(node.name.text);
        if (variant?.shape !== "unit") continue;
        context.report({
          rule: BINDINGS_WITH_VARIANT_NAME,
          node,
          message: `\`${variant.name}\` is a new variable that matches anything, not the variant of \`${type.def.name}\``,
          label: "the variant is not in scope",
          notes: [`to match the variant, write \`${variantName(variant)}\``],
          fixes: (source) => accidentalBindingFixes(context.body, node, matched, source),
        });
      }
    }
  },
};
