import type { VariantDef } from "../../names/defs";
import { FLOAT_FORMATS, type Float, readFloat, readInt, storedValue } from "../../numeric";
import type { Literal } from "../../syntax";
import type { Ty } from "../../types/ty";

/** The value of a constant. An integer does not know its type: that is the type of the expression that gave it. */
export type Value =
  | { readonly kind: "int"; readonly value: bigint }
  | { readonly kind: "float"; readonly value: Float }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "char"; readonly value: number }
  | { readonly kind: "str"; readonly value: string }
  | { readonly kind: "reference"; readonly target: Value }
  | { readonly kind: "tuple" | "array"; readonly elements: readonly Value[] }
  /** A variant or a struct, with its fields in the order of `variant.fields`. */
  | { readonly kind: "variant"; readonly variant: VariantDef; readonly fields: readonly Value[] };

export const UNIT_VALUE: Value = { kind: "tuple", elements: [] };

/** Stands, by its identity, for the content of an error that was not worked out. No pattern may look into it. */
export const UNKNOWN_VALUE: Value = { kind: "tuple", elements: [] };

export function intValue(value: bigint | number): Value {
  return { kind: "int", value: BigInt(value) };
}

export function boolValue(value: boolean): Value {
  return { kind: "bool", value };
}

export function floatValue(value: Float): Value {
  return { kind: "float", value };
}

export function textValue(value: string): Value {
  return { kind: "reference", target: { kind: "str", value } };
}

export function bytesValue(bytes: Iterable<number>): Value {
  return { kind: "reference", target: { kind: "array", elements: Array.from(bytes, intValue) } };
}

/** An integer is not wrapped to its type. A float has no value without a suffix or a `type` that gives its width. */
export function literalValue(literal: Literal, type: Ty, negative = false): Value | undefined {
  switch (literal.kind) {
    case "int": {
      const value = readInt(literal.text)?.value;
      return value === undefined ? undefined : intValue(negative ? -value : value);
    }
    case "float": {
      const read = readFloat(literal.text);
      const format = read?.suffix ?? (type.kind === "float" && type.name && FLOAT_FORMATS[type.name]);
      return read && format ? floatValue(storedValue(read, format, negative)) : undefined;
    }
    case "bool":
      return boolValue(literal.value);
    case "char":
      return { kind: "char", value: literal.value };
    case "byte":
      return intValue(literal.value);
    case "string":
      return textValue(literal.value);
    case "byte-string":
      return bytesValue(Buffer.from(literal.value, "latin1"));
    case "c-string":
      return undefined;
  }
}

export function withoutReferences(value: Value): Value {
  return value.kind === "reference" ? withoutReferences(value.target) : value;
}

/** The elements or fields. */
export function partsOf(value: Value): readonly Value[] | undefined {
  return value.kind === "variant" ? value.fields : "elements" in value ? value.elements : undefined;
}

/** Whether two values are written the same: floats by their bits, and whatever `PartialEq` says. */
export function sameValue(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (a.kind === "reference") return b.kind === a.kind && sameValue(a.target, b.target);
  if (a.kind === "float")
    return b.kind === a.kind && a.value.format === b.value.format && a.value.bits === b.value.bits;
  if (a.kind !== b.kind || (a.kind === "variant" && b.kind === "variant" && a.variant !== b.variant)) return false;
  if ("value" in a) return "value" in b && a.value === b.value;
  const ours = partsOf(a) ?? [];
  const theirs = partsOf(b) ?? [];
  return ours.length === theirs.length && ours.every((part, index) => sameValue(part, theirs[index] ?? UNIT_VALUE));
}

const sizes = new WeakMap<Value, number>();

/** How many values it is made of, itself included, counting shared parts each time. */
export function sizeOf(value: Value): number {
  const parts = value.kind === "reference" ? [value.target] : partsOf(value);
  if (!parts) return 1;
  const size = sizes.get(value) ?? parts.reduce((total, part) => total + sizeOf(part), 1);
  sizes.set(value, size);
  return size;
}
