/**
 * Whatever is unknown about a scrutinee is approximated in two ways, called readings. The *wide* reading gives it as
 * many values as it could have: an unknown type is inhabited, an integer is unbounded, and a variant under an unknown
 * `cfg` exists. A match that is exhaustive, or an arm that is unreachable, in the wide reading is certainly so. The
 * *narrow* reading gives it as few values as possible, so a case that is missing, or an arm that is reachable, there is
 * certainly so. Where the two readings agree, the unknown does not matter.
 */

import type { AdtDef } from "../names/defs";
import { isVisibleFrom } from "../names/visibility";
import { fits, INT_TYPES, type Interval, type IntName, intersection, wholeRange } from "../numeric";
import { type ConstructorSet, type Places, UNBOUNDED, type VariantStatus } from "../usefulness";
import type { Bounds } from "./bounds";
import { anyIsEmpty, type Emptiness, emptinessOf, isHiddenVariant, opennessOf, variantEmptiness } from "./emptiness";
import { BOOLEANS } from "./lowered";
import type { MatchContext } from "./match-context";
import { Place } from "./place";

/** The reasons for leaving a match undecided, with the likelier causes first. */
export const UNKNOWN_REASONS = {
  type: "the type of the scrutinee is unknown",
  shape: "the type that is matched is damaged, or a macro may have changed it",
  width: "the width of an integer is unknown",
  range: "the range of the scrutinee rests on something unknown",
  length: "the length of a slice or array is unknown",
  cfg: "the verdict depends on a `cfg` that is not configured",
  emptiness: "a case that is left out has a part of unknown type, which may be empty",
  validity: "an empty case is left out, and it is unknown whether the scrutinee is behind a reference",
} as const;

export type UnknownReason = keyof typeof UNKNOWN_REASONS;

const ONE: ConstructorSet = { kind: "variants", count: 1, open: false };
const NONE: ConstructorSet = { kind: "none" };
const UNLISTABLE: ConstructorSet = { kind: "unlistable" };
const CHARS: readonly Interval[] = [
  { low: 0n, high: 0xd7ffn },
  { low: 0xe000n, high: 0x10ffffn },
];

export class Approximation implements Places<Place> {
  readonly exhaustivePatterns: boolean;
  /** The unknowns that this reading had to approximate. If there are none, the other reading gives the same result. */
  readonly doubts = new Set<UnknownReason>();
  /**
   * Set if some unknown has no narrowest reading, so that no case is certainly missing and no arm certainly reachable.
   */
  isInconclusive = false;
  private readonly emptiness = new Map<Place, Emptiness>();

  constructor(
    readonly matchContext: MatchContext,
    readonly side: "wide" | "narrow",
    /** Integer places that are known to lie in some intervals. */
    private readonly bounds?: Bounds,
  ) {
    this.exhaustivePatterns = matchContext.module.crate.hasFeature("exhaustive_patterns");
  }

  get reason(): string {
    const doubt = (Object.keys(UNKNOWN_REASONS) as UnknownReason[]).find((each) => this.doubts.has(each));
    return UNKNOWN_REASONS[doubt ?? "type"];
  }

  private either<T>(doubt: UnknownReason, wide: T, narrow: T): T {
    this.doubts.add(doubt);
    return this.side === "wide" ? wide : narrow;
  }

  constructorsOf(place: Place): ConstructorSet {
    const { type } = place;
    if (place.dereferencedBy) return ONE;
    switch (type.kind) {
      case "unknown":
      case "variable":
        if (place.parent instanceof Place && this.matchContext.presumesInhabited()) return UNLISTABLE;
        return this.either(place.parent instanceof Place ? "emptiness" : "type", UNLISTABLE, NONE);
      case "never":
        return NONE;
      case "bool":
        return { kind: "variants", count: BOOLEANS.length, open: false };
      case "char":
        return { kind: "integers", intervals: CHARS };
      case "int": {
        const whole = this.integersOf(place, type.name);
        const within = this.bounds?.get(place)?.flatMap((run) => intersection(whole, run) ?? []);
        return { kind: "integers", intervals: within?.length ? within : [whole] };
      }
      case "tuple":
      case "reference":
        return ONE;
      case "slice":
      case "array":
        return this.slicesOf(place);
      case "adt":
        return this.variantsOf(type.def, place);
      default:
        return UNLISTABLE;
    }
  }

  private variantsOf(adt: AdtDef, place: Place): ConstructorSet {
    if (!this.matchContext.trustsShape(adt)) return this.either("shape", UNLISTABLE, NONE);
    const open = this.matchContext.holds(opennessOf(adt, this.matchContext.module)) ?? this.either("cfg", true, false);
    const count = adt.variants.length;
    // Arms may be under the same `cfg`s as their variants. If a nested enum can lose all its variants, the constructor
    // around it still needs an arm.
    const hasVariants = place.parent instanceof Place ? this.matchContext.holds(adt.anyVariantExists) : count > 0;
    if (hasVariants === undefined) return { kind: "variants", count, open: this.either("cfg", true, open) };
    return hasVariants || open ? { kind: "variants", count, open } : NONE;
  }

  private integersOf({ evidence: { extent } }: Place, name: IntName | undefined): Interval {
    if (name === "usize") return { low: 0n, high: UNBOUNDED };
    const unbounded = { low: -UNBOUNDED, high: UNBOUNDED };
    if (name) return name === "isize" ? unbounded : wholeRange(INT_TYPES[name]);
    const candidates = Object.values(INT_TYPES).filter((type) => fits(extent.low, type) && fits(extent.high, type));
    const common = candidates.map(wholeRange).reduce((a, b) => intersection(a, b) ?? a, unbounded);
    return this.either("width", unbounded, common);
  }

  private slicesOf({ type, isRevealed, evidence }: Place): ConstructorSet {
    const slice: ConstructorSet = { kind: "slices" };
    if (type.kind === "array" && type.length.kind === "const") return { ...slice, length: Number(type.length.value) };
    const isSlice = type.kind === "array" ? type.length.kind === "param" : !isRevealed;
    if (isSlice || evidence.variesInLength) return slice;

    // In a short array a prefix and a suffix overlap, differently at each length, so no length is the narrowest.
    const apart = evidence.prefix + evidence.suffix;
    if (evidence.fixedLength === undefined && evidence.leastLength < apart) this.isInconclusive = true;
    // An array of length 0 has a value even if its element type is empty, so the narrow reading has at least one
    // element.
    const [widest, narrowest] = [apart, Math.max(apart, 1)].map((length) => evidence.fixedLength ?? length);
    return this.either(
      "length",
      { ...slice, length: type.kind === "array" ? widest : undefined },
      { ...slice, length: narrowest },
    );
  }

  statusOf({ type, dereferencedBy }: Place, index: number): VariantStatus {
    const variant = type.kind === "adt" && !dereferencedBy ? type.def.variants[index] : undefined;
    if (!variant) return "visible";
    if (!(this.matchContext.holds(variant.condition) ?? this.either("cfg", true, false))) return "absent";
    return isHiddenVariant(variant, this.matchContext.module) ? "hidden" : "visible";
  }

  fieldsOf(place: Place, variant: number): readonly Place[] {
    return place.fields(variant);
  }

  elementOf(place: Place): Place {
    return place.inside();
  }

  isKnownValid(place: Place): boolean {
    return place.validity ?? this.either("validity", false, true);
  }

  isEmpty(place: Place): boolean {
    return this.emptinessAt(place) ?? this.either("emptiness", false, true);
  }

  isSurelyEmpty(place: Place): boolean {
    return this.emptinessAt(place) === true;
  }

  isEmptyVariant(place: Place, variant: number): boolean {
    return this.emptinessOfVariant(place, variant) ?? this.either("emptiness", false, true);
  }

  private emptinessAt(place: Place): Emptiness {
    if (!this.emptiness.has(place)) this.emptiness.set(place, this.findEmptiness(place));
    return this.emptiness.get(place);
  }

  private findEmptiness(place: Place): Emptiness {
    const { field } = place;
    if (field && !isVisibleFrom(field, this.matchContext.module)) return false;
    const exists = this.matchContext.holds(field?.condition ?? true);
    return exists === false ? false : exists ? this.emptinessOfValue(place) : this.emptinessOfValue(place) && undefined;
  }

  private emptinessOfValue(place: Place): Emptiness {
    if (place.isRevealed && place.type.kind === "slice") return this.emptinessAt(place.inside()) && undefined;
    const empty = emptinessOf(place.type, this.matchContext);
    if (empty !== undefined) return empty;
    // Patterns may have revealed more about the fields than the type does.
    for (const variant of place.visitedVariants()) if (this.emptinessOfVariant(place, variant) === false) return false;
    return undefined;
  }

  private emptinessOfVariant(place: Place, index: number): Emptiness {
    const { type } = place;
    if (type.kind === "tuple") return anyIsEmpty(place.fields(index), (field) => this.emptinessAt(field));
    const variant = type.kind === "adt" && !place.dereferencedBy ? type.def.variants[index] : undefined;
    if (!variant) return false;
    return variantEmptiness(variant, this.matchContext, (field) => {
      const inner = place.fields(index)[field.index];
      return inner && this.emptinessAt(inner);
    });
  }
}
