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
  const [previous, next] = [
    old.findLast(({ index }) => index < variant.index),
    old.find(({ index }) => index > variant.index),
  ];
  // A variant that is put last may have no other reason to be there.
  const byPlace = next ? [...(previous ? [previous] : []), next] : previous ? [previous] : [];
  const as = (kinship: Kinship, variants: readonly VariantDef[]): [VariantDef, Kinship][] =>
    variants.map((each) => [each, kinship]);
  return new Map([...as("place", byPlace), ...as("fields", byFields), ...as("name", byName)]);
}

const MOST_KIN = 8;

/** `AsyncFn`, `ASYNC_FN` and `Async2Fn` all have `async` and `fn`. */
function wordsOf({ name }: VariantDef): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? []).map((word) => word.toLowerCase());
}

function fieldsOf({ syntax }: VariantDef): string {
  return fingerprint(syntax.fields.map(({ type }) => type));
}
