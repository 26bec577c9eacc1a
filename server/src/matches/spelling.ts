/**
 * Spells cases as rustc prints them, oddities included: `usize::MAX..` means "past the maximum", a range that ends at
 * `u128::MAX` is left open, and `V()` loses its brackets.
 */

import { isStandard, type VariantDef } from "../names/defs";
import { INT_TYPES, shortestText } from "../numeric";
import type { Ty } from "../types/ty";
import { type Case, isBlank } from "./cases";

/** `withNever` says that the `never_patterns` feature gate is enabled, under which an empty case is spelled `!`. */
export function spellCase(whole: Case, withNever: boolean): string {
  const isUnsaid = (part: Case): boolean => isBlank(part) && !(withNever && part.kind === "never");
  const spell = (part: Case): string => {
    switch (part.kind) {
      case "bool":
        return String(part.value);
      case "range":
        return spellRange(part);
      case "string":
        return `"${[...part.value].map((character) => escapeCharacter(character, '"')).join("")}"`;
      case "float":
        return shortestText(part.value);
      case "variant":
        return spellVariant(part.variant, part.fields);
      case "tuple":
        return `(${list(part.fields)}${part.fields.length === 1 ? "," : ""})`;
      case "reference":
        return `&${part.type.kind === "reference" && part.type.mutable ? "mut " : ""}${list(part.fields)}`;
      case "box":
        return `box ${list(part.fields)}`;
      case "deref":
        return `deref!(${list(part.fields)})`;
      case "slice":
        return part.restAt === undefined
          ? `[${list(part.fields)}]`
          : spellOpenSlice(part.fields, part.restAt, part.type);
      default:
        return isUnsaid(part) ? "_" : "!";
    }
  };
  const list = (parts: readonly Case[]): string => parts.map(spell).join(", ");

  const spellVariant = (variant: VariantDef, fields: readonly Case[]): string => {
    const name = variantName(variant);
    if (variant.shape !== "record") return fields.length > 0 ? `${name}(${list(fields)})` : name;
    const said = fields.flatMap((field, index) =>
      isUnsaid(field) ? [] : `${variant.fields[index]?.name}: ${spell(field)}`,
    );
    if (said.length < fields.length && (variant.adt.form !== "union" || said.length === 0)) said.push("..");
    return `${name} { ${said.join(", ")} }`;
  };

  const spellOpenSlice = (fields: readonly Case[], restAt: number, type: Ty): string => {
    const [before, after] = [fields.slice(0, restAt), fields.slice(restAt)];
    // An array's length is fixed, so wildcards next to `..` are merged into it.
    const isKept = (part: Case): boolean => type.kind !== "array" || !isUnsaid(part);
    const firstKept = after.findIndex(isKept);
    const prefix = before.slice(0, before.findLastIndex(isKept) + 1);
    return `[${[...prefix.map(spell), "..", ...(firstKept < 0 ? [] : after.slice(firstKept)).map(spell)].join(", ")}]`;
  };
  return spell(whole);
}

export function variantName({ adt, name }: VariantDef): string {
  const isBare = adt.form !== "enum" || isStandard(adt, "Option") || isStandard(adt, "Result");
  return isBare ? name : `${adt.name}::${name}`;
}

function spellRange({ type, low, high }: Extract<Case, { kind: "range" }>): string {
  const limits = type.kind === "int" && type.name ? INT_TYPES[type.name] : undefined;
  if (limits && low !== undefined && low > limits.max) return `${limits.name}::MAX..`;
  if (limits && high !== undefined && high < limits.min) return `..${limits.name}::MIN`;
  const first = low === undefined ? "" : spellNumber(low, type);
  if (low === high) return first;
  const isOpen = high === undefined || (limits?.bits === 128 && high === limits.max);
  return isOpen ? `${first}..` : `${first}..=${spellNumber(high, type)}`;
}

/** An integer with its suffix, or a character. */
export function spellNumber(value: bigint, type: Ty): string {
  if (type.kind === "char") return `'${escapeCharacter(String.fromCodePoint(Number(value)), "'")}'`;
  if (type.kind !== "int" || !type.name) return String(value);
  const { name, min, max, signed } = INT_TYPES[type.name];
  return value === max ? `${name}::MAX` : signed && value === min ? `${name}::MIN` : `${value}_${name}`;
}

const ESCAPES: Readonly<Record<string, string>> = { "\0": "0", "\t": "t", "\n": "n", "\r": "r", "\\": "\\" };
const UNPRINTABLE = /(?! )[\p{C}\p{Z}\p{Grapheme_Extend}]/u;

function escapeCharacter(character: string, quote: string): string {
  const short = character === quote ? quote : ESCAPES[character];
  if (short) return `\\${short}`;
  return UNPRINTABLE.test(character) ? `\\u{${character.codePointAt(0)?.toString(16)}}` : character;
}
