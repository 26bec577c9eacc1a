import type { AssignExpr, Expr, ForExpr, LetExpr, LetStatement, MatchExpr, Param, Pattern } from "../body/nodes";
import { type Body, perBody } from "../infer/body";
import { isStandard } from "../names/defs";
import { resolveName } from "../names/resolve";
import type { Scope } from "../names/scope";
import { shortcuts } from "../support/shortcuts";
import { mentions, type Ty, UNKNOWN } from "../types/ty";
import { isNeverPattern, isPlain } from "./forms";
import { isPlaceExpression } from "./validity";

/** A construct in which patterns are matched against a value. */
export type Site = MatchExpr | LetExpr | LetStatement | ForExpr | Param | Destructuring;

type Destructuring = AssignExpr & { readonly pattern: Pattern };

const SITE_KINDS = ["MatchExpr", "LetExpr", "LetStatement", "ForExpr", "Param"] as const;

/** The sites that have something to check, matches first. */
export const sitesOf: (body: Body) => readonly Site[] = perBody((body) => {
  const sites: Site[] = [];
  for (const kind of SITE_KINDS)
    for (const site of body.nodesOf(kind)) if (!isBeyondDoubt(body, site)) sites.push(site);
  return [...sites, ...body.nodesOf("AssignExpr").filter((node): node is Destructuring => !!node.pattern)];
});

/** Most sites are correct whatever the types are. Skipping them avoids inferring the types of the body. */
function isBeyondDoubt(body: Body, site: Site): boolean {
  if (!shortcuts.enabled || site.kind === "MatchExpr") return false;
  // Even a plain `Some(x)` or `(a, b)` may look through a `Box`.
  if (body.owner.crate.hasFeature("deref_patterns")) return false;
  if (!(mayFail(site) ? isPlainSome : isPlain)(body, site.pattern)) return false;
  const mayBeUnreachable = mayFail(site) || site.kind === "ForExpr";
  return !mayBeUnreachable || !body.owner.crate.hasFeature("exhaustive_patterns");
}

/** Whether the pattern is allowed not to match, as in `if let`, `while let` and `let else`. */
export function mayFail(site: Site): boolean {
  return site.kind === "LetExpr" || (site.kind === "LetStatement" && site.otherwise !== undefined);
}

function isPlainSome(body: Body, pattern: Pattern): boolean {
  return (
    pattern.kind === "TupleStructPattern" &&
    pattern.path.segments.length === 1 &&
    pattern.path.segments[0]?.name === "Some" &&
    isPreludeSome(pattern.surroundings.scope) &&
    pattern.elements.every((element) => isPlain(body, element))
  );
}

function isPreludeSome(scope: Scope): boolean {
  const target = resolveName(scope, "Some", "value");
  return target?.kind === "variant" && isStandard(target.adt, "Option");
}

export function patternsOf(site: Site): Pattern[] {
  return site.kind === "MatchExpr" ? site.arms.map(({ pattern }) => pattern) : [site.pattern];
}

export function scrutineeOf(site: Site): Expr | undefined {
  if (site.kind === "AssignExpr") return site.right;
  return "scrutinee" in site ? site.scrutinee : site.kind === "LetStatement" ? site.initializer : undefined;
}

export function matchedType(body: Body, site: Site): Ty {
  if (site.kind === "MatchExpr" && yieldsOwnOpaqueType(body, site.scrutinee)) return hiddenType(body);
  const type = body.typeOf(site.kind === "MatchExpr" ? site.scrutinee : site.pattern);
  if (type.kind !== "never" || !("scrutinee" in site) || isPlaceExpression(body, site.scrutinee)) return type;
  // A value of type `!`, such as `todo!()`, coerces to whatever type the patterns require.
  const arms = site.kind === "MatchExpr" ? site.arms : [site];
  // If the patterns require no type, the value stays `!` from edition 2024 on.
  const fallsBack = body.owner.crate.edition >= 2024;
  const asksNothing = (pattern: Pattern): boolean =>
    isNeverPattern(pattern) || (fallsBack && site.kind === "MatchExpr" && pattern.kind === "WildcardPattern");
  return arms.every(({ pattern }) => asksNothing(pattern)) ? type : UNKNOWN;
}

/**
 * Whether the scrutinee is a recursive call of a function that has no generic parameters and returns an `impl Trait`.
 */
function yieldsOwnOpaqueType(body: Body, scrutinee: Expr): boolean {
  const { owner } = body;
  if (scrutinee.kind !== "CallExpr" || scrutinee.callee.kind !== "PathExpr" || owner.kind !== "function") return false;
  if (body.resultType().kind !== "opaque" || owner.item.isAsync || owner.params.length > 0) return false;
  const callee = body.resolutionByName(scrutinee.callee);
  return callee?.kind === "function" && callee.def === owner;
}

/** In a function's own body, rustc's check of patterns sees the concrete type behind its `impl Trait`. */
function hiddenType(body: Body): Ty {
  const type = body.typeOf(body.root);
  return type.kind === "never" || mentions(type, ({ kind }) => kind === "param") ? UNKNOWN : type;
}
