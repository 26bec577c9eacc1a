/** Prints the value of a constant in Rust syntax. */
import { shortestText } from "../numeric";
import { CHAR, STR } from "../types/ty";
import type { Value } from "../values/constants";
import { spellCase, spellNumber, variantName } from "./spelling";

/** A constant can be a table with thousands of entries, so its text is cut off with `…` at these limits. */
const MAX_ELEMENTS = 16;
const MAX_CHARACTERS = 400;

export function valueText(value: Value): string {
  const characters = [...spell(value)];
  return characters.slice(0, MAX_CHARACTERS).join("") + (characters.length > MAX_CHARACTERS ? "…" : "");
}

function spell(value: Value): string {
  switch (value.kind) {
    case "int":
    case "bool":
      return String(value.value);
    case "float":
      return shortestText(value.value);
    case "char":
      return spellNumber(BigInt(value.value), CHAR);
    case "str":
      return spellCase({ kind: "string", type: STR, value: value.value }, false);
    case "reference":
      return (value.target.kind === "str" ? "" : "&") + spell(value.target);
    case "tuple":
      return `(${list(value.elements)}${value.elements.length === 1 ? "," : ""})`;
    case "array":
      return `[${list(value.elements)}]`;
    case "variant": {
      const { variant, fields } = value;
      const name = variantName(variant);
      if (variant.shape !== "record") return variant.shape === "unit" ? name : `${name}(${list(fields)})`;
      return `${name} { ${fields.map((field, index) => `${variant.fields[index]?.name}: ${spell(field)}`).join(", ")} }`;
    }
  }
}

function list(values: readonly Value[]): string {
  return [...values.slice(0, MAX_ELEMENTS).map(spell), ...(values.length > MAX_ELEMENTS ? ["…"] : [])].join(", ");
}
