/**
 * Guesses which matches lack an arm, from their syntax and the names in their patterns. The guess decides only what is
 * checked first, so that such an error does not wait for the code around it, which may need half the dependencies.
 */
import type { Check } from "../checks/check";
import { nonExhaustiveMatch } from "../checks/patterns/non-exhaustive-match";
import type { AdtDef, FunctionDef, ItemDef } from "../names/defs";
import { looksLikeVariable } from "../names/lower-case-names";
import { writtenNames } from "../names/name-table";
import { type Expr, forEachChild, type MatchExpr, type Node, type Path, type Pattern, type Statement } from "../syntax";
import { Lowering } from "../types/lower";

export interface Suspect {
  readonly def: FunctionDef;
  /** Stands in for the item's body, as long as the verdict needs no type. */
  readonly alone: Expr;
  /** Finds the missing arm, if there is one, and looks at nothing else in the body. */
  readonly check: Check;
}

interface MatchWithoutCatchAll {
  readonly def: FunctionDef;
  readonly match: MatchExpr;
  readonly parents: ReadonlyMap<Node, Node | undefined>;
  /** The paths in the match's patterns that have several segments. */
  readonly paths: readonly Path[];
}

/**
 * Yields the suspects, those on the nearest enums first. It yields undefined after other work, so that the caller can
 * pause.
 */
export function* suspectsAmong(defs: readonly ItemDef[]): Generator<Suspect | undefined, void> {
  const byDistance: MatchWithoutCatchAll[][] = [[], [], [], []];
  for (const def of defs.filter((each) => each.kind === "function")) {
    for (const candidate of matchesWithoutCatchAll(def)) {
      const distance = candidate.paths.reduce((most, path) => Math.max(most, distanceOf(path, def)), 0);
      if (distance > 0) byDistance[distance]?.push(candidate);
      else yield asSuspect(candidate);
    }
    yield undefined;
  }
  for (const candidate of byDistance.flat()) yield asSuspect(candidate);
}

function matchesWithoutCatchAll(def: FunctionDef): MatchWithoutCatchAll[] {
  const { file, key } = def.anchor;
  const text = (key && file.bodyText(key)) ?? "";
  // Most bodies are ruled out before they are lowered.
  const body = key && text.split("match").length > text.split(" _ =>").length && file.body(key);
  const isCatchAll = ({ pattern, guard }: MatchExpr["arms"][number]): boolean =>
    !guard && (pattern.kind === "WildcardPattern" || pattern.kind === "IdentPattern");
  const parents = parentsIn(body ? [body] : []);
  return [...parents.keys()]
    .filter((node) => node.kind === "MatchExpr")
    .filter(({ arms }) => !arms.some(isCatchAll))
    .map((match) => ({ def, match, parents, paths: pathsIn(match) }));
}

function pathsIn({ arms }: MatchExpr): Path[] {
  const patterns = [...parentsIn(arms.map(({ pattern }) => pattern)).keys()];
  return patterns.flatMap((node) => ("path" in node && node.path.segments.length > 1 ? node.path : []));
}

const IN_CRATE: ReadonlySet<string> = new Set(["crate", "super", "self"]);

/** How costly a path is to resolve: 0 in this module, 1 in this crate, 2 in a named dependency, and 3 through globs. */
function distanceOf({ segments }: Path, { module }: ItemDef): number {
  const first = segments[0]?.name ?? "";
  const [entry] = writtenNames(module).entries.get(first) ?? [];
  if (first === "Self" || (entry && entry.kind !== "import")) return 0;
  if (IN_CRATE.has(entry?.syntax.segments[0] ?? first)) return 1;
  return entry || segments.length > 2 ? 2 : 3;
}

function asSuspect({ def, match, parents, paths }: MatchWithoutCatchAll): Suspect | undefined {
  if (!leavesOutVariant(paths, def)) return undefined;
  const ancestors: Node[] = [];
  for (let outer = parents.get(match); outer; outer = parents.get(outer)) ancestors.push(outer);
  return { def, alone: matchAlone(match, ancestors), check: checkOf(match) };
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

function checkOf({ start }: MatchExpr): Check {
  return {
    rules: nonExhaustiveMatch.rules,
    body: (context) =>
      nonExhaustiveMatch.body?.({
        ...context,
        sites: () => context.body.nodesOf("MatchExpr").filter((match) => match.start === start),
      }),
  };
}

/** Every node at or below the roots, with its parent. */
function parentsIn(roots: readonly Node[]): Map<Node, Node | undefined> {
  const parents = new Map<Node, Node | undefined>(roots.map((root) => [root, undefined]));
  for (const node of parents.keys()) forEachChild(node, (child) => void parents.set(child, node));
  return parents;
}

/**
 * The match without the code around it and inside its arms. Its scrutinee becomes unknown, so a case that is found to be
 * missing is missing whatever the real scrutinee is. `ancestors` are the nodes around the match, innermost first.
 *
 *     { use Shape::*; let n = f(); match g(n) { Dot(x) => h(x) } }    becomes    { use Shape::*; match ? { Dot(_) => ?
 * } }
 */
function matchAlone(match: MatchExpr, ancestors: readonly Node[]): Expr {
  const arms = match.arms.map((arm) => ({
    ...arm,
    pattern: withoutVariables(arm.pattern),
    guard: arm.guard && unknown(arm.guard),
    body: arm.body && unknown(arm.body),
  }));
  const scrutinee = isSelf(match.scrutinee) ? match.scrutinee : unknown(match.scrutinee);
  return ancestors.reduce(within, { ...match, scrutinee, arms });
}

/** The scrutinees `self` and `*self` are kept: no code can shadow them, and their type is at hand. */
function isSelf(expr: Expr): boolean {
  const place = expr.kind === "UnaryExpr" && expr.operator === "*" ? expr.operand : expr;
  return place.kind === "PathExpr" && place.path.segments.every(({ name }) => name === "self");
}

/**
 * Keeps only those parts of an enclosing node that can affect the patterns: attributes, and statements that may declare
 * items.
 */
function within(tail: Expr, outer: Node): Expr {
  const { start, end, attributes } = outer;
  if (outer.kind !== "BlockExpr")
    return attributes ? { kind: "BlockExpr", start, end, attributes, statements: [], tail, damaged: false } : tail;
  const last = outer.tail ? [{ ...outer.tail, kind: "ExprStatement", expr: outer.tail, semicolon: true } as const] : [];
  return { ...outer, statements: [...outer.statements, ...last].filter(mayDeclareItems), tail };
}

function mayDeclareItems(statement: Statement): boolean {
  return statement.kind === "ExprStatement" ? statement.expr.kind === "MacroExpr" : statement.kind === "ItemStatement";
}

function unknown({ start, end }: Expr): Expr {
  return { kind: "ErrorExpr", start, end };
}

/**
 * Turns likely variables into `_`, which spares a search of every glob. If one is really a constant, an error is only
 * found later.
 */
function withoutVariables(pattern: Pattern): Pattern {
  switch (pattern.kind) {
    case "IdentPattern": {
      const { start, end, name, subpattern } = pattern;
      if (subpattern) return { ...pattern, subpattern: withoutVariables(subpattern) };
      return looksLikeVariable(name.text) ? { kind: "WildcardPattern", start, end } : pattern;
    }
    case "OrPattern":
      return { ...pattern, alternatives: pattern.alternatives.map(withoutVariables) };
    case "StructPattern":
      return {
        ...pattern,
        fields: pattern.fields.map((field) => ({ ...field, pattern: withoutVariables(field.pattern) })),
      };
    default:
      if ("elements" in pattern) return { ...pattern, elements: pattern.elements.map(withoutVariables) };
      return "inner" in pattern ? { ...pattern, inner: withoutVariables(pattern.inner) } : pattern;
  }
}
