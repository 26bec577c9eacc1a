import type { Def } from "../../names/defs";
import type { Check, Related, Rule } from "../check";
import { faultsOf } from "./faults";

const example = (pattern: string): string => `enum Tide { Low, High }
enum Gear { Low, Top }
use Gear::*;
use Tide::*;

fn is_low(tide: Tide) -> bool {
    match tide {
        ${pattern} => true,
        High => false,
    }
}
`;

const AMBIGUOUS_NAME: Rule = {
  code: "E0659",
  isSharedWithRustc: true,
  level: "error",
  summary: "A name in a pattern that two glob imports supply as different items.",
  explanation:
    "Neither glob wins, whatever the type that is matched. Write the path, or import the one that you mean by name.",
  example: { wrong: example("Low"), right: example("Tide::Low") },
};

export const ambiguousNames: Check = {
  rules: [AMBIGUOUS_NAME],
  body(context) {
    for (const { node, name, candidates } of faultsOf(context, "ambiguous")) {
      context.report({
        rule: AMBIGUOUS_NAME,
        node,
        span: "path" in node ? node.path : node,
        message: `\`${name}\` is ambiguous: glob imports supply it as different items`,
        label: "ambiguous name",
        notes: ["write its path, or import the one that you mean by name"],
        related: candidates.flatMap(definitionOf),
      });
    }
  },
};

function definitionOf(def: Def): Related[] {
  if (def.kind === "type-param") return [];
  const [item, span] = def.kind === "variant" ? [def.adt, def.syntax.name] : [def, def.item.name];
  return item.crate.isStandardLibrary ? [] : [{ anchor: item.anchor, span, message: "it could be this" }];
}
