/**
 * A derive is taken not to write what is also written by hand. One in a `cfg_attr` may, since the code that is written by
 * hand is often its stand-in for the other configurations.
 */
import type { AdtDef } from "../names/defs";
import { mayDeriveMembers } from "../names/procedural";
import { type ActiveAttribute, activeAttributes } from "../project/cfg";
import { type Supplier, whenAttributed } from "./supplier";

/** The names of the derives that the type has in some configurations only. */
export function namesOfConditionalDerives({ crate, head }: AdtDef): string[] {
  return derivesIn(activeAttributes(head.attributes, crate.openCfg))
    .filter(({ condition }) => condition !== true)
    .map(({ name }) => name);
}

/** When the type has a derive of that name. */
export function whenDerived({ crate, anchor, head }: AdtDef, name: string): Supplier {
  const named = (attributes: readonly ActiveAttribute[]): Derive[] =>
    derivesIn(attributes).filter((each) => each.name === name);
  const when = whenAttributed(crate, head.attributes, (each) => named([each]).length > 0);
  if (typeof when.presence === "boolean") return when;
  const starts = named(activeAttributes(head.attributes, crate.openCfg)).map(({ written }) => written.start);
  const predicates = (head.attributes ?? []).flatMap(({ start, args = [] }) =>
    starts.includes(start) ? args.slice(0, 1) : [],
  );
  return { ...when, restriction: { kind: "cfg", sources: () => [{ crate, anchor, predicates }] } };
}

type Derive = Pick<ActiveAttribute, "name" | "condition" | "written">;

function derivesIn(attributes: readonly ActiveAttribute[]): Derive[] {
  return attributes
    .filter(({ name }) => name === "derive")
    .flatMap(({ args = [], condition, written }) =>
      args.map(({ name }) => ({ name: name.split("::").at(-1) ?? name, condition, written })),
    );
}

/** When each of the type's conditional derives applies, if it may write more than impls of traits. */
export function conditionalDerivesOf(adt: AdtDef): Supplier[] {
  const { crate, head } = adt;
  if (!head.attributes?.some(({ name }) => name === "cfg_attr")) return [];
  return activeAttributes(head.attributes, crate.openCfg)
    .filter(({ name, condition }) => name === "derive" && condition !== true)
    .filter(({ args = [] }) => args.some(({ name }) => mayDeriveMembers(adt, name)))
    .map(({ start, condition }) => ({
      condition: adt.attributes.find((each) => each.start === start)?.condition ?? false,
      presence: condition,
    }));
}
