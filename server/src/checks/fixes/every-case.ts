/** Where the checker says "any value", a person would often rather see the variants. */

import { type Case, isHiddenVariant, isOpenEnum, patternOf, type SiteAnalysis } from "../../matches";
import type { Module, VariantDef } from "../../names/defs";
import { hasKnownShape } from "../../names/procedural";
import { type Ty, UNKNOWN } from "../../types/ty";

/** Nobody would fill in more arms. Past this many, a wildcard stands for them all. */
export const MAX_CASES = 256;

/** All that a match leaves out; undefined past the limit. In `match self {}` that is each variant, and not `&_`. */
export function missingCases(analysis: SiteAnalysis): Case[] | undefined {
  const missing = analysis.allMissing(MAX_CASES);
  if (!missing?.some(isAnything)) return missing;
  const alternatives = everyCase(analysis.type, analysis.body.owner.module).map(patternOf);
  const named = analysis.allMissing(MAX_CASES, { kind: "or", source: undefined, alternatives });
  return named?.length ? named : missing;
}

export function isAnything(part: Case): boolean {
  return part.kind === "reference" || part.kind === "tuple" ? part.fields.every(isAnything) : part.kind === "wildcard";
}

/** Any value of the variant. */
export function caseOfVariant(variant: VariantDef, type: Ty = UNKNOWN): Case {
  return { kind: "variant", type, variant, fields: variant.fields.map(() => ({ kind: "wildcard", type: UNKNOWN })) };
}

/** The variants of an enum or a `bool`, through references and tuples. Their fields are wildcards. */
export function everyCase(type: Ty, from: Module): Case[] {
  const anything: Case[] = [{ kind: "wildcard", type }];
  switch (type.kind) {
    case "reference":
      return everyCase(type.target, from).map((each) => ({ kind: "reference", type, fields: [each] }));
    case "tuple": {
      const columns = type.elements.map((element) => everyCase(element, from));
      if (columns.reduce((count, column) => count * column.length, 1) > MAX_CASES) return anything;
      const rows = columns.reduce<Case[][]>(
        (all, column) => all.flatMap((row) => column.map((each) => [...row, each])),
        [[]],
      );
      return rows.map((fields) => ({ kind: "tuple", type, fields }));
    }
    case "bool":
      return [true, false].map((value) => ({ kind: "bool", type, value }));
    case "adt": {
      const { def } = type;
      if (def.form !== "enum" || !hasKnownShape(def) || def.variants.length === 0) return anything;
      const named = def.variants.filter((variant) => !isHiddenVariant(variant, from));
      const cases = named.map((variant) => caseOfVariant(variant, type));
      return named.length < def.variants.length || isOpenEnum(def, from)
        ? [...cases, { kind: "unlisted", type }]
        : cases;
    }
    default:
      return anything;
  }
}
