/** What takes the new variants of an enum at a site, without naming them. */
import type { Expr, Node } from "../../body/nodes";
import { definitionSiteOf } from "../../expand/placement";
import type { History } from "../../history";
import { analyseSite, mayFail, type Site, type SiteAnalysis, scrutineeOf } from "../../matches";
import { type EnumColumn, enumColumnsOf } from "../../matches/enum-columns";
import type { VariantDef } from "../../names/defs";
import { isKeptFrom } from "./kept-variants";
import { type Ranking, rank } from "./swallowed-priority";

export interface Swallowed extends Ranking {
  /** A `_` or a binding, or the site itself if it is a test. */
  readonly taker: Node;
  readonly variant: VariantDef;
}

/** A *test* has a fallback that the user does not write as an arm: `matches!`, `if let`, `while let` and `let else`. */
function isTest(site: Site): boolean {
  if (site.kind !== "MatchExpr") return mayFail(site);
  const [, fallback, third] = site.arms;
  return !third && fallback?.pattern.generated !== undefined && !definitionSiteOf(site.syntax);
}

export function swallowedAt(analysis: SiteAnalysis, column: EnumColumn, history: History): Swallowed[] {
  const { site, body } = analysis;
  const { adt, namings } = column;
  const added = history.newVariantsOf(adt, body.owner.crate);
  if (added.length === 0) return [];
  const old = adt.variants.filter(({ name }) => !added.includes(name));
  const named = new Set(namings.map(({ variant }) => variant).filter(({ name }) => !added.includes(name)));
  const value = column.valueIn(scrutineeOf(site));
  const arriving = added
    .flatMap((name) => adt.variantsNamed(name))
    .filter((variant) => !value || !isKeptFrom(body, value, variant));
  const taken = (taker: Node, variants: readonly VariantDef[], fallback: Expr | undefined): Swallowed[] =>
    variants.map((variant) => ({ taker, variant, ...rank(body, { variant, old, named, fallback }) }));
  if (!isTest(site)) {
    return column.catchAlls.flatMap((catchAll) =>
      taken(catchAll.pattern.source.node, column.takenBy(catchAll, arriving), catchAll.arm.arm?.body),
    );
  }
  if (named.size < 2) return [];
  const { later, fallback } = otherwiseOf(site);
  const namedLater = later.flatMap((each) => enumColumnsOf(analyseSite(body, each))).flatMap((each) => each.namings);
  const leftOut = arriving.filter((each) => ![...namings, ...namedLater].some(({ variant }) => variant === each));
  return taken(site, column.unmatchedBy(analysis.arms.slice(0, 1), leftOut), fallback);
}

/** The tests in the `else if`s after a test, and the code that runs if they all fail. */
function otherwiseOf(site: Site): { later: Site[]; fallback: Expr | undefined } {
  if (site.kind === "LetStatement") return { later: [], fallback: site.otherwise };
  const isNegated = site.parent?.kind === "UnaryExpr";
  const user = isNegated ? site.parent?.parent : site.parent;
  if (user?.kind === "AssertExpr" && !isNegated) return { later: [], fallback: user };
  if (user?.kind !== "IfExpr") return { later: [], fallback: undefined };
  if (isNegated) return { later: [], fallback: user.consequence };
  const later: Site[] = [];
  let fallback = user.otherwise;
  for (; fallback?.kind === "IfExpr"; fallback = fallback.otherwise) {
    if (fallback.condition.kind === "LetExpr" || fallback.condition.kind === "MatchExpr")
      later.push(fallback.condition);
  }
  return { later, fallback };
}
