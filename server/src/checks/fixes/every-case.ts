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
  const isProduct =
    part.kind === "reference" || part.kind === "tuple" || (part.kind === "slice" && part.type.kind === "array");
  return isProduct ? part.fields.every(isAnything) : part.kind === "wildcard";
}

/** Any value of the variant. */
export function caseOfVariant(variant: VariantDef, type: Ty = UNKNOWN): Case {
  return { kind: "variant", type, variant, fields: variant.fields.map(() => ({ kind: "wildcard", type: UNKNOWN })) };
}

/** The variants of an enum or a `bool`, through references, tuples and arrays. Their fields are wildcards. */
export function everyCase(type: Ty, from: Module): Case[] {
  const anything: Case[] = [{ kind: "wildcard", type }];
  switch (type.kind) {
    case "reference":
      return everyCase(type.target, from).map((each) => ({ kind: "reference", type, fields: [each] }));
    case "tuple": {
      const columns = type.elements.map((element) => everyCase(element, from));
      return combinations(columns)?.map((fields) => ({ kind: "tuple", type, fields })) ?? anything;
    }
    case "array": {
      const length = type.length.kind === "const" ? Number(type.length.value) : Infinity;
      const column = length <= MAX_CASES ? everyCase(type.element, from) : [];
      const rows = column.length > 1 ? combinations(Array.from({ length }, () => column)) : undefined;
      return rows?.map((fields) => ({ kind: "slice", type, fields, restAt: undefined })) ?? anything;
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

/** Each way to take one case from each column. Undefined past the limit. */
function combinations(columns: readonly Case[][]): Case[][] | undefined {
  if (columns.reduce((count, column) => count * column.length, 1) > MAX_CASES) return undefined;
  return columns.reduce<Case[][]>((rows, column) => rows.flatMap((row) => column.map((each) => [...row, each])), [[]]);
}
