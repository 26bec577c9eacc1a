/**
 * Guesses which matches lack an arm, from their syntax and the names in their patterns. The guess decides only what is
 * checked first, so that such an error does not wait for the code around it, which may need half the dependencies.
 */
import type { Check } from "../checks/check";
import { nonExhaustiveMatch } from "../checks/patterns/non-exhaustive-match";
import type { AdtDef, ItemDef } from "../names/defs";
import { writtenNames } from "../names/name-table";
import { forEachChild, hasWord, type MatchExpr, type Node, type Path } from "../syntax";
import { Lowering } from "../types/lower";

export interface Suspect {
  readonly def: ItemDef;
  /** Finds the missing arm, if there is one, and looks at nothing else in the item. */
  readonly check: Check;
}

/** Yields undefined after other work, so that the caller can pause. */
export function* suspectsAmong(defs: readonly ItemDef[]): Generator<Suspect | undefined, void> {
  const byDistance: { def: ItemDef; match: MatchExpr; paths: readonly Path[] }[][] = [[], [], [], []];
  for (const def of defs) {
    for (const match of matchesWithoutCatchAll(def)) {
      const patterns = nodesIn(match.arms.map(({ pattern }) => pattern));
      const paths = patterns.flatMap((node) => ("path" in node && node.path.segments.length > 1 ? node.path : []));
      const distance = paths.reduce((most, path) => Math.max(most, distanceOf(path, def)), 0);
      if (distance > 0) byDistance[distance]?.push({ def, match, paths });
      else if (leavesOutVariant(paths, def)) yield { def, check: checkOf(match) };
    }
    yield undefined;
  }
  for (const { def, match, paths } of byDistance.flat()) {
    yield leavesOutVariant(paths, def) ? { def, check: checkOf(match) } : undefined;
  }
}

function matchesWithoutCatchAll({ kind, anchor: { file, key } }: ItemDef): MatchExpr[] {
  const body = kind === "function" && key && hasWord(file.bodyText(key) ?? "", "match") && file.body(key);
  const isCatchAll = ({ pattern, guard }: MatchExpr["arms"][number]): boolean =>
    !guard && (pattern.kind === "WildcardPattern" || pattern.kind === "IdentPattern");
  return nodesIn(body ? [body] : [])
    .filter((node) => node.kind === "MatchExpr")
    .filter(({ arms }) => !arms.some(isCatchAll));
}

const IN_CRATE: ReadonlySet<string> = new Set(["crate", "super", "self"]);

/** How much it may take to resolve: 0 for a name of this module, then this crate, a named dependency, and the globs. */
function distanceOf({ segments }: Path, { module }: ItemDef): number {
  const first = segments[0]?.name ?? "";
  const [entry] = writtenNames(module).entries.get(first) ?? [];
  if (first === "Self" || (entry && entry.kind !== "import")) return 0;
  if (IN_CRATE.has(entry?.syntax.segments[0] ?? first)) return 1;
  return entry || segments.length > 2 ? 2 : 3;
}

function leavesOutVariant(paths: readonly Path[], def: ItemDef): boolean {
  const named = new Map<AdtDef, Set<string | undefined>>();
  for (const path of paths) {
    const { segments } = path;
    const owner = new Lowering(def).path(path, segments.length - 1, true);
    if (owner.kind === "adt") named.set(owner.def, (named.get(owner.def) ?? new Set()).add(segments.at(-1)?.name));
  }
  return [...named].some(([adt, names]) => adt.form === "enum" && adt.variants.some(({ name }) => !names.has(name)));
}

function checkOf(match: MatchExpr): Check {
  return {
    rules: nonExhaustiveMatch.rules,
    body: (context) =>
      nonExhaustiveMatch.body?.({
        ...context,
        sites: () => context.body.nodesOf("MatchExpr").filter(({ syntax }) => syntax === match),
      }),
  };
}

function nodesIn(roots: readonly Node[]): Node[] {
  const nodes = [...roots];
  for (const node of nodes) forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}
