/** Values to run a function on: all of a small type, and a few of a large one. */

import { hasKnownShape } from "../names/procedural";
import type { Scope } from "../names/scope";
import { fits } from "../numeric";
import { fieldType } from "../types";
import type { AdtTy, Ty } from "../types/ty";
import { isWrapperType } from "../values/calls";
import { boolValue, intTypeOf, intValue, textValue, type Value } from "../values/constants";

export interface Samples<T> {
  readonly values: readonly T[];
  /** They are all that there are. */
  readonly isComplete: boolean;
}

const MAX_SAMPLES = 2048;
const MAX_DEPTH = 4;
const NONE: Samples<never> = { values: [], isComplete: false };

export function samplesOf(type: Ty, scope: Scope, depth = 0): Samples<Value> {
  if (depth > MAX_DEPTH) return NONE;
  switch (type.kind) {
    case "never":
      return { values: [], isComplete: true };
    case "bool":
      return { values: [false, true].map(boolValue), isComplete: true };
    case "str":
      return { values: ["", "a", "b"].map((value) => ({ kind: "str", value })), isComplete: false };
    case "int": {
      const integer = intTypeOf(type, scope.crate);
      if (!integer) return NONE;
      const near = Array.from({ length: 256 }, (_, index) =>
        BigInt(index < 128 || !integer.signed ? index : 127 - index),
      );
      const values = integer.bits === 8 ? near : [...near.slice(0, 16), -1n, 256n, 1n << 16n, 1n << 32n, integer.max];
      const distinct = [...new Set(values)].filter((value) => fits(value, integer));
      return { values: distinct.map(intValue), isComplete: integer.bits === 8 };
    }
    case "reference":
      return mapped(samplesOf(type.target, scope, depth), (target) => ({ kind: "reference", target }));
    case "tuple":
      return mapped(combined(type.elements.map((each) => samplesOf(each, scope, depth + 1))), (elements) => ({
        kind: "tuple",
        elements,
      }));
    case "adt":
      return samplesOfAdt(type, scope, depth);
    default:
      return NONE;
  }
}

function samplesOfAdt(type: AdtTy, scope: Scope, depth: number): Samples<Value> {
  const { def } = type;
  if (def.crate.isStandardLibrary && def.name === "String")
    return { values: ["", "a"].map(textValue), isComplete: false };
  const isOurs = def.crate === scope.crate || isWrapperType(type);
  if (!isOurs || def.form === "union" || !hasKnownShape(def)) return NONE;
  const each = def.variants.map((variant): Samples<Value> => {
    if ([variant, ...variant.fields].some(({ condition }) => condition !== true)) return NONE;
    const fields = combined(variant.fields.map((field) => samplesOf(fieldType(field, type), scope, depth + 1)));
    return mapped(fields, (values) => ({ kind: "variant", variant, fields: values }));
  });
  return capped(
    each.flatMap(({ values }) => values),
    each.every(({ isComplete }) => isComplete),
  );
}

/** Each way to take one value of each. */
export function combined<T>(parts: readonly Samples<T>[]): Samples<readonly T[]> {
  return parts.reduce<Samples<readonly T[]>>(
    (sofar, { values, isComplete }) => {
      const heads = sofar.values.slice(0, Math.ceil(MAX_SAMPLES / Math.max(values.length, 1)));
      const lists = heads.flatMap((head) => values.map((value) => [...head, value]));
      return capped(lists, sofar.isComplete && isComplete && heads.length === sofar.values.length);
    },
    { values: [[]], isComplete: true },
  );
}

function capped<T>(values: readonly T[], isComplete: boolean): Samples<T> {
  return { values: values.slice(0, MAX_SAMPLES), isComplete: isComplete && values.length <= MAX_SAMPLES };
}

function mapped<T, U>({ values, isComplete }: Samples<T>, change: (value: T) => U): Samples<U> {
  return { values: values.map(change), isComplete };
}
