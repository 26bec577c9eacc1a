/** Which old variants a new one resembles. Code that singles one of those out is the likeliest to need the new one too. */
import { fingerprint } from "../matches/forms";
import type { VariantDef } from "../names/defs";

export type Kinship = "name" | "fields" | "place";

/** The old variants that a new one is akin to, each with the strongest reason. `old` has them all, in their order. */
export function kinOf(variant: VariantDef, old: readonly VariantDef[]): Map<VariantDef, Kinship> {
  // What many variants have in common tells nothing about any of them.
  const ifRare = (sharing: readonly VariantDef[]): readonly VariantDef[] =>
    sharing.length <= Math.max(2, Math.min(old.length / 3, MOST_KIN)) ? sharing : [];
  const byName = wordsOf(variant).flatMap((word) => ifRare(old.filter((each) => wordsOf(each).includes(word))));
  const byFields = variant.fields.length > 0 ? ifRare(old.filter((each) => fieldsOf(each) === fieldsOf(variant))) : [];
  const neighbours = [
    old.findLast(({ index }) => index < variant.index),
    old.find(({ index }) => index > variant.index),
  ].filter((each) => each !== undefined);
  // A variant is put beside its kin, and its other neighbour then belongs to the next group.
  const isBesideKin = neighbours.some((each) => byName.includes(each) || byFields.includes(each));
  const byPlace = isBesideKin || isSortedIn(variant) ? [] : neighbours;
  const as = (kinship: Kinship, variants: readonly VariantDef[]): [VariantDef, Kinship][] =>
    variants.map((each) => [each, kinship]);
  return new Map([...as("place", byPlace), ...as("fields", byFields), ...as("name", byName)]);
}

const MOST_KIN = 8;

/** A shorter enum may be in alphabetical order by chance. */
const FEWEST_SORTED = 20;

/** Whether the alphabet has chosen its place. */
function isSortedIn({ adt, index }: VariantDef): boolean {
  const names = adt.variants.slice(Math.max(0, index - 2), index + 3).map(({ name }) => name.toLowerCase());
  return adt.variants.length >= FEWEST_SORTED && names.length === 5 && names.join() === names.toSorted().join();
}

/** `AsyncFn`, `ASYNC_FN` and `Async2Fn` all have `async` and `fn`. */
function wordsOf({ name }: VariantDef): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? []).map((word) => word.toLowerCase());
}

function fieldsOf({ syntax }: VariantDef): string {
  return fingerprint(syntax.fields.map(({ type }) => type));
}
