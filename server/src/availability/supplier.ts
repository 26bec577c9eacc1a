/** What may supply a name, and in which configurations. Where no supplier of a name is there, the name is absent. */
import type { Guard } from "../names/alternatives";
import { type CfgSource, cfgSourcesOf } from "../names/cfg-dependency";
import type { Crate } from "../names/crate";
import type { ImportDef, ItemDef } from "../names/defs";
import {
  type ActiveAttribute,
  activeAttributes,
  type CfgOptions,
  predicatesIn,
  writtenCondition,
} from "../project/cfg";
import { anyOf, both, type Condition, either, implies, not } from "../project/conditions";
import type { StandardCrate } from "../project/standard-names";
import type { Attribute } from "../syntax";

/** One predicate as this view has it, and over all configurations. */
export type When = Pick<Guard, "condition" | "presence">;

/** Why a declaration is in some configurations only. */
export type Restriction =
  | { readonly kind: "cfg"; readonly sources: () => readonly CfgSource[] }
  /** The dependency with this key is optional, or for some platforms or for tests. */
  | { readonly kind: "dependency"; readonly key: string }
  /** The item at this path of the standard library needs a crate that `no_std` takes away. */
  | { readonly kind: "no_std"; readonly path: readonly string[] }
  | { readonly kind: "platform" };

export interface Supplier extends When {
  /** Set on a declaration of the name. Without it, the supplier only may have the name, as a macro call may. */
  readonly restriction?: Restriction;
  /** This view switches the supplier off, and another view can tell whether it has the name. */
  readonly needsView?: boolean;
  /** The glob that may bring the name from where we cannot follow. */
  readonly glob?: ImportDef;
  /** Set if the name stands for the root of that crate. */
  readonly standardCrate?: StandardCrate;
}

export const EVERYWHERE: Supplier = { condition: true, presence: true };

/** Supplies nothing. It stands before suppliers that are costly to list, so that the search can end there. */
export const BEFORE_COSTLY: Supplier = { condition: false, presence: false };

/** Whether one of the suppliers is there in every configuration that has `presence`. */
export function covers(suppliers: Iterable<Supplier>, presence: Condition): boolean {
  let covered: Condition = false;
  for (const supplier of suppliers) {
    covered = either(covered, supplier.presence);
    if (implies(presence, covered)) return true;
  }
  return false;
}

export function together(a: When, b: When): When {
  return { condition: both(a.condition, b.condition), presence: both(a.presence, b.presence) };
}

export function unless({ condition, presence }: When): When {
  return { condition: not(condition), presence: not(presence) };
}

/** `evaluate` is given the crate's options in this view, and then with none filled in. */
export function inBothWays(crate: Crate, evaluate: (options: CfgOptions) => Condition): When {
  return { condition: evaluate(crate.cfg), presence: evaluate(crate.openCfg) };
}

/** When an attribute that `isMeant` accepts is in force, which one inside a `cfg_attr` is only under its predicate. */
export function whenAttributed(
  crate: Crate,
  written: readonly Attribute[] | undefined,
  isMeant: (attribute: ActiveAttribute) => boolean,
): When {
  return inBothWays(crate, (options) =>
    anyOf(
      activeAttributes(written, options)
        .filter(isMeant)
        .map(({ condition }) => condition),
    ),
  );
}

export function declaredBy(defs: readonly ItemDef[], { condition, presence }: When): Supplier {
  if (presence === true && condition === true) return EVERYWHERE;
  return { condition, presence, restriction: { kind: "cfg", sources: () => defs.flatMap(cfgSourcesOf) } };
}

/** For a field, a variant or another part of `owner` that has attributes of its own. */
export function declaredWith({ crate, anchor }: ItemDef, attributes: readonly Attribute[] | undefined): Supplier {
  const when = inBothWays(crate, (options) => writtenCondition(attributes, options));
  if (when.presence === true && when.condition === true) return EVERYWHERE;
  return {
    ...when,
    restriction: { kind: "cfg", sources: () => [{ crate, anchor, predicates: predicatesIn(attributes) }] },
  };
}

export function mayBeIn({ condition, presence }: When): Supplier {
  return { condition, presence, needsView: condition === false };
}

/** Says that the name is declared under a restriction, where no declaration of it can be there. */
export function nowhere(restriction: Restriction): Supplier {
  return { condition: false, presence: false, restriction };
}
