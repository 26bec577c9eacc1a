/** Tidy cases as patterns that compile. References are left to default binding modes. */

import { type Case, spellNumber, variantName } from "../../matches";
import type { Module, VariantDef } from "../../names/defs";
import { isVisibleFrom } from "../../names/visibility";
import { INT_TYPES } from "../../numeric";
import { CHAR, type Ty } from "../../types/ty";
import type { FieldBindings } from "./field-names";
import { isUnsaid } from "./tidy-cases";

export interface Names {
  variant(variant: VariantDef, type: Ty, hasBraces: boolean): string | undefined;
  identifier(name: string): string;
  limit(type: string, name: "MIN" | "MAX"): string | undefined;
}

/** For a reader, who needs no path. */
export const PLAIN_NAMES: Names = {
  variant: variantName,
  identifier: (name) => name,
  limit: (type, name) => `${type}::${name}`,
};

type Of<K extends Case["kind"]> = Extract<Case, { kind: K }>;

/** More `_`s than this at the end of a list are written `..`. */
const MAX_BLANKS = 2;

export class PatternWriter {
  constructor(
    private readonly names: Names,
    private readonly module: Module,
    /** The arms write their bytes as `b'a'`. */
    private readonly asText = false,
    private readonly bindings: FieldBindings = new Map(),
  ) {}

  /** In a slice, `5..` needs brackets, and so does every range after `&` or `box`. */
  text(part: Case, position?: "element" | "operand"): string {
    switch (part.kind) {
      case "never":
        return "!";
      case "bool":
        return String(part.value);
      case "range": {
        const text = this.range(part);
        const needsBrackets = position === "operand" ? part.low !== part.high : position && part.high === undefined;
        return needsBrackets ? `(${text})` : text;
      }
      case "variant":
        return this.variant(part);
      case "tuple":
        return `(${this.positional(part.fields)}${part.fields.length === 1 ? "," : ""})`;
      case "reference":
        return this.list(part.fields, position);
      case "box":
        return `box ${this.list(part.fields, "operand")}`;
      case "deref":
        // A macro's pattern cannot start with `..=`.
        return `deref!(${this.list(part.fields).replace(/^\.\.=.*/, "($&)")})`;
      case "slice":
        return this.slice(part);
      default:
        return "_";
    }
  }

  pathOf({ variant, type }: Of<"variant">): string | undefined {
    return this.names.variant(variant, type, this.needsBraces(variant));
  }

  private list(parts: readonly Case[], position?: "element" | "operand"): string {
    return parts.map((part) => this.text(part, position)).join(", ");
  }

  private positional(fields: readonly Case[], mayVary = false): string {
    const said = fields.slice(0, fields.findLastIndex((field) => !isUnsaid(field)) + 1);
    if (fields.length - said.length <= MAX_BLANKS && !mayVary) return this.list(fields);
    return [...said.map((field) => this.text(field)), ".."].join(", ");
  }

  private variant(part: Of<"variant">): string {
    const { variant, fields } = part;
    const path = this.pathOf(part) ?? variant.name;
    if (!this.needsBraces(variant)) {
      const mayVary = variant.fields.some(({ condition }) => condition !== true);
      return variant.shape === "unit" ? path : `${path}(${this.positional(fields, mayVary)})`;
    }
    const said = variant.fields.flatMap(({ name, index }) => {
      const field = fields[index];
      const binding = field && this.bindings.get(field);
      if (binding) return (binding === "ref" ? "ref " : "") + this.names.identifier(name);
      return field && !isUnsaid(field) ? `${this.names.identifier(name)}: ${this.text(field)}` : [];
    });
    const hasRest = said.length < fields.length || this.mayGainFields(variant);
    if (hasRest && variant.adt.form !== "union") said.push("..");
    return said.length > 0 ? `${path} { ${said.join(", ")} }` : `${path} {}`;
  }

  /** A tuple's constructor is private if any of its fields is, and `Pair { 0: x, .. }` is all that is left. */
  private needsBraces(variant: VariantDef): boolean {
    const hasPrivate = variant.fields.some((field) => !isVisibleFrom(field, this.module));
    return variant.shape === "record" || hasPrivate || this.mayGainFields(variant);
  }

  private mayGainFields({ adt, attributes }: VariantDef): boolean {
    return adt.crate !== this.module.crate && attributes.some(({ name }) => name === "non_exhaustive");
  }

  private slice({ fields, restAt, type }: Of<"slice">): string {
    const texts = fields.map((field) => this.text(field, "element"));
    if (restAt === undefined) return `[${texts.join(", ")}]`;
    const [before, after] = [texts.slice(0, restAt), texts.slice(restAt)];
    while (type.kind === "array" && before.at(-1) === "_") before.pop();
    while (type.kind === "array" && after[0] === "_") after.shift();
    return `[${[...before, "..", ...after].join(", ")}]`;
  }

  private range({ type, low, high }: Of<"range">): string {
    const literal = (value: bigint): string => {
      const isText = this.asText && type.kind === "int" && type.name === "u8" && value >= 0x20n && value < 0x7fn;
      return isText ? `b${spellNumber(value, CHAR)}` : type.kind === "char" ? spellNumber(value, type) : String(value);
    };
    // A lone constant is not matched through a reference, as a literal or a range is.
    if (low !== undefined && low === high) return literal(low);
    const limits = type.kind === "int" && type.name ? INT_TYPES[type.name] : undefined;
    const end = (value: bigint): string => {
      const name = value === limits?.max ? "MAX" : limits?.signed && value === limits.min ? "MIN" : undefined;
      return (limits && name && this.names.limit(limits.name, name)) || literal(value);
    };
    return (low === undefined ? "" : end(low)) + (high === undefined ? ".." : `..=${end(high)}`);
  }
}
