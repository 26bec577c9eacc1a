/** Finds the sites of an item that look at an enum, without inferring types for the other sites. */
import type { Pattern } from "../../body/nodes";
import { isNamedPattern, type NamedPattern } from "../../body/resolutions";
import { subpatternsOf } from "../../body/walk";
import { hasVariant, isSameEnum } from "../../history/enums";
import type { Body } from "../../infer/body";
import { bodyQuery } from "../../infer/body-of";
import { analyseSite, type Site, type SiteAnalysis, sitesOf } from "../../matches";
import { type EnumColumn, enumColumnsOf } from "../../matches/enum-columns";
import type { AdtDef, ItemDef } from "../../names/defs";
import { resolvePathStart } from "../../names/resolve";
import { shortcuts } from "../../support/shortcuts";
import { bodiesWithin } from "../cursor";

export interface SiteOnEnum {
  readonly analysis: SiteAnalysis;
  readonly columns: readonly EnumColumn[];
}

/** An unfamiliar attribute on the enum is presumed to leave its variants as they are written. */
export function sitesOn(adt: AdtDef, def: ItemDef): SiteOnEnum[] {
  const pointsAtEnum = (clues: readonly Clue[]): boolean =>
    clues.some((clue) => clue === ANY || (typeof clue === "string" ? hasVariant(adt, clue) : isSameEnum(clue, adt)));
  if (shortcuts.enabled && !pointsAtEnum(cluesInItem(def))) return [];
  return bodiesWithin(def).flatMap((body) =>
    sitesOf(body).flatMap((site) => {
      if (shortcuts.enabled && !pointsAtEnum(cluesAt(site, body))) return [];
      const certain = analyseSite(body, site);
      const analysis = (certain.hasOpaquePatterns && certain.presuming()) || certain;
      const columns = enumColumnsOf(analysis).filter((column) => isSameEnum(column.adt, adt));
      return columns.length > 0 ? { analysis, columns } : [];
    }),
  );
}

/** What a pattern's path tells without type inference: its enum, only its variant's name, or nothing (`ANY`). */
type Clue = AdtDef | string | typeof ANY;

const ANY = Symbol("any enum");

/**
 * This query reads only patterns, so an item that merely builds values of an enum is not lowered again when the enum
 * changes.
 */
const cluesInItem = bodyQuery("names in patterns", (def: ItemDef): readonly Clue[] => [
  ...new Set(bodiesWithin(def).flatMap((body) => sitesOf(body).flatMap((site) => cluesAt(site, body)))),
]);

function cluesAt(site: Site, body: Body): Clue[] {
  const cluesIn = (pattern: Pattern): Clue[] => [
    ...(isNamedPattern(pattern) ? clueOf(pattern, body) : []),
    ...subpatternsOf(pattern).flatMap(cluesIn),
  ];
  if (site.kind !== "MatchExpr") return cluesIn(site.pattern);
  return site.arms.length === 0 ? [ANY] : site.arms.flatMap(({ pattern }) => cluesIn(pattern));
}

/**
 * A constant gives `ANY`, since it may hold any variant. `Self` and aliases give only the name, since resolving them
 * takes types.
 */
function clueOf(pattern: NamedPattern, body: Body): Clue[] {
  if (pattern.kind === "IdentPattern") {
    const resolution = body.resolutionByName(pattern);
    return resolution?.kind === "variant" ? [resolution.def.adt] : resolution?.kind === "const" ? [ANY] : [];
  }
  const { path, surroundings } = pattern;
  const name = path.segments.at(-1)?.name ?? "";
  const namespace = pattern.kind === "StructPattern" ? "type" : "value";
  const start = path.qualifier
    ? undefined
    : resolvePathStart(surroundings.scope, path, namespace, surroundings.assumption);
  const target = start?.target;
  if (target?.kind === "variant") return [target.adt];
  if (target?.kind === "adt" && hasVariant(target, name)) return [target];
  return [pattern.kind === "PathPattern" ? ANY : name];
}
