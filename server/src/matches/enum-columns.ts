/**
 * Where a site looks at enums, and what becomes of each variant there.
 *
 * A *column* is a position in the scrutinee at which some arm names a variant. In `Some(Shape::Dot) => .., _ => ..` there
 * are two: one for `Option`, and inside it one for `Shape`. The `_` is a *catch-all* of both, and takes `Shape::Line`.
 */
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
    /** Without alternatives, and with nothing said of the fields beside the way. */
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

  /** Those of the variants that get as far as a catch-all. One under a guard does not take what a later arm names. */
  takenBy(catchAll: Part, variants: readonly VariantDef[]): VariantDef[] {
    const { arms } = this.analysis;
    const later = catchAll.arm.guarded ? arms.slice(arms.indexOf(catchAll.arm) + 1) : [];
    const open = variants.filter(
      (each) => !this.namings.some(({ variant, arm }) => variant === each && later.includes(arm)),
    );
    return this.reaching(open, triedBefore(catchAll, arms), catchAll);
  }

  /** Those of the variants that have values which no arm takes. */
  uncovered(variants: readonly VariantDef[]): VariantDef[] {
    return this.analysis.verdict.isExhaustive ? [] : this.reaching(variants, this.analysis.arms);
  }

  /** The values that hold the variant here; with a catch-all, those that its arm matches by it. */
  valuesWith(variant: VariantDef, catchAll?: Part): Pat<unknown> {
    const head: Constructor = { kind: "variant", index: variant.index };
    const depth = catchAll?.path.filter(isStep).length ?? 0;
    const path = [...(catchAll?.path ?? []), ...this.path.slice(depth)];
    return filledWith<unknown>({ kind: "constructor", source: variant, head, fields: [] }, path);
  }

  /** A variant's `cfg`, or a field of unknown type, is no reason to doubt that it gets there. An unknown pattern is. */
  private reaching(variants: readonly VariantDef[], earlier: readonly LoweredArm[], catchAll?: Part): VariantDef[] {
    if (variants.length === 0) return [];
    const patterns = variants.map((variant) => this.valuesWith(variant, catchAll));
    const reach = this.analysis.reachOf(patterns, earlier);
    const isInDoubt = earlier.some(({ pattern }) => somePattern(pattern, ({ source }) => !!source.opaque));
    return variants.filter((_, index) => reach[index] === "surely" || (reach[index] === "maybe" && !isInDoubt));
  }
}

/** None unless the patterns are whole. */
export function enumColumnsOf(analysis: SiteAnalysis): EnumColumn[] {
  const { type, site } = analysis;
  // This one names no variant, and breaks when its enum gets the first.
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

/** The key of a position starts with the keys of those around it. Elements count from the end that they stand at. */
function keyOf(path: readonly Turn[]): string {
  const steps = path.map(({ pattern, index }) => {
    if (pattern.kind !== "constructor") return "";
    const { head } = pattern;
    if (head.kind === "slice") return `${index < head.prefix ? index : index - arityOf(head)}/`;
    return `${head.kind === "variant" ? head.index : ""}.${index}/`;
  });
  return steps.join("");
}
