/** The result of a lookup, and the functions with which a caller picks one alternative from it. */
import { isExternalCrate } from "../expand/definition";
import { both, type Condition, either, implies, isPossible, not } from "../project/conditions";
import { type Database, sameElements } from "../query/database";
import { trimmed } from "../support/trimmed";
import { nameDependency } from "./cfg-dependency";
import type { Def, ItemDef } from "./defs";
import type { ResolvedVisibility } from "./visibility";

export type Namespace = "type" | "value" | "macro";

/** A name that is declared but cannot be resolved is unknown. Unlike an absent name, it still shadows outer names. */
export type PathResolution = Def | Unknown | Ambiguous;

export interface Unknown {
  readonly kind: "unknown";
}

export interface Ambiguous {
  readonly kind: "ambiguous";
  readonly candidates: readonly Def[];
}

export const UNRESOLVED: Unknown = { kind: "unknown" };

/** The root of a crate of procedural macros. Which macros it has is unknown, but it has no types or values. */
export const PROC_MACRO_ROOT: Unknown = { kind: "unknown" };

/** The condition under which a declaration, an import or a chain of them exists. */
export interface Guard {
  /** The condition in this view, with the options that the view knows filled in. */
  readonly condition: Condition;
  /** The condition across all configurations: a formula over features, platforms and all other options. */
  readonly presence: Condition;
  /**
   * The declarations and imports in the chain that have a `cfg`, beginning with the one nearest to the use of the name.
   */
  readonly via: readonly ItemDef[];
}

/**
 * One thing that a name may stand for. A lookup returns a list of them, in which earlier ones shadow later ones. Where
 * none of their conditions holds, the name is absent.
 */
export interface Alternative extends Guard {
  readonly target: PathResolution;
  readonly visibility: ResolvedVisibility;
}

export const ALWAYS: Guard = { condition: true, presence: true, via: [] };

export const NO_ALTERNATIVES: readonly Alternative[] = [];

/** The guard of a declaration within its scope. */
export function guardOf(def: ItemDef): Guard {
  const { ownCondition: condition, ownPresence: presence } = def;
  return presence === true && condition === true ? ALWAYS : { condition, presence, via: [def] };
}

export function under<G extends Guard>(outer: Guard, inner: G): G {
  if (outer.presence === true && outer.condition === true) return inner;
  return {
    ...inner,
    condition: both(outer.condition, inner.condition),
    presence: both(outer.presence, inner.presence),
    via: [...outer.via, ...inner.via],
  };
}

export function alternative(
  target: PathResolution,
  { condition, presence, via }: Guard,
  visibility: ResolvedVisibility = "public",
): Alternative {
  return { target, condition, presence, via, visibility };
}

export function certainly(target: PathResolution): readonly Alternative[] {
  return [alternative(target, ALWAYS)];
}

/** Whether one of the alternatives certainly holds in this view, so that a lookup need not search any further. */
export function isSettled(alternatives: readonly Alternative[]): boolean {
  return alternatives.some(({ condition }) => condition === true);
}

/** The alternatives that this view leaves possible under `assumption`, up to the first that must hold. */
export function possibleAlternatives(alternatives: readonly Alternative[], assumption: Condition): Alternative[] {
  const possible: Alternative[] = [];
  let covered: Condition = false;
  for (const each of alternatives) {
    if (each.condition !== true && !isPossible(both(assumption, each.condition))) continue;
    possible.push(each);
    covered = either(covered, each.condition);
    if (implies(assumption, covered)) break;
  }
  return possible;
}

/**
 * Picks the alternative that holds in code compiled only under `assumption`; undefined if the name is absent there. The
 * caller must pass the result's guard on. A caller that drops the guard uses `choose` instead.
 */
export function select(alternatives: readonly Alternative[], assumption: Condition): Alternative | undefined {
  const [first] = alternatives;
  if (!first || first.condition === true) return first;
  const possible = possibleAlternatives(alternatives, assumption);
  const [chosen] = possible;
  if (!chosen) return undefined;
  if (possible.some(({ target }) => target !== chosen.target)) {
    dependOn(
      possible,
      possible.map(({ condition }) => condition),
    );
    return alternative(UNRESOLVED, ALWAYS);
  }
  // An item that is switched off here may shadow the chosen one in another configuration.
  return alternatives
    .slice(0, alternatives.indexOf(chosen))
    .filter(({ condition }) => condition === false)
    .reduce(
      (left, { presence, via }) => under({ condition: true, presence: not(presence), via }, left),
      possible.reduce(joined),
    );
}

/** Merges two alternatives with the same target into one that holds when either does. */
export function joined<A extends Guard>(a: A, b: A): A {
  const [condition, presence] = [either(a.condition, b.condition), either(a.presence, b.presence)];
  return { ...a, condition, presence, via: presence === true ? [] : [...a.via, ...b.via] };
}

/** Like `select`, but returns only the target, and so records that the caller's result depends on the guard. */
export function choose(alternatives: readonly Alternative[], assumption: Condition): PathResolution | undefined {
  const chosen = select(alternatives, assumption);
  if (chosen) dependOnGuard(chosen);
  return chosen?.target;
}

/**
 * Records that a result depends on the guard, since in code that compiles, a name has another definition wherever its
 * guard fails. `cfg`s inside external crates count only for the enums, constants and aliases that matches and numbers
 * rest on. The user cannot mend a dependency's other alternatives, such as a vector type for each processor.
 */
export function dependOnGuard(chosen: Alternative): void {
  if (chosen.presence === true) return;
  const { target, via } = chosen;
  if (isEnumOrNumber(target) || via.some(({ crate }) => !isExternalCrate(crate))) dependOn([chosen]);
}

/** An alias counts too, since it may stand for an enum or a number type. */
function isEnumOrNumber(target: PathResolution): boolean {
  if (target.kind === "variant") return isEnumOrNumber(target.adt);
  return target.kind === "const" || target.kind === "alias" || (target.kind === "adt" && target.form === "enum");
}

function dependOn(guards: readonly Guard[], undecided?: readonly Condition[]): void {
  const defs = guards.flatMap(({ via }) => via);
  const crate = (defs.find((def) => !isExternalCrate(def.crate)) ?? defs[0])?.crate;
  const conditions = guards.map(({ presence }) => presence);
  crate?.db.mark(nameDependency(conditions, crate, defs, undecided));
}

export type ByName<S> = (scope: S, name: string, namespace: Namespace) => readonly Alternative[];

/** Memoises a search for a name. A search that depends on its own result finds nothing. */
export function tablesByNamespace<S extends { readonly db: Database }>(label: string, search: ByName<S>): ByName<S> {
  const options = { equals: sameAlternatives, onCycle: () => NO_ALTERNATIVES };
  const tables = new WeakMap<S, Partial<Record<Namespace, (name: string) => readonly Alternative[]>>>();
  return (scope, name, namespace) => {
    let own = tables.get(scope);
    if (!own) {
      own = { type: undefined, value: undefined, macro: undefined };
      tables.set(scope, own);
    }
    own[namespace] ??= scope.db.table(label, (key: string) => trimmed(search(scope, key, namespace)), options);
    return own[namespace](name);
  };
}

export function sameAlternative(a: Alternative | undefined, b: Alternative | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.target === b.target &&
    a.visibility === b.visibility &&
    a.condition === b.condition &&
    a.presence === b.presence &&
    sameElements(a.via, b.via)
  );
}

export function sameAlternatives(a: readonly Alternative[], b: readonly Alternative[]): boolean {
  return a.length === b.length && a.every((each, index) => sameAlternative(each, b[index]));
}
