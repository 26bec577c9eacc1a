import { anyOf, both, type Condition, implies, isPossible } from "../project/conditions";
import type { Database } from "../query/database";
import { trimmed } from "../support/trimmed";
import type { Def } from "./defs";
import { markRivalry } from "./gates";
import type { ResolvedVisibility } from "./visibility";

export type Namespace = "type" | "value" | "macro";

/** Being declared but out of reach is not the same as being absent: only an absent name lets an outer one through. */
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

/** One thing that a name may stand for. Under unknown `cfg`s there can be several; earlier ones shadow later ones. */
export interface Alternative {
  readonly target: PathResolution;
  readonly condition: Condition;
  readonly visibility: ResolvedVisibility;
}

export const NO_ALTERNATIVES: readonly Alternative[] = [];

export function certainly(target: PathResolution): readonly Alternative[] {
  return [{ target, condition: true, visibility: "public" }];
}

/** Whether nothing that comes after these can matter. */
export function isSettled(candidates: readonly Alternative[]): boolean {
  return candidates.some((candidate) => candidate.condition === true);
}

/** What the name stands for in code that is compiled only under `assumption`. */
export function choose(candidates: readonly Alternative[], assumption: Condition): PathResolution | undefined {
  const [first] = candidates;
  if (!first || first.condition === true || candidates.length === 1) return first?.target;
  let chosen: PathResolution | undefined;
  let covered: Condition = false;
  for (const { target, condition } of candidates) {
    if (!isPossible(both(assumption, condition))) continue;
    if (chosen && chosen !== target) return leftInDoubt(candidates);
    chosen = target;
    covered = anyOf([covered, condition]);
    if (implies(assumption, covered)) break;
  }
  return chosen ?? UNRESOLVED;
}

function leftInDoubt(candidates: readonly Alternative[]): Unknown {
  const def = candidates
    .map(({ target }) => (target.kind === "type-param" ? target.owner : target))
    .find((target) => "db" in target);
  if (def) markRivalry(def.db, candidates);
  return UNRESOLVED;
}

export type ByName<S> = (scope: S, name: string, namespace: Namespace) => readonly Alternative[];

/** Memoises a search for a name. One that meets itself finds nothing. */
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

export function sameAlternatives(a: readonly Alternative[], b: readonly Alternative[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ target, visibility, condition }, index) => {
      const other = b[index];
      return (
        target === other?.target &&
        visibility === other.visibility &&
        (condition === other.condition || JSON.stringify(condition) === JSON.stringify(other.condition))
      );
    })
  );
}
