/**
 * Lowers written patterns to the form that the exhaustiveness algorithm takes. Names are resolved, constants are
 * expanded, fields are put in order, and the references that default binding modes skip are made explicit.
 */

import type {
  FieldPattern,
  IdentPattern,
  LiteralPattern,
  OrPattern,
  Pattern,
  RangePattern,
  SlicePattern,
  StructPattern,
  TuplePattern,
  TupleStructPattern,
} from "../body/nodes";
import type { NamedPattern, Resolution } from "../body/resolutions";
import { isRest } from "../body/walk";
import type { Body } from "../infer/body";
import { type AdtDef, isStandard, type VariantDef } from "../names/defs";
import { constType, derefTarget } from "../types";
import { peelReferences, UNKNOWN } from "../types/ty";
import { constantValue } from "../values/constants";
import type { Value } from "../values/constants/value";
import { emptinessOf } from "./emptiness";
import { fingerprint, isPlain, pathText } from "./forms";
import { fitsLength, literalAt, lowerRange, lowerValue, objectionTo, unknownInstanceOf } from "./lower-values";
import { construct, type Lowered, type Origin, Remarks, SOLE, wildcard } from "./lowered";
import type { MatchContext } from "./match-context";
import { Place } from "./place";
import { mayBeShadowed } from "./shadowed-names";
import { culpritIn } from "./structural-equality";
import { unresolvedReason } from "./unresolved";

type Fields = (Lowered | undefined)[];

/** Bounds a cycle of `Deref` impls, which would never end. No real chain is this long. */
const MAX_DEREFS = 16;

export class Lowering {
  readonly remarks = new Remarks();
  /** The identifier patterns that are variables, with the places that they are matched against. */
  readonly bindings: (Origin & { readonly node: IdentPattern })[] = [];
  /** The variants under an unknown `cfg` that patterns name. */
  readonly conditionalVariants: VariantDef[] = [];
  private readonly pointers = new Set<Place>();
  private readonly peelsPointers: boolean;

  constructor(
    private readonly body: Body,
    private readonly matchContext: MatchContext,
    /** Whether a name for which `mayBeShadowed` holds counts as unknown. */
    private readonly doubtsNames: boolean,
  ) {
    this.peelsPointers = body.owner.crate.hasFeature("deref_patterns");
  }

  lower(node: Pattern, place: Place): Lowered {
    const pattern = this.lowerNode(node, place);
    return node.expandedFrom ? wrappedIn(node, pattern) : pattern;
  }

  private lowerNode(node: Pattern, place: Place): Lowered {
    const origin = { node, place };
    switch (node.kind) {
      case "WildcardPattern":
        return wildcard(origin);
      case "OrPattern":
        return { kind: "or", source: origin, alternatives: this.alternatives(node, place) };
      case "IdentPattern":
      case "PathPattern":
      case "TupleStructPattern":
      case "StructPattern":
        return this.named(node, place);
      case "LiteralPattern":
        return this.peeled(origin, undefined, (inner) => this.literal(node, inner));
      case "RangePattern":
        return this.peeled(origin, undefined, (inner) => this.range(node, inner));
      case "TuplePattern":
        return this.peeled(origin, undefined, (inner) => this.tuple(node, inner));
      case "SlicePattern":
        return this.peeled(origin, undefined, (inner) => this.slice(node, inner));
      case "NeverPattern":
        return this.peeled(origin, undefined, (inner) => this.never({ node, place: inner }));
      case "ReferencePattern":
        return this.reference(origin, node.inner, node.mutable);
      case "BoxPattern":
      case "DerefPattern":
        return this.explicitDeref(origin, node.inner);
      case "OpaqueMacroPattern":
        return this.unknown(origin, `the macro \`${pathText(node.call.path)}!\` could not be expanded`);
      default:
        return this.remarks.refuse(origin, "one of its patterns is not valid");
    }
  }

  /** As in rustc, `a | (b | c)` has three alternatives, each of which is reached or not on its own. */
  private alternatives({ alternatives }: OrPattern, place: Place): Lowered[] {
    return alternatives.flatMap((each) =>
      each.kind === "OrPattern" && !each.expandedFrom ? this.alternatives(each, place) : [this.lower(each, place)],
    );
  }

  /** Reports places that mix deref patterns with constructors. Call it once all the arms are lowered. */
  finish(): void {
    for (const place of this.pointers) {
      const { dereferencedBy: node, destructuredBy: ordinary, type } = place;
      if (!node || !ordinary) continue;
      // The elements of a slice share one place here, while rustc judges each position on its own.
      if (isInSlice(place)) this.remarks.refuse({ node, place }, "it mixes deref patterns and constructors");
      else this.remarks.fault({ node, place }, { kind: "mixed-deref", node, ordinary, type });
    }
  }

  private unknown(origin: Origin, reason: string, isConstant = false): Lowered {
    const { node, place } = origin;
    const lower = (at: Place): Lowered =>
      this.remarks.unknown({ node, place: at }, fingerprint(node.syntax), { reason, isConstant });
    // Peeling references puts an unknown string constant in the same place as string literals, as one value among many.
    return isConstant && place.type.kind === "reference" ? this.peeled(origin, undefined, lower) : lower(place);
  }

  /** Passes through references, and under `deref_patterns` through smart pointers other than `wanted`. */
  private peeled(origin: Origin, wanted: AdtDef | undefined, lower: (place: Place) => Lowered, depth = 0): Lowered {
    const { node, place } = origin;
    const { type } = place;
    const isPointer = this.peelsPointers && type.kind === "adt" && type.def !== wanted && depth < MAX_DEREFS;
    const inner = type.kind === "reference" ? place.inside() : isPointer ? this.pointee(origin) : undefined;
    if (!inner) return lower(place);
    return construct(origin, SOLE, [this.peeled({ node, place: inner }, wanted, lower, depth + 1)]);
  }

  private pointee({ node, place }: Origin): Place | undefined {
    const target = derefTarget(place.type, this.body.owner);
    if (!target) return undefined;
    place.dereferencedBy = node;
    this.pointers.add(place);
    return place.inside(target);
  }

  private reference(origin: Origin, inner: Pattern, mutable: boolean): Lowered {
    const { place } = origin;
    if (place.isUnknown || place.isRevealed) {
      place.isBehindReference = true;
      return wrappedIn(origin.node, this.lower(inner, place));
    }
    if (place.type.kind !== "reference" || place.type.mutable !== mutable) return this.remarks.mismatch(origin);
    return construct(origin, SOLE, [this.lower(inner, place.inside())]);
  }

  private explicitDeref(origin: Origin, inner: Pattern): Lowered {
    const { node } = origin;
    const type = peelReferences(origin.place.type);
    if (type.kind !== "adt" || (node.kind === "BoxPattern" && !isStandard(type.def, "Box"))) {
      return this.unknown(origin, "the type behind a deref pattern is unknown");
    }
    return this.peeled(origin, type.def, (place) => {
      const target = this.pointee({ node, place });
      return target ? construct({ node, place }, SOLE, [this.lower(inner, target)]) : this.remarks.mismatch(origin);
    });
  }

  /** `!` matches all the values of its type, of which there are none, so the algorithm can treat it as a wildcard. */
  private never(origin: Origin): Lowered {
    const { node, place } = origin;
    const mayBeArray = place.isRevealed && place.type.kind === "slice";
    const empty = mayBeArray ? undefined : emptinessOf(place.type, this.matchContext);
    if (empty === undefined) return this.unknown(origin, "it is not known whether the type under `!` is empty");
    return empty ? wildcard(origin) : this.remarks.fault(origin, { kind: "inhabited-never", node, type: place.type });
  }

  private literal(node: LiteralPattern, place: Place): Lowered {
    const value = literalAt(place, node);
    return value ? lowerValue({ node, place }, value, this.remarks) : this.remarks.mismatch({ node, place });
  }

  private range(node: RangePattern, place: Place): Lowered {
    const origin = { node, place };
    const ends: [Value | undefined, Value | undefined] = [undefined, undefined];
    for (const [index, end] of [node.low, node.high].entries()) {
      if (end?.kind === "LiteralPattern") {
        ends[index] = literalAt(place, end);
        if (!ends[index]) return this.remarks.mismatch(origin);
      } else if (end) {
        ends[index] = this.valueAt(place, this.body.resolutionOf(end));
        if (!ends[index]) return this.unknown(origin, `the value of \`${pathText(end.path)}\` is unknown`);
      }
    }
    return lowerRange(origin, ends, this.remarks);
  }

  /** A constant's value. Even if the value is unknown, the constant's type may reveal a number's width. */
  private valueAt(place: Place, resolution: Resolution): Value | undefined {
    if (resolution.kind !== "const") return undefined;
    const type = constType(resolution.def);
    if (type.kind === "int" || type.kind === "float" || type.kind === "char") place.reveal(type);
    return constantValue(resolution.def, resolution.self);
  }

  private tuple(node: TuplePattern, place: Place): Lowered {
    const origin = { node, place };
    if (place.isUnknown && node.elements.some(isRest)) {
      if (isPlain(this.body, node)) return wildcard(origin);
      return this.unknown(origin, "the length of a tuple with `..` is unknown");
    }
    const type = place.reveal({ kind: "tuple", elements: node.elements.map(() => UNKNOWN) });
    const fields = type.kind === "tuple" && this.positional(node.elements, place.fields(0));
    return fields ? construct(origin, SOLE, fields) : this.remarks.mismatch(origin);
  }

  /** Undefined if the number of patterns is wrong. */
  private positional(patterns: readonly Pattern[], places: readonly Place[]): Fields | undefined {
    const rest = patterns.findIndex((pattern) => pattern.kind === "RestPattern");
    const skipped = places.length - patterns.length;
    if (rest < 0 ? skipped !== 0 : skipped < -1) return undefined;
    return places.map((place, index) => {
      const pattern = rest < 0 || index < rest ? patterns[index] : index > rest + skipped && patterns[index - skipped];
      return pattern ? this.lower(pattern, place) : undefined;
    });
  }

  private slice(node: SlicePattern, place: Place): Lowered {
    const rest = node.elements.findIndex(isRest);
    const elements = node.elements.filter((_, index) => index !== rest);
    const type = place.reveal({ kind: "slice", element: UNKNOWN });
    if (!fitsLength(type, elements.length, rest >= 0)) return this.remarks.mismatch({ node, place });
    const lengths = rest < 0 ? { prefix: elements.length } : { prefix: rest, suffix: elements.length - rest };
    const fields = elements.map((element) => this.lower(element, place.inside()));
    return construct({ node, place }, { kind: "slice", ...lengths }, fields);
  }

  private named(node: NamedPattern, place: Place): Lowered {
    const origin = { node, place };
    const resolution = this.body.resolutionOf(node);
    // If inference found the place's type, that type shows which variant is meant, so shadowing does not matter.
    if (this.doubtsNames && (resolution.kind === "binding" || place.isUnknown) && mayBeShadowed(this.body, node)) {
      const reason = "a name in its patterns may be declared by a glob or a macro that could not be read";
      return this.unknown(origin, reason, resolution.kind === "binding");
    }
    if (node.kind === "IdentPattern" && resolution.kind === "binding") {
      if (node.subpattern) return this.lower(node.subpattern, place);
      this.bindings.push({ node, place });
      return wildcard(origin);
    }
    if (resolution.kind === "variant") {
      return this.peeled(origin, resolution.def.adt, (inner) => this.variant(node, resolution.def, inner));
    }
    const name = node.kind === "IdentPattern" ? node.name.text : pathText(node.path);
    if (resolution.kind === "unknown") {
      return this.unknown(origin, unresolvedReason(node, name), node.kind === "PathPattern");
    }
    if (resolution.kind === "ambiguous") return this.remarks.fault(origin, { ...resolution, node, name });
    if (resolution.kind !== "const" || node.kind === "TupleStructPattern" || node.kind === "StructPattern") {
      return this.remarks.refuse(origin, `\`${name}\` is not a constant or a variant`);
    }
    const objection = objectionTo(resolution, place);
    if (objection) return this.remarks.refuse(origin, `the constant \`${name}\` ${objection}`);
    const culprit = culpritIn(constType(resolution.def));
    if (culprit) return this.remarks.fault(origin, { kind: "non-structural", node, adt: culprit });
    const value = this.valueAt(place, resolution);
    if (!value) return this.unknown(origin, `the constant \`${name}\` could not be evaluated`, true);
    // A constant is compared with the place as it is, without peeling references, unless `deref_patterns` is enabled.
    if (!this.peelsPointers || value.kind === "reference") return lowerValue(origin, value, this.remarks);
    const wanted = value.kind === "variant" ? value.variant.adt : undefined;
    return this.peeled(origin, wanted, (inner) => lowerValue({ node, place: inner }, value, this.remarks));
  }

  private variant(node: NamedPattern, named: VariantDef, place: Place): Lowered {
    const origin = { node, place };
    const { adt, name } = named;
    const type = place.reveal(unknownInstanceOf(adt));
    if (type.kind !== "adt" || type.def !== adt) return this.remarks.mismatch(origin);
    if (!this.matchContext.trustsShape(adt))
      return this.unknown(origin, `\`${adt.name}\` is damaged, or a macro may have changed it`);
    place.destructuredBy = node;

    const namesakes = adt.variantsNamed(name);
    const [variant, another] = namesakes.length > 1 ? namesakes.filter((each) => this.mayExist(each)) : [named];
    const isPositional = node.kind === "TupleStructPattern";
    const isShifted =
      isPositional && variant?.fields.some((field) => this.matchContext.holds(field.condition) === undefined);
    if (!variant || another || isShifted) return this.unknown(origin, `the fields of \`${name}\` depend on a \`cfg\``);
    if (variant.condition !== true) this.conditionalVariants.push(variant);
    if (place.dereferencedBy) return wildcard(origin);

    const places = place.fields(variant.index);
    let fields: Fields | undefined;
    if (node.kind === "StructPattern") fields = this.record(node, variant, places);
    else if (!isPositional) fields = variant.shape === "unit" ? [] : undefined;
    else if (variant.shape === "tuple") fields = this.tupleFields(node, variant, places);
    if (!fields) return this.remarks.refuse(origin, `the fields of a \`${name}\` pattern do not fit its definition`);
    return construct(origin, { kind: "variant", index: variant.index }, fields);
  }

  private mayExist(def: { readonly condition: VariantDef["condition"] }): boolean {
    return this.matchContext.holds(def.condition) !== false;
  }

  private tupleFields(node: TupleStructPattern, variant: VariantDef, places: readonly Place[]): Fields | undefined {
    const exists = variant.fields.map((field) => this.mayExist(field));
    const present = places.filter((_, index) => exists[index]);
    const lowered = this.positional(node.elements, present)?.values();
    return lowered && exists.map((isThere) => (isThere ? lowered.next().value : undefined));
  }

  private record(node: StructPattern, variant: VariantDef, places: readonly Place[]): Fields | undefined {
    const unnamed = new Map(variant.fields.filter((field) => this.mayExist(field)).map((field) => [field.name, field]));
    const fields: Fields = places.map(() => undefined);
    for (const written of node.fields) {
      const exists = this.matchContext.holds(written.cfg);
      if (exists === false) continue;
      const index = unnamed.get(written.name)?.index ?? -1;
      const place = places[index];
      if (!place && exists) return undefined;
      unnamed.delete(written.name);
      if (place) fields[index] = exists ? this.lower(written.pattern, place) : this.conditionalField(written, place);
    }
    const isComplete = [...unnamed.values()].every((field) => field.condition !== true);
    return node.hasRest || isComplete || variant.adt.form === "union" ? fields : undefined;
  }

  private conditionalField({ pattern, name }: FieldPattern, place: Place): Lowered | undefined {
    if (isPlain(this.body, pattern)) return undefined;
    const opacity = { reason: `the pattern for \`${name}\` depends on a \`cfg\``, isConstant: false };
    return this.remarks.unknown({ node: pattern, place }, String(this.remarks.opaque.length), opacity);
  }
}

function wrappedIn(wrapper: Pattern, pattern: Lowered): Lowered {
  return { ...pattern, source: { ...pattern.source, wrapper } };
}

function isInSlice({ parent }: Place): boolean {
  return parent instanceof Place && ("element" in parent.type || isInSlice(parent));
}
