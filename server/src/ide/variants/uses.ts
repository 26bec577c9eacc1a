/** The sites of one item that look at an enum. */
import type { Node } from "../../body/nodes";
import { definitionSiteOf } from "../../expand/placement";
import { isSameEnum } from "../../history/enums";
import { bodyQuery } from "../../infer/body-of";
import { analyseSite, mayFail, type Site, type SiteAnalysis, scrutineeOf, sitesOf } from "../../matches";
import { type EnumColumn, enumColumnsOf } from "../../matches/enum-columns";
import type { Part } from "../../matches/holes";
import type { AdtDef, ItemDef, VariantDef } from "../../names/defs";
import type { Anchor } from "../../sources/source-file";
import { type Span, shifted } from "../../support/span";
import { bodiesWithin } from "../cursor";
import type { EnumUse } from "./results";

export type Sought = AdtDef | VariantDef;

export interface AnchoredSpan extends Span {
  readonly anchor: Anchor;
}

export interface SiteOnEnum {
  readonly analysis: SiteAnalysis;
  readonly columns: readonly EnumColumn[];
}

export function sitesOn(adt: AdtDef, def: ItemDef): SiteOnEnum[] {
  return bodiesWithin(def).flatMap((body) =>
    sitesOf(body).flatMap((site) => {
      const analysis = analyseSite(body, site);
      const columns = enumColumnsOf(analysis).filter((column) => isSameEnum(column.adt, adt));
      return columns.length > 0 ? { analysis, columns } : [];
    }),
  );
}

const searches = new WeakMap<Sought, (def: ItemDef) => readonly EnumUse<AnchoredSpan>[]>();

export function usesIn(def: ItemDef, sought: Sought): readonly EnumUse<AnchoredSpan>[] {
  const adt = sought.kind === "adt" ? sought : sought.adt;
  const search =
    searches.get(sought) ??
    bodyQuery("uses of an enum", (item: ItemDef) => sitesOn(adt, item).map((site) => useAt(site, sought)));
  searches.set(sought, search);
  return search(def);
}

function useAt({ analysis: { site, body, arms }, columns }: SiteOnEnum, sought: Sought): EnumUse<AnchoredSpan> {
  const { owner } = body;
  const kind = kindOf(site);
  const isVariant = sought.kind === "variant";
  const variantsIn = ({ adt }: EnumColumn): readonly VariantDef[] => (isVariant ? adt.variantsNamed(sought.name) : []);
  const wildcardsOf = (column: EnumColumn): Part[] =>
    column.catchAlls.filter((part) => !isVariant || column.takenBy(part, variantsIn(column)).length > 0);
  const placeOf = (node: Node): AnchoredSpan =>
    placeInMacro(node.syntax) ?? { ...shifted(node, 0), anchor: owner.anchor };
  const placesOf = (parts: readonly Part[]): AnchoredSpan[] =>
    [...new Set(parts.map(({ pattern }) => pattern.source.node))].map(placeOf);
  const scrutinee = scrutineeOf(site) ?? site;
  const macro = definitionSiteOf(site.syntax)?.macro;
  const namings = columns.flatMap((column) => column.namings);
  return {
    kind,
    // The scrutinee of a match in a macro is often its caller's.
    place: placeOf(macro && scrutinee.generated === undefined ? site : scrutinee),
    owner: macro ? `${macro.item.name.text}!` : "name" in owner ? owner.name : "",
    checkedWith: owner.anchor.file.path,
    heads: [scrutinee, ...arms.map(({ written }) => written)].map(placeOf),
    namings: placesOf(namings.filter(({ variant }) => !isVariant || variant.name === sought.name)),
    wildcards: kind === "match" ? placesOf(columns.flatMap(wildcardsOf)) : [],
    isMissing: !mayFail(site) && columns.some((column) => column.uncovered(variantsIn(column)).length > 0),
  };
}

/** Where generated syntax is written, if that is in one of the workspace's macros. */
export function placeInMacro(syntax: object): AnchoredSpan | undefined {
  const site = definitionSiteOf(syntax);
  if (!site) return undefined;
  const { item, anchor } = site.macro;
  const isWritten = item.name.generated === undefined && item.rulesOffset !== undefined;
  return isWritten ? { ...shifted(site.span, item.name.end + item.rulesOffset), anchor } : undefined;
}

/** A match that another crate's macro writes, as `matches!` does, has arms that the user cannot see. */
function kindOf(site: Site): EnumUse["kind"] {
  if (site.kind === "MatchExpr")
    return site.generated === undefined || definitionSiteOf(site.syntax) ? "match" : "test";
  return mayFail(site) ? "test" : "let";
}
