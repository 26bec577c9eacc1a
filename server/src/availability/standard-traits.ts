/** The standard traits that a struct or an enum has only through a derive or an impl that names it. */
import type { Crate } from "../names/crate";
import type { TraitDef } from "../names/defs";
import { standardItem } from "../names/resolve";

/** A trait with an impl for every type, as `From` and `IntoIterator` have, does not belong here. */
const PATHS =
  `clone::Clone cmp::Ord cmp::PartialEq cmp::PartialOrd default::Default error::Error fmt::Debug fmt::Display
  fmt::Write hash::Hash hash::Hasher io::BufRead io::Read io::Seek io::Write iter::DoubleEndedIterator
  iter::ExactSizeIterator iter::Extend iter::FromIterator iter::Iterator str::FromStr`.split(/\s+/);

export function explicitTraitsNamed(crate: Crate, name: string): TraitDef[] {
  return PATHS.filter((path) => path.endsWith(`::${name}`))
    .map((path) => standardItem(crate, path))
    .filter((found) => found?.kind === "trait");
}

export function isExplicitTrait(trait: TraitDef): boolean {
  return explicitTraitsNamed(trait.crate, trait.name).includes(trait);
}
