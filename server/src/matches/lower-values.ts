/** Lowers literals, ranges and the values of constants to patterns. */

import type { LiteralPattern, RangePattern } from "../body/nodes";
import type { AdtDef, ConstDef } from "../names/defs";
import { FLOAT_FORMATS, floatOrdinal, INT_TYPES, isNotANumber, readFloat, readInt, wrap } from "../numeric";
import { constType } from "../types";
import { BOOL, CHAR, mentions, STR, type Ty, U8, UNKNOWN } from "../types/ty";
import { type Constructor, UNBOUNDED } from "../usefulness";
import { literalValue, type Value, withoutReferences } from "../values/constants/value";
import { BOOLEANS, construct, type Lowered, type Origin, type Remarks, SOLE } from "./lowered";
import type { Place } from "./place";
import { lacksStructuralEquality } from "./structural-equality";

/** The value of a literal, with a string's reference removed. The literal's type is revealed to the place. */
export function literalAt(place: Place, { literal, negative }: LiteralPattern): Value | undefined {
  const told = typeOfLiteral(literal);
  const type = place.reveal(told);
  if ("name" in told && told.name && "name" in type && told.name !== type.name) return undefined;
  if (literal.kind === "byte-string" && "element" in type) place.inside().reveal(U8);
  // A float of unknown width is read as `f64`. Floats that are equal as `f64` are equal as `f32`, so coverage holds for
  // both.
  const value = literalValue(literal, type.kind === "float" && !type.name ? F64 : type, negative);
  return value && withoutReferences(value);
}

const F64: Ty = { kind: "float", name: "f64" };

const BYTES: Ty = { kind: "slice", element: U8 };
const LITERAL_TYPES = { bool: BOOL, char: CHAR, byte: U8, string: STR, "byte-string": BYTES, "c-string": UNKNOWN };

function typeOfLiteral(literal: LiteralPattern["literal"]): Ty {
  switch (literal.kind) {
    case "int":
      return { kind: "int", name: readInt(literal.text)?.suffix?.name };
    case "float":
      return { kind: "float", name: readFloat(literal.text)?.suffix?.name };
    default:
      return LITERAL_TYPES[literal.kind];
  }
}

/** Lowers a value to the pattern that matches exactly that value. */
export function lowerValue(origin: Origin, value: Value, remarks: Remarks): Lowered {
  const { node, place } = origin;
  if (value.kind === "reference" && (place.isUnknown || place.isRevealed)) {
    place.isBehindReference = true;
    return lowerValue(origin, value.target, remarks);
  }
  if (value.kind === "float" && isNotANumber(value.value)) return remarks.fault(origin, { kind: "nan", node });
  if (value.kind === "variant" && lacksStructuralEquality(value.variant.adt)) {
    return remarks.fault(origin, { kind: "non-structural", node, adt: value.variant.adt });
  }
  const type = place.reveal(typeOfValue(value));
  const head = constructorOf(value, type);
  if (!head) return remarks.mismatch(origin);
  const parts = value.kind === "reference" ? [value.target] : "fields" in value ? value.fields : [];
  const fields = ("elements" in value ? value.elements : parts).map((part, index) => {
    const field = head.kind === "variant" ? place.fields(head.index)[index] : place.inside();
    return field && lowerValue({ node, place: field }, part, remarks);
  });
  return construct(origin, head, fields);
}

/** The reason why no verdict can rest on a constant at this place, if there is one. */
export function objectionTo(
  { def, self }: { readonly def: ConstDef; readonly self?: Ty },
  place: Place,
): string | undefined {
  // For a generic type, a bound may select another impl. An inherent constant needs no such test: if it depends on a
  // parameter, it fails to evaluate.
  const isInherent = def.memberOf?.kind === "impl" && !def.memberOf.item.trait;
  if (self && !isInherent && mentions(self, ({ kind }) => kind === "param")) return "depends on a generic parameter";
  const type = constType(def);
  // rustc treats a pointer constant as opaque: it does not even cover a second use of itself.
  if (type.kind === "pointer" || type.kind === "function") return "is a pointer";
  const wanted = place.type;
  const isOtherWidth = "name" in type && "name" in wanted && type.name && wanted.name && type.name !== wanted.name;
  return isOtherWidth ? "is not of the type that is matched" : undefined;
}

export function unknownInstanceOf(def: AdtDef): Ty {
  return { kind: "adt", def, args: def.params.map(() => UNKNOWN) };
}

function typeOfValue(value: Value): Ty {
  switch (value.kind) {
    case "int":
      return { kind: "int", name: undefined };
    case "float":
      return { kind: "float", name: undefined };
    case "tuple":
      return { kind: "tuple", elements: value.elements.map(() => UNKNOWN) };
    case "array":
      return { kind: "slice", element: UNKNOWN };
    case "variant":
      return unknownInstanceOf(value.variant.adt);
    case "reference":
      return UNKNOWN;
    default:
      return { kind: value.kind };
  }
}

/** Undefined if the value is not of the type. */
function constructorOf(value: Value, type: Ty): Constructor | undefined {
  switch (value.kind) {
    case "bool":
      return type.kind === "bool" ? { kind: "variant", index: BOOLEANS.indexOf(value.value) } : undefined;
    case "str":
      return type.kind === "str" ? { kind: "atom", text: JSON.stringify(value.value) } : undefined;
    case "reference":
      return type.kind === "reference" ? SOLE : undefined;
    case "tuple":
      return type.kind === "tuple" && type.elements.length === value.elements.length ? SOLE : undefined;
    case "array":
      return fitsLength(type, value.elements.length, false)
        ? { kind: "slice", prefix: value.elements.length }
        : undefined;
    case "variant":
      return type.kind === "adt" && type.def === value.variant.adt
        ? { kind: "variant", index: value.variant.index }
        : undefined;
    default: {
      const rank = rankOf(value, type);
      return rank === undefined
        ? undefined
        : { kind: type.kind === "float" ? "float" : "range", low: rank, high: rank };
    }
  }
}

/** Whether a slice pattern of so many elements suits the type. */
export function fitsLength(type: Ty, count: number, hasRest: boolean): boolean {
  if (type.kind !== "array") return type.kind === "slice";
  if (type.length.kind === "param") return hasRest && count === 0;
  return type.length.kind !== "const" || (hasRest ? count <= type.length.value : BigInt(count) === type.length.value);
}

/** A number's position in the order of its type. Floats take the even ranks, so that an excluded end has a rank too. */
function rankOf(value: Value, type: Ty): bigint | undefined {
  if (value.kind === "char" && type.kind === "char") return BigInt(value.value);
  if (value.kind === "float" && type.kind === "float") {
    return value.value.format.name === (type.name ?? "f64") ? floatOrdinal(value.value) * 2n : undefined;
  }
  if (value.kind !== "int" || type.kind !== "int") return undefined;
  if (!type.name) return value.value;
  // rustc wraps a literal that is too large, and leaves reporting it to `overflowing_literals`.
  return value.value < 0n && !INT_TYPES[type.name].signed ? undefined : wrap(value.value, INT_TYPES[type.name]);
}

export function lowerRange(
  origin: Origin & { readonly node: RangePattern },
  ends: readonly [Value | undefined, Value | undefined],
  remarks: Remarks,
): Lowered {
  const { node, place } = origin;
  for (const [index, end] of ends.entries()) {
    if (end?.kind !== "float" || !isNotANumber(end.value)) continue;
    return remarks.fault(origin, { kind: "nan", node: (index === 0 ? node.low : node.high) ?? node });
  }
  for (const end of ends) if (end) place.reveal(typeOfValue(end));
  const { type } = place;
  const [first, last] = ends.map((end) => end && rankOf(end, type));
  if ((ends[0] && first === undefined) || (ends[1] && last === undefined)) return remarks.mismatch(origin);
  const low = first ?? -UNBOUNDED;
  const high = last === undefined ? openEndFrom(low, type) : node.inclusive ? last : last - 1n;

  if (low <= high && leastRankOf(type) <= high) {
    return construct(origin, {
      kind: type.kind === "float" ? "float" : "range",
      low,
      high,
      isHalfOpen: !node.inclusive && last !== undefined,
    });
  }
  const wrapped = ends.some((end) => end?.kind === "int" && end.value !== rankOf(end, type));
  if (wrapped) return remarks.refuse(origin, "an end of a range lies outside its type");
  return remarks.fault(origin, { kind: "empty-range", node, isBelowMinimum: first === undefined });
}

/** rustc counts in 128 bits, so to it `u128::MAX..` is one value, while `u8::MAX..` is a range. */
function openEndFrom(low: bigint, type: Ty): bigint {
  const limits = type.kind === "int" && type.name ? INT_TYPES[type.name] : undefined;
  return limits?.bits === 128 && low === limits.max ? low : UNBOUNDED;
}

function leastRankOf(type: Ty): bigint {
  if (type.kind === "float") return -FLOAT_FORMATS[type.name ?? "f64"].infinityBits * 2n;
  return type.kind === "char" ? 0n : type.kind === "int" && type.name ? INT_TYPES[type.name].min : -UNBOUNDED;
}
