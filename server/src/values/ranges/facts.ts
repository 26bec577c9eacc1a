/** What is known of one value: its range, how it compares with variables, and the same of its parts. */

import type { Node } from "../../body/nodes";
import type { Crate } from "../../names/crate";
import {
  greatest,
  type IntRange,
  isSubrange,
  joinRanges,
  meetRanges,
  rangeOfInterval,
  rangeOfType,
  single,
} from "../../numeric";
import { amended } from "../../support/amended";
import { peelReferences, type Ty } from "../../types/ty";
import { intTypeOf, ordinalOf, partsOf, sizeOf, type Value, withoutReferences } from "../constants";
import { ELEMENT, keyOf, LENGTH, type PartKey, type Slot } from "../dataflow/slots";

/** The content of a slot, plus a constant. */
export interface Term {
  readonly slot: Slot;
  readonly offset: bigint;
}

export interface Bounds {
  /** A `char` and a `bool` are numbers here. */
  readonly range?: IntRange;
  /** The test, pattern or expression that set each end of the range. An end without one is that of the type. */
  readonly lowFrom?: Node;
  readonly highFrom?: Node;
  /** The range might be narrower if every type, constant and macro that it rests on were known. */
  readonly isInDoubt?: boolean;
}

export interface Facts extends Bounds {
  readonly atLeast?: readonly Term[];
  readonly atMost?: readonly Term[];
  readonly parts?: ReadonlyMap<PartKey, Facts>;
}

export interface NumberFacts extends Facts {
  readonly range: IntRange;
}

export const NO_FACTS: Facts = {};
export const IN_DOUBT: Facts = { isInDoubt: true };

export function isNumber(facts: Facts | undefined): facts is NumberFacts {
  return facts?.range !== undefined;
}

export function exactly(value: bigint | number): NumberFacts {
  return { range: rangeOfInterval(single(BigInt(value))) };
}

export function between(low: bigint, high: bigint): Facts {
  return low <= high ? { range: rangeOfInterval({ low, high }) } : NO_FACTS;
}

export function withParts(...parts: readonly (readonly [PartKey, Facts | undefined])[]): Facts {
  const known = parts.filter((part): part is [PartKey, Facts] => part[1] !== undefined && part[1] !== NO_FACTS);
  return known.length > 0 ? { parts: new Map(known) } : NO_FACTS;
}

export function partOf(whole: Facts, key: PartKey | undefined): Facts {
  return (key !== undefined && whole.parts?.get(key)) || (whole.isInDoubt ? IN_DOUBT : NO_FACTS);
}

const BOOLEANS = rangeOfInterval({ low: 0n, high: 1n });
const CHARACTERS = rangeOfInterval({ low: 0n, high: 0x10ffffn });

/** All the values of an integer type of known width, of `char` or of `bool`, also behind references. */
export function wholeRangeOf(whole: Ty, crate: Crate): IntRange | undefined {
  const type = peelReferences(whole);
  const integer = intTypeOf(type, crate);
  return integer
    ? rangeOfType(integer)
    : type.kind === "char"
      ? CHARACTERS
      : type.kind === "bool"
        ? BOOLEANS
        : undefined;
}

/** Gives the facts a range inside `whole`. In code with type errors they may be about a value of another type. */
export function cutTo(facts: Facts, whole: IntRange, origin?: Node): NumberFacts {
  const { range, lowFrom = origin, highFrom = origin } = facts;
  if (!range) return amended(facts, { range: whole });
  if (!isSubrange(range, whole)) return { range: whole, isInDoubt: facts.isInDoubt };
  return amended(facts, {
    range,
    lowFrom: range.low > whole.low ? lowFrom : undefined,
    highFrom: range.high < whole.high ? highFrom : undefined,
  });
}

/** Undefined if no value is left. */
export function narrowed<T extends NumberFacts>(facts: T, by: IntRange, origin: Node | undefined): T | undefined {
  const range = meetRanges(facts.range, by);
  if (!range || range === facts.range) return range && facts;
  const lowFrom = range.low > facts.range.low ? origin : facts.lowFrom;
  return { ...facts, range, lowFrom, highFrom: range.high < facts.range.high ? origin : facts.highFrom };
}

export function joinBounds(a: Bounds, b: Bounds): Bounds {
  if (a === b) return a;
  const isInDoubt = a.isInDoubt || b.isInDoubt;
  if (!a.range || !b.range) return isInDoubt ? IN_DOUBT : NO_FACTS;
  const lowFrom = (a.range.low <= b.range.low ? a : b).lowFrom;
  const highFrom = (a.range.high >= b.range.high ? a : b).highFrom;
  return { range: joinRanges(a.range, b.range), lowFrom, highFrom, isInDoubt };
}

/** It keeps nothing of how they compare with variables. */
export function joinFacts(a: Facts, b: Facts): Facts {
  const parts = [...(a.parts ?? [])].map(([key, part]) => [key, joinFacts(part, partOf(b, key))] as const);
  const { range, lowFrom, highFrom, isInDoubt } = joinBounds(a, b);
  return { range, lowFrom, highFrom, isInDoubt, ...withParts(...parts) };
}

/** Without the terms on the slots that `isGone` names. */
export function withoutTerms(facts: Facts, isGone: (slot: Slot) => boolean): Facts {
  const { atLeast, atMost, parts } = facts;
  if (!atLeast && !atMost && !parts) return facts;
  return amended(facts, {
    atLeast: atLeast?.filter(({ slot }) => !isGone(slot)),
    atMost: atMost?.filter(({ slot }) => !isGone(slot)),
    parts: parts && new Map([...parts].map(([key, part]) => [key, withoutTerms(part, isGone)])),
  });
}

/** Nobody relies on two values being closer than this, and such terms would crowd out the useful ones. */
const MAX_OFFSET = 1n << 16n;

export function shiftTerms(terms: readonly Term[] | undefined, by: bigint): readonly Term[] {
  const shifted = (terms ?? []).map(({ slot, offset }) => ({ slot, offset: offset + by }));
  return shifted.filter(({ offset }) => -MAX_OFFSET < offset && offset < MAX_OFFSET);
}

/** The least that `high - low` can be. */
export function leastDifference(high: NumberFacts, low: NumberFacts): bigint {
  let least = high.range.low - low.range.high;
  for (const under of high.atLeast ?? []) {
    for (const over of low.atMost ?? []) {
      if (under.slot === over.slot) least = greatest(least, under.offset - over.offset);
    }
  }
  return least;
}

/** The elements of a longer table are not gone through. */
const MAX_ELEMENTS = 1024;

export function factsOfList(elements: readonly Facts[]): Facts {
  const isShort = elements.length > 0 && elements.length <= MAX_ELEMENTS;
  const element = isShort ? elements.reduce(joinFacts, elements[0] ?? NO_FACTS) : undefined;
  return withParts([LENGTH, exactly(elements.length)], [ELEMENT, element]);
}

/** A table is named in many places. */
const factsOfTables = new WeakMap<Value, Facts>();

export function factsOfConstant(whole: Value): Facts {
  const value = withoutReferences(whole);
  if (value.kind !== "array") return factsOfValue(value);
  const facts = factsOfTables.get(value) ?? factsOfValue(value);
  factsOfTables.set(value, facts);
  return facts;
}

function factsOfValue(value: Value): Facts {
  const number = ordinalOf(value);
  if (number !== undefined) return exactly(number);
  if (value.kind === "str") return withParts([LENGTH, exactly(Buffer.byteLength(value.value))]);
  const parts = partsOf(value) ?? [];
  if (value.kind === "array" && sizeOf(value) > MAX_ELEMENTS) return withParts([LENGTH, exactly(parts.length)]);
  if (value.kind === "array") return factsOfList(parts.map(factsOfConstant));
  const keyAt = (index: number): PartKey | undefined =>
    value.kind === "variant" ? keyOf(value.variant.fields[index]) : String(index);
  return withParts(...parts.flatMap((part, index) => keyed(keyAt(index), factsOfConstant(part))));
}

/** For `flatMap`, where a part may be one that is not followed. */
export function keyed(key: PartKey | undefined, facts: Facts): (readonly [PartKey, Facts])[] {
  return key === undefined ? [] : [[key, facts]];
}
