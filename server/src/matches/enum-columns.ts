/**
 * Finds the positions at which a site matches on enums, and which arm handles each variant there.
 *
 * A *column* is a position in the scrutinee at which some arm names a variant. In `Some(Shape::Dot) => .., _ => ..`
 * there are two: one for `Option`, and inside it one for `Shape`. The `_` is a *catch-all* of both, and takes
 * `Shape::Line`.
 */
import type { Expr } from "../body/nodes";
import type { AdtDef, VariantDef } from "../names/defs";
import type { Constructor, Pat } from "../usefulness";
import { arityOf, somePattern } from "../usefulness/model";
import type { SiteAnalysis } from "./analysis";
import { filledWith, type Part, partsOfArm, type Turn, triedBefore } from "./holes";
import type { Lowered } from "./lowered";
import type { LoweredArm } from "./lowered-match";

export interface Naming extends Part {
  readonly variant: VariantDef;
}

export class EnumColumn {
  readonly namings: Naming[] = [];

  constructor(
    private readonly analysis: SiteAnalysis,
    readonly adt: AdtDef,
    /** The path to the column, with or-patterns removed and all other fields left as wildcards. */
    private readonly path: readonly Turn[],
    private readonly wildcards: readonly Part[],
  ) {}

  /** Each `_` or binding at this position or around it, if another arm names a variant here. */
  get catchAlls(): Part[] {
    const own = keyOf(this.path);
    return this.wildcards.filter(
      ({ arm, path }) => own.startsWith(keyOf(path)) && this.namings.some((naming) => naming.arm !== arm),
    );
  }

  /**
   * The variants that reach a catch-all. A guarded catch-all does not count as taking a variant that a later arm names.
   */
  takenBy(catchAll: Part, variants: readonly VariantDef[]): VariantDef[] {
    const { arms } = this.analysis;
    const later = catchAll.arm.guarded ? arms.slice(arms.indexOf(catchAll.arm) + 1) : [];
    const open = variants.filter(
      (each) => !this.namings.some(({ variant, arm }) => variant === each && later.includes(arm)),
    );
    return this.reaching(open, triedBefore(catchAll, arms), catchAll);
  }

  /** The variants that have values which no arm matches. */
  uncovered(variants: readonly VariantDef[]): VariantDef[] {
    return this.analysis.verdict.isExhaustive ? [] : this.reaching(variants, this.analysis.arms);
  }

  /** Those of the variants that have values which none of these arms takes. */
  unmatchedBy(arms: readonly LoweredArm[], variants: readonly VariantDef[]): VariantDef[] {
    return this.reaching(variants, arms);
  }

  /** The part of the scrutinee that is the enum, if that is the whole of it or an element of a tuple. */
  valueIn(scrutinee: Expr | undefined): Expr | undefined {
    return this.path.reduce((whole, { pattern, index }) => {
      if (pattern.source.place.type.kind === "reference") return whole;
      return whole?.kind === "TupleExpr" ? whole.elements[index] : undefined;
    }, scrutinee);
  }

  /**
   * A pattern for the values that have the variant in this column; with a catch-all, only those that the catch-all
   * matches.
   */
  valuesWith(variant: VariantDef, catchAll?: Part): Pat<unknown> {
    const head: Constructor = { kind: "variant", index: variant.index };
    const depth = catchAll?.path.filter(isStep).length ?? 0;
    const path = [...(catchAll?.path ?? []), ...this.path.slice(depth)];
    return filledWith<unknown>({ kind: "constructor", source: variant, head, fields: [] }, path);
  }

  /**
   * The variants that get past the earlier arms. A variant that only may do so counts if the doubt comes from its `cfg`
   * or a field of unknown type, but not if an earlier pattern is unknown.
   */
  private reaching(variants: readonly VariantDef[], earlier: readonly LoweredArm[], catchAll?: Part): VariantDef[] {
    if (variants.length === 0) return [];
    const patterns = variants.map((variant) => this.valuesWith(variant, catchAll));
    const reach = this.analysis.reachOf(patterns, earlier);
    const isInDoubt = earlier.some(({ pattern }) => somePattern(pattern, ({ source }) => !!source.opaque));
    return variants.filter((_, index) => reach[index] === "surely" || (reach[index] === "maybe" && !isInDoubt));
  }
}

/** A site whose patterns are not well formed has no columns. */
export function enumColumnsOf(analysis: SiteAnalysis): EnumColumn[] {
  const { type, site } = analysis;
  // An empty match names no variant, but it has a column because it breaks when its enum gains a variant.
  const isEmptyMatch = site.kind === "MatchExpr" && site.arms.length === 0 && analysis.isWellFormed;
  if (isEmptyMatch && type.kind === "adt" && type.def.form === "enum")
    return [new EnumColumn(analysis, type.def, [], [])];
  const parts = analysis.isWellFormed ? analysis.arms.flatMap(partsOfArm) : [];
  const wildcards = parts.filter(({ pattern }) => isCatchAll(pattern));
  const columns = new Map<string, EnumColumn>();
  for (const part of parts) {
    const variant = variantNamedBy(part.pattern);
    if (!variant) continue;
    const key = keyOf(part.path);
    const column = columns.get(key) ?? new EnumColumn(analysis, variant.adt, bare(part.path), wildcards);
    columns.set(key, column);
    column.namings.push({ ...part, variant });
  }
  return [...columns.values()];
}

function isCatchAll({ kind, source: { node } }: Lowered): boolean {
  return kind === "wildcard" && (node.kind === "WildcardPattern" || node.kind === "IdentPattern");
}

export function variantNamedBy(pattern: Lowered): VariantDef | undefined {
  if (pattern.kind !== "constructor" || pattern.head.kind !== "variant") return undefined;
  const { type, dereferencedBy } = pattern.source.place;
  const isEnum = type.kind === "adt" && type.def.form === "enum" && !dereferencedBy;
  return isEnum ? type.def.variants[pattern.head.index] : undefined;
}

function isStep({ pattern }: Turn): boolean {
  return pattern.kind === "constructor";
}

function bare(path: readonly Turn[]): Turn[] {
  return path.flatMap(({ pattern, index }) =>
    pattern.kind === "constructor"
      ? { pattern: { ...pattern, fields: pattern.fields.map(() => undefined) }, index }
      : [],
  );
}

/**
 * The key of a position starts with the keys of the positions around it. Slice elements after `..` count from the end.
 */
function keyOf(path: readonly Turn[]): string {
  const steps = path.map(({ pattern, index }) => {
    if (pattern.kind !== "constructor") return "";
    const { head } = pattern;
    if (head.kind === "slice") return `${index < head.prefix ? index : index - arityOf(head)}/`;
    return `${head.kind === "variant" ? head.index : ""}.${index}/`;
  });
  return steps.join("");
}
