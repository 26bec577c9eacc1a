/**
 * Lookups return conditions with their answers and record nothing. Types and values carry no conditions, so code that
 * picks one alternative, or reads a type or a body with parts under a `cfg`, records a `CfgDependency`. A check that
 * rests on no `CfgDependency` has the same result in every configuration.
 */
import { evaluateCfg, predicatesIn } from "../project/cfg";
import type { Condition } from "../project/conditions";
import { Mark } from "../query/database";
import type { Anchor } from "../sources/source-file";
import type { Attribute, Meta } from "../syntax";
import type { Crate } from "./crate";
import type { ItemDef } from "./defs";

/** `cfg` predicates as they are written. Their spans are relative to the anchor. */
export interface CfgSource {
  readonly crate: Crate;
  readonly anchor: Anchor;
  readonly predicates: readonly Meta[];
}

export class CfgDependency extends Mark {
  constructor(
    /** Formulas over all options. The result may differ in a configuration where one of them evaluates differently. */
    readonly conditions: readonly Condition[],
    /** The crate whose code has the `cfg`s. */
    readonly crate: Crate,
    /** What the `cfg`s decide: which definition a name means, or which parts a type or a body has. */
    readonly on: "name" | "shape",
    readonly sources: () => readonly CfgSource[],
    /** If this view could not pick a definition, the condition of each candidate in this view. */
    readonly undecided: readonly Condition[] = [],
  ) {
    super();
  }
}

type Owner = Pick<ItemDef, "crate" | "anchor">;

/** The dependency on attributes that stand on parts of a type or a body; undefined if none of them is a `cfg`. */
export function shapeDependency(
  { crate, anchor }: Owner,
  attributes: readonly Attribute[] | undefined,
  undecided?: readonly Condition[],
): CfgDependency | undefined {
  const predicates = predicatesIn(attributes);
  if (predicates.length === 0) return undefined;
  const conditions = predicates.map((predicate) => evaluateCfg(predicate, crate.openCfg));
  return new CfgDependency(conditions, crate, "shape", () => [{ crate, anchor, predicates }], undecided);
}

export function dependOnShape(
  owner: Owner,
  attributes: readonly Attribute[] | undefined,
  undecided?: readonly Condition[],
): void {
  const dependency = shapeDependency(owner, attributes, undecided);
  if (dependency) owner.crate.db.mark(dependency);
}

/** `defs` are the declarations with a `cfg` that the conditions come from. */
export function nameDependency(
  conditions: readonly Condition[],
  crate: Crate,
  defs: readonly ItemDef[],
  undecided?: readonly Condition[],
): CfgDependency {
  return new CfgDependency(conditions, crate, "name", () => defs.flatMap(cfgSourcesOf), undecided);
}

/** The `cfg`s on an item, and on the impl, `extern` block or macro calls that it is written in. */
export function cfgSourcesOf(def: ItemDef): CfgSource[] {
  const { crate, anchor, head, container } = def;
  const predicates = predicatesIn(head.attributes);
  const outer = container && container.kind !== "module" && container.kind !== "block" ? cfgSourcesOf(container) : [];
  return predicates.length > 0 ? [{ crate, anchor, predicates }, ...outer] : outer;
}
