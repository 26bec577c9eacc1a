/**
 * A derive is taken not to write what is also written by hand. One in a `cfg_attr` may, since the code that is written by
 * hand is often its stand-in for the other configurations.
 */
import type { AdtDef } from "../names/defs";
import { mayDeriveMembers } from "../names/procedural";
import { activeAttributes } from "../project/cfg";
import type { Supplier } from "./supplier";

/** When each of the type's conditional derives applies, if it may write more than impls of traits. */
export function conditionalDerivesOf(adt: AdtDef): Supplier[] {
  const { crate, item } = adt;
  if (!item.attributes?.some(({ name }) => name === "cfg_attr")) return [];
  return activeAttributes(item.attributes, crate.openCfg)
    .filter(({ name, condition }) => name === "derive" && condition !== true)
    .filter(({ args = [] }) => args.some(({ name }) => mayDeriveMembers(adt, name)))
    .map(({ start, condition }) => ({
      condition: adt.attributes.find((each) => each.start === start)?.condition ?? false,
      presence: condition,
    }));
}
