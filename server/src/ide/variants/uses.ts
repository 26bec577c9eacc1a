/** What the sites of one item do with each variant of an enum. */
import type { Node } from "../../body/nodes";
import { placeInMacro } from "../../checks/macro-definitions";
import { definitionSiteOf } from "../../expand/placement";
import { bodyQuery } from "../../infer/body-of";
import { mayFail, type Site, scrutineeOf } from "../../matches";
import type { AdtDef, ItemDef, VariantDef } from "../../names/defs";
import type { Anchor } from "../../sources/source-file";
import { type Span, shifted } from "../../support/span";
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
  readonly missing: readonly string[];
}

const surveys = new WeakMap<AdtDef, (def: ItemDef) => readonly Survey[]>();

/** The item's uses of the enum. Given a variant's name, each use lists only the patterns that concern that variant. */
export function usesIn(def: ItemDef, adt: AdtDef, variant: string | undefined): EnumUse[] {
  const surveysIn =
    surveys.get(adt) ?? bodyQuery("uses of an enum", (item: ItemDef) => sitesOn(adt, item).map(surveyOf));
  surveys.set(adt, surveysIn);
  const concerning = (takers: readonly Taker[]): FileSpan[] =>
    takers.filter(({ variants }) => variant === undefined || variants.includes(variant)).map(placed);
  return surveysIn(def).map(({ place, heads, namings, wildcards, missing, ...rest }) => ({
    ...rest,
    place: placed(place),
    heads: heads.map(placed),
    namings: concerning(namings),
    wildcards: concerning(wildcards),
    isMissing: variant !== undefined && missing.includes(variant),
  }));
}

function placed({ anchor, span }: Anchored): FileSpan {
  return { ...shifted(span, originOf(anchor)), path: anchor.file.path };
}

function surveyOf({ analysis: { site, body, arms }, columns }: SiteOnEnum): Survey {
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
    heads: [scrutinee, ...arms.map(({ written }) => written)].map(placeOf),
    namings: columns
      .flatMap((column) => column.namings)
      .map(({ pattern, variant }) => ({ ...placeOf(pattern.source.node), variants: [variant.name] })),
    wildcards: (kind === "match" ? columns : []).flatMap((column) =>
      column.catchAlls.map((catchAll) => ({
        ...placeOf(catchAll.pattern.source.node),
        variants: namesOf(column.takenBy(catchAll, column.adt.variants)),
      })),
    ),
    missing: mayFail(site) ? [] : columns.flatMap((column) => namesOf(column.uncovered(column.adt.variants))),
  };
}

/** A match that another crate's macro writes, as `matches!` does, has arms that the user cannot see. */
function kindOf(site: Site): EnumUse["kind"] {
  if (site.kind === "MatchExpr")
    return site.generated === undefined || definitionSiteOf(site.syntax) ? "match" : "test";
  return mayFail(site) ? "test" : "let";
}
