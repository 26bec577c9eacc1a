/**
 * Guesses which items lack an arm, from their syntax and the names in their patterns. The guess decides only what is
 * checked first, so that such an error does not wait for the items above it, which may need half the dependencies.
 */
import type { AdtDef, ItemDef } from "../names/defs";
import { forEachChild, hasWord, type MatchExpr, type Node } from "../syntax";
import { Lowering } from "../types/lower";

export function seemsToLackArm(def: ItemDef): boolean {
  const { file, key } = def.anchor;
  const body = def.kind === "function" && key && hasWord(file.bodyText(key) ?? "", "match") && file.body(key);
  return !!body && nodesIn([body]).some((node) => node.kind === "MatchExpr" && leavesOutVariant(node, def));
}

function leavesOutVariant({ arms }: MatchExpr, def: ItemDef): boolean {
  if (
    arms.some(({ pattern, guard }) => !guard && (pattern.kind === "WildcardPattern" || pattern.kind === "IdentPattern"))
  )
    return false;
  const named = new Map<AdtDef, Set<string | undefined>>();
  for (const node of nodesIn(arms.map(({ pattern }) => pattern))) {
    if (!("path" in node) || node.path.segments.length < 2) continue;
    const { segments } = node.path;
    const owner = new Lowering(def).path(node.path, segments.length - 1, true);
    if (owner.kind === "adt") named.set(owner.def, (named.get(owner.def) ?? new Set()).add(segments.at(-1)?.name));
  }
  return [...named].some(([adt, names]) => adt.form === "enum" && adt.variants.some(({ name }) => !names.has(name)));
}

function nodesIn(roots: readonly Node[]): Node[] {
  const nodes = [...roots];
  for (const node of nodes) forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}
