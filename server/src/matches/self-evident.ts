/**
 * Most sites can be cleared by their patterns alone. `Ok(..)` and `Err(..)` cover whatever the scrutinee is, and a verdict
 * that was reached without its type holds for any. Only what this first try leaves open is worth inferring a type for.
 */

import type { Body } from "../body/body";
import { perBody } from "../body/per-body";
import type { Expr, Pattern } from "../syntax";
import { analyseSite } from "./analysis";
import { looksLikeVariable, subpatternsOf } from "./forms";
import { allSitesOf, mayFail, type Site, scrutineeOf } from "./sites";

/** The sites that may earn a finding under the default lints, or be left undecided. */
export const sitesOf: (body: Body) => readonly Site[] = perBody((body) =>
  allSitesOf(body).filter((site) => !isSelfEvident(body, site)),
);

function isSelfEvident(body: Body, site: Site): boolean {
  const scrutinee = scrutineeOf(site);
  if (!scrutinee || isDeclaredNearby(body, scrutinee) || body.owner.crate.hasPatternGate()) return false;
  const patterns = site.kind === "MatchExpr" ? site.arms.map(({ pattern }) => pattern) : [site.pattern];
  if (!patterns.every((pattern) => isTelling(body, pattern))) return false;
  const { verdict, faults, type } = analyseSite(body.withoutTypes(), site);
  return (
    type.kind !== "unknown" &&
    verdict.undecided === undefined &&
    verdict.isExhaustive === !mayFail(site) &&
    verdict.unreachable.length === 0 &&
    faults.length === 0
  );
}

/** Its type costs next to nothing, and shows up patterns that do not fit it. */
function isDeclaredNearby(body: Body, scrutinee: Expr): boolean {
  const binding = scrutinee.kind === "PathExpr" ? body.localOf(scrutinee) : undefined;
  const declaration = binding && body.parentOf(binding);
  if (declaration?.kind !== "LetStatement" && declaration?.kind !== "Param") return scrutinee.kind === "LiteralExpr";
  return !!declaration.type || ("initializer" in declaration && declaration.initializer?.kind === "LiteralExpr");
}

/** The lints on ranges, and on bindings that look like variants, need the type. */
function isTelling(body: Body, pattern: Pattern): boolean {
  if (pattern.kind === "RangePattern" || pattern.kind === "NeverPattern") return false;
  if (pattern.kind === "IdentPattern" && !looksLikeVariable(pattern.name.text)) {
    return body.resolutionOf(pattern).kind !== "binding" && !pattern.subpattern;
  }
  return subpatternsOf(body, pattern).every((part) => isTelling(body, part));
}
