import type { Interval } from "../numeric";

/** Beyond every integer of every type. It is the open end of `5..`, and of `usize`, whose width is not fixed. */
export const UNBOUNDED = 1n << 130n;

/** What a pattern asks of the outermost layer of a value. */
export type Constructor =
  /** One of a list. A struct, a tuple and a reference are lists of one, and `bool` is a list of two. */
  | { readonly kind: "variant"; readonly index: number }
  /**
   * The ends of a float range are ranks in the order of floats. As in rustc, one can cover another, but two cannot join
   * forces. Both ends are included, also where the range was written `a..b`, which `isHalfOpen` records.
   */
  | ({ readonly kind: "range" | "float"; readonly isHalfOpen?: boolean } & Interval)
  /** `[a, b]` has no suffix; `[a, b, ..]` has a suffix of 0. */
  | { readonly kind: "slice"; readonly prefix: number; readonly suffix?: number }
  /** A string, or a constant of unknown value: it covers only its namesakes. */
  | { readonly kind: "atom"; readonly text: string };

/** A pattern reduced to what it matches. `source` is the caller's own. */
export type Pat<S> =
  | { readonly kind: "wildcard"; readonly source: S }
  | { readonly kind: "or"; readonly source: S; readonly alternatives: readonly Pat<S>[] }
  | ConstructorPat<S>;

export interface ConstructorPat<S> {
  readonly kind: "constructor";
  readonly source: S;
  readonly head: Constructor;
  /** A field that is left out matches anything. */
  readonly fields: readonly (Pat<S> | undefined)[];
}

export interface Clause<S> {
  readonly pattern: Pat<S>;
  readonly guarded: boolean;
}

/** A hidden variant exists but is not to be named; an absent one is not compiled. */
export type VariantStatus = "visible" | "hidden" | "absent";

export type ConstructorSet =
  /** An open list may gain variants, so only a wildcard covers it. */
  | { readonly kind: "variants"; readonly count: number; readonly open: boolean }
  | { readonly kind: "integers"; readonly intervals: readonly Interval[] }
  /** With a length, an array. */
  | { readonly kind: "slices"; readonly length?: number }
  | { readonly kind: "unlistable" }
  /** `!`, or an enum without variants. */
  | { readonly kind: "none" };

/**
 * All that the algorithm knows about types. A *place* is a position in the scrutinee: the scrutinee itself, or a field of
 * a place. Each question is asked as late as possible, since the answer may cost a trip to another crate.
 */
export interface Places<P> {
  /** Empty cases may be left out even where the place may not hold a valid value. */
  readonly exhaustivePatterns: boolean;
  constructorsOf(place: P): ConstructorSet;
  statusOf(place: P, variant: number): VariantStatus;
  fieldsOf(place: P, variant: number): readonly P[];
  elementOf(place: P): P;
  isEmpty(place: P): boolean;
  isEmptyVariant(place: P, variant: number): boolean;
  /** False behind a reference, a pointer or a union field. */
  isKnownValid(place: P): boolean;
}

/** `wildcard` is any value at all; `unlisted` is any that the patterns do not name and that cannot be listed. */
export type WitnessHead = Constructor | { readonly kind: "wildcard" | "unlisted" };

/** A set of values, in the form of a pattern. */
export interface Witness<P> {
  readonly place: P;
  readonly head: WitnessHead;
  readonly fields: readonly Witness<P>[];
}

export const WILDCARD: WitnessHead = { kind: "wildcard" };
export const UNLISTED: WitnessHead = { kind: "unlisted" };

export function fieldPlaces<P>(places: Places<P>, place: P, head: WitnessHead): readonly P[] {
  if (head.kind === "variant") return places.fieldsOf(place, head.index);
  return head.kind === "slice" ? new Array<P>(arityOf(head)).fill(places.elementOf(place)) : [];
}

export type Slice = Extract<Constructor, { kind: "slice" }>;

export function allowsLength(slice: Slice, length: number): boolean {
  return slice.suffix === undefined ? slice.prefix === length : arityOf(slice) <= length;
}

export function arityOf(slice: Slice): number {
  return slice.prefix + (slice.suffix ?? 0);
}

/** Where a pattern's field stands among `arity` fields: the suffix of a slice pattern counts from the end. */
export function positionOf(head: Constructor, field: number, arity: number): number {
  return head.kind === "slice" && field >= head.prefix ? field + arity - arityOf(head) : field;
}

/** A witness that says nothing about its fields. */
export function shallowWitness<P>(places: Places<P>, place: P, head: WitnessHead): Witness<P> {
  const fields = fieldPlaces(places, place, head).map((field) => ({ place: field, head: WILDCARD, fields: [] }));
  return { place, head, fields };
}

export function childPatterns<S>(pattern: Pat<S>): readonly (Pat<S> | undefined)[] {
  return pattern.kind === "or" ? pattern.alternatives : pattern.kind === "constructor" ? pattern.fields : [];
}

export function somePattern<S>(pattern: Pat<S>, test: (part: Pat<S>) => boolean): boolean {
  return test(pattern) || childPatterns(pattern).some((child) => child !== undefined && somePattern(child, test));
}

export function alternativesOf<S>(pattern: Pat<S>): readonly Pat<S>[] {
  return pattern.kind === "or" ? pattern.alternatives.flatMap(alternativesOf) : [pattern];
}
