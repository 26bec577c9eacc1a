import type { FieldExpr } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { type FieldDef, isStandard } from "../../names/defs";
import { isVisibleFrom } from "../../names/visibility";
import { peelReferences, type Ty } from "../../types/ty";
import { roleOf } from "../calls";

/** A field of a struct, the index of one in a tuple, or a name for something else that a value has. */
export type PartKey = FieldDef | string;

/** Of a slice, an array, a `Vec` or a string. */
export const LENGTH = "length";
/** Any one element of those, or any item of an iterator. */
export const ELEMENT = "element";
/** What is in the `Some` or `Ok`, if it is one. */
export const PAYLOAD = "payload";

const MAX_DEPTH = 8;

/**
 * Storage that an analysis follows: a variable or a temporary, or a part of one. A reference is not told from its target,
 * since the borrow checker lets nothing else change that while the reference is in use.
 */
export class Slot {
  readonly root: Slot;
  readonly path: readonly PartKey[];
  readonly parts = new Map<PartKey, Slot>();
  /** It stands for any number of values, perhaps none, so it cannot be compared with another slot. */
  readonly isSummary: boolean;

  constructor(parent?: Slot, key?: PartKey) {
    this.root = parent?.root ?? this;
    this.path = parent && key !== undefined ? [...parent.path, key] : [];
    this.isSummary = key === ELEMENT || key === PAYLOAD || (parent?.isSummary ?? false);
  }

  /** Undefined for a part that lies too deep to follow. */
  part(key: PartKey): Slot | undefined {
    if (!this.parts.has(key) && this.path.length < MAX_DEPTH) this.parts.set(key, new Slot(this, key));
    return this.parts.get(key);
  }

  isWithin(outer: Slot): boolean {
    return this.root === outer.root && outer.path.every((key, index) => this.path[index] === key);
  }
}

/** Undefined if someone's `Deref` stands between the receiver and the field, or if it is a union's. */
export function keyOfField(body: Body, { receiver, field }: FieldExpr): PartKey | undefined {
  const type = peelReferences(body.typeOf(receiver));
  if (type.kind === "tuple") return field;
  const fields = type.kind === "adt" && type.def.form === "struct" ? type.def.variants[0]?.fields : undefined;
  const found = fields?.find((each) => each.name === field && isVisibleFrom(each, body.owner.module));
  return keyOf(found);
}

/** Undefined for the fields of a union, and of any variant but `Some` and `Ok`. */
export function keyOf(field: FieldDef | undefined): PartKey | undefined {
  if (roleOf(field?.variant) === "wraps") return PAYLOAD;
  const isPlain =
    field?.variant.adt.form === "struct" && field.variant.fields.every(({ condition }) => condition === true);
  // Changing an end of a standard range changes its items too.
  return isPlain && !field.variant.adt.crate.isStandardLibrary ? field : undefined;
}

/** Whether it has a length that the standard library keeps, and is indexed by numbers below that. */
export function isSequence(whole: Ty): boolean {
  const type = peelReferences(whole);
  if (type.kind === "adt") return isStandard(type.def, "Vec") || isStandard(type.def, "String");
  return type.kind === "slice" || type.kind === "array" || type.kind === "str";
}
