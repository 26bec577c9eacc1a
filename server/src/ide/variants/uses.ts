/** What the sites of one item do with each variant of an enum. */
import type { Node } from "../../body/nodes";
import type { Priority } from "../../checks/check";
import { placeInMacro } from "../../checks/macro-definitions";
import { FORGOTTEN_VARIANT } from "../../checks/patterns/forgotten-variant";
import { isReviewed } from "../../checks/patterns/reviewed-variants";
import { swallowedAt } from "../../checks/patterns/swallowing";
import { levelInScope } from "../../checks/run-checks";
import { definitionSiteOf } from "../../expand/placement";
import { type Forgetful, forgetfulIn, type History } from "../../history";
import { isSameEnum } from "../../history/enums";
import type { Body } from "../../infer/body";
import { bodyQuery } from "../../infer/body-of";
import { mayFail, type Site, scrutineeOf } from "../../matches";
import type { AdtDef, ItemDef, VariantDef } from "../../names/defs";
import type { Anchor } from "../../sources/source-file";
import { type Span, shifted } from "../../support/span";
import { bodiesWithin } from "../cursor";
import { originOf } from "../file-items";
import type { EnumUse, FileSpan } from "./results";
import { type SiteOnEnum, sitesOn } from "./sites";

interface Anchored {
  readonly anchor: Anchor;
  readonly span: Span;
}

/** A pattern, and the names of the variants that it names or takes. */
interface Taker extends Anchored {
  readonly variants: readonly string[];
}

/** An `EnumUse` for all the variants at once, with relative offsets, so that it stays valid when its item moves. */
interface Survey extends Pick<EnumUse, "kind" | "owner" | "checkedWith"> {
  readonly place: Anchored;
  readonly heads: readonly Anchored[];
  readonly namings: readonly Taker[];
  readonly wildcards: readonly Taker[];
  readonly swallowers: readonly (Taker & { readonly priority: Priority })[];
  readonly missing: readonly string[];
}

const surveys = new WeakMap<AdtDef, (def: ItemDef) => readonly Survey[]>();

/**
 * The item's uses of the enum. Given a variant's name, each use lists only the patterns that concern that variant. All the
 * calls for one enum have the same `history`, which is that of its analysis.
 */
export function usesIn(def: ItemDef, adt: AdtDef, variant: string | undefined, history: History): EnumUse[] {
  const surveysIn =
    surveys.get(adt) ??
    bodyQuery("uses of an enum", (item: ItemDef) => sitesOn(adt, item).map((site) => surveyOf(site, history)));
  surveys.set(adt, surveysIn);
  const concerns = ({ variants }: Taker): boolean => variant === undefined || variants.includes(variant);
  const concerning = (takers: readonly Taker[]): FileSpan[] => takers.filter(concerns).map(placed);
  return surveysIn(def).map(({ place, heads, namings, wildcards, swallowers, missing, ...rest }) => ({
    ...rest,
    place: placed(place),
    heads: heads.map(placed),
    namings: concerning(namings),
    wildcards: concerning(wildcards),
    swallowers: swallowers.filter(concerns).map((each) => ({ ...placed(each), priority: each.priority })),
    isMissing: variant !== undefined && missing.includes(variant),
  }));
}

export interface ForgetfulBody extends Forgetful {
  readonly body: Body;
}

/** The item's rosters that lack the new variant or, without its name, any new variant of the enum. */
export function forgetfulOf(def: ItemDef, adt: AdtDef, variant: string | undefined, history: History): ForgetfulBody[] {
  if (history.newVariantsOf(adt).length === 0) return [];
  return bodiesWithin(def).flatMap((body) =>
    forgetfulIn(body, history).flatMap((roster) => {
      const forgotten = roster.forgotten.filter(
        (each) => (variant ?? each.name) === each.name && !isReviewed(each, FORGOTTEN_VARIANT),
      );
      const isAllowed = levelInScope(FORGOTTEN_VARIANT, body.owner, []) === "allow";
      return isSameEnum(roster.adt, adt) && forgotten.length > 0 && !isAllowed ? { ...roster, forgotten, body } : [];
    }),
  );
}

export function useOfRoster({ body: { owner, root } }: ForgetfulBody): EnumUse {
  const name = owner.kind === "function" || owner.kind === "const" ? owner.item.name : undefined;
  const place = placed({ anchor: owner.anchor, span: shifted(name ?? root, 0) });
  const nothing = { namings: [], wildcards: [], swallowers: [], isMissing: false };
  return { kind: "roster", place, owner: name?.text ?? "", checkedWith: place.path, heads: [place], ...nothing };
}

function placed({ anchor, span }: Anchored): FileSpan {
  return { ...shifted(span, originOf(anchor)), path: anchor.file.path };
}

function surveyOf({ analysis, columns }: SiteOnEnum, history: History): Survey {
  const { site, body, arms } = analysis;
  const { owner } = body;
  const kind = kindOf(site);
  const placeOf = (node: Node): Anchored => placeInMacro(node) ?? { anchor: owner.anchor, span: shifted(node, 0) };
  const namesOf = (variants: readonly VariantDef[]): string[] => variants.map(({ name }) => name);
  const scrutinee = scrutineeOf(site) ?? site;
  const macro = definitionSiteOf(site.syntax)?.macro;
  return {
    kind,
    // The scrutinee of a match in a macro is often its caller's.
    place: placeOf(macro && scrutinee.generated === undefined ? site : scrutinee),
    owner: macro ? `${macro.item.name.text}!` : "name" in owner ? owner.name : "",
    checkedWith: owner.anchor.file.path,
    heads: [scrutinee, ...arms.map(({ written }) => written), ...(kind === "test" ? [site] : [])].map(placeOf),
    namings: columns
      .flatMap((column) => column.namings)
      .map(({ pattern, variant }) => ({ ...placeOf(pattern.source.node), variants: [variant.name] })),
    wildcards: (kind === "match" ? columns : []).flatMap((column) =>
      column.catchAlls.map((catchAll) => ({
        ...placeOf(catchAll.pattern.source.node),
        variants: namesOf(column.takenBy(catchAll, column.adt.variants)),
      })),
    ),
    swallowers: columns
      .flatMap((column) => swallowedAt(analysis, column, history))
      .map(({ taker, variant, priority }) => ({ ...placeOf(taker), variants: [variant.name], priority })),
    missing: mayFail(site) ? [] : columns.flatMap((column) => namesOf(column.uncovered(column.adt.variants))),
  };
}

/** A match that another crate's macro writes, as `matches!` does, has arms that the user cannot see. */
function kindOf(site: Site): EnumUse["kind"] {
  if (site.kind === "MatchExpr")
    return site.generated === undefined || definitionSiteOf(site.syntax) ? "match" : "test";
  return mayFail(site) ? "test" : "let";
}
