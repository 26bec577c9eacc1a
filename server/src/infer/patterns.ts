/** Gives each pattern the type of its place, and each binding the type of its variable. */

import type { IdentPattern, Pattern, SlicePattern, StructPattern } from "../body/nodes";
import { hasCapital, isSurelyBinding, UNRESOLVED } from "../body/resolutions";
import { isRest } from "../body/walk";
import { isStandard } from "../names/defs";
import { mayNameItem } from "../names/lower-case-names";
import { referenceTo, type Ty, U8, UNKNOWN } from "../types/ty";
import type { Inference } from "./context";
import { literalType } from "./literals";
import { fieldTypes, resolveConstructor, resolveValue, valueOfResolution } from "./paths";

/** The default binding mode, which decides whether a binding becomes a reference after a reference has been peeled. */
type Mode = "move" | "ref" | "ref mut";

interface MatchedPlace {
  readonly type: Ty;
  readonly mode: Mode;
}

export function inferPattern(inference: Inference, pattern: Pattern, type: Ty): void {
  new PatternInference(inference).visit(pattern, { type, mode: "move" });
}

class PatternInference {
  /** The first binding of each name, which those in other alternatives must agree with. */
  private readonly seen = new Map<string, Ty>();

  constructor(private readonly inference: Inference) {}

  visit(pattern: Pattern, place: MatchedPlace): void {
    const { inference } = this;
    const { solver } = inference;
    inference.types.set(pattern, place.type);
    switch (pattern.kind) {
      case "IdentPattern":
        this.ident(pattern, place);
        break;
      case "LiteralPattern": {
        const type = literalType(solver, pattern.literal);
        // A byte string matches an array of any length, or a slice, but always one of bytes.
        const matched = pattern.literal.kind === "byte-string" ? solver.shape(this.peel(place).type) : undefined;
        if (matched && "element" in matched) solver.unify(matched.element, U8);
        this.expect(place, type);
        break;
      }
      case "RangePattern":
        for (const bound of [pattern.low, pattern.high]) if (bound) this.visit(bound, this.peel(place));
        break;
      case "PathPattern": {
        const { resolution, type } = resolveValue(inference, pattern.path, pattern);
        inference.resolutions.set(pattern, resolution);
        this.expect(place, type);
        break;
      }
      case "TupleStructPattern": {
        const { resolution, type } = resolveValue(inference, pattern.path, pattern);
        const made = resolution.kind === "variant" && type.kind === "function" ? type : undefined;
        inference.resolutions.set(pattern, resolution);
        const mode = this.expect(place, made?.result ?? UNKNOWN);
        this.sequence(pattern.elements, (mode && made?.params) || [], mode ?? "move");
        break;
      }
      case "StructPattern":
        this.struct(pattern, place);
        break;
      case "TuplePattern": {
        const { type, mode } = this.peel(place);
        const hasRest = pattern.elements.some(({ kind }) => kind === "RestPattern");
        const elements =
          type.kind === "tuple" ? type.elements : hasRest ? [] : pattern.elements.map(() => solver.fresh());
        const fits = type.kind === "tuple" || (!hasRest && this.expect(place, { kind: "tuple", elements }));
        this.sequence(pattern.elements, fits ? elements : [], mode);
        break;
      }
      case "SlicePattern":
        this.slice(pattern, place);
        break;
      case "OrPattern":
        for (const alternative of pattern.alternatives) this.visit(alternative, place);
        break;
      case "ReferencePattern": {
        const target = solver.fresh();
        const head = solver.shape(place.type);
        if (solver.openKind(head) === "any") solver.unify(head, referenceTo(target, pattern.mutable));
        this.visit(pattern.inner, {
          type: head.kind === "reference" ? head.target : head.kind === "variable" ? target : UNKNOWN,
          mode: "move",
        });
        break;
      }
      case "BoxPattern":
      case "DerefPattern": {
        const { type, mode } = this.peel(place);
        this.visit(pattern.inner, { type: solver.derefOnce(type) ?? UNKNOWN, mode });
        break;
      }
      case "ConstBlockPattern":
        this.expect(place, inference.infer(pattern.block));
        break;
      case "OpaqueMacroPattern":
        solver.taint(place.type);
        break;
      default:
    }
  }

  private ident(pattern: IdentPattern, place: MatchedPlace): void {
    const { inference } = this;
    const { name, surroundings } = pattern;
    const mayBeConstant = !isSurelyBinding(pattern) && mayNameItem(surroundings.scope, name.text);
    const resolution = mayBeConstant ? inference.body.resolutionByName(pattern) : undefined;
    if (
      resolution &&
      resolution.kind !== "binding" &&
      (resolution.kind !== "unknown" || hasCapital(pattern.name.text))
    ) {
      this.expect(place, valueOfResolution(inference, resolution, pattern).type);
      return;
    }
    const mode = pattern.byRef ?? (pattern.mutable ? "move" : place.mode);
    const type =
      mode === "move" || (place.type.kind === "unknown" && !pattern.byRef)
        ? place.type
        : referenceTo(place.type, mode === "ref mut");
    const key = `${pattern.name.text} ${pattern.name.generated}`;
    const first = this.seen.get(key);
    if (first) inference.solver.unify(first, type);
    else this.seen.set(key, type);
    inference.bind(pattern, type);
    if (pattern.subpattern) this.visit(pattern.subpattern, place);
  }

  private struct(pattern: StructPattern, place: MatchedPlace): void {
    const { inference } = this;
    const made = resolveConstructor(inference, pattern.path, pattern);
    inference.resolutions.set(pattern, made ? { kind: "variant", def: made.variant } : UNRESOLVED);
    const mode = this.expect(place, made?.type ?? UNKNOWN);
    const types = made && mode ? fieldTypes(inference, made) : [];
    for (const field of pattern.fields) {
      const index = made?.variant.fields.findIndex(({ name }) => name === field.name) ?? -1;
      this.visit(field.pattern, { type: types[index] ?? UNKNOWN, mode: mode ?? "move" });
    }
  }

  private slice({ elements }: SlicePattern, place: MatchedPlace): void {
    const { solver } = this.inference;
    const { type, mode } = this.peel(place, ({ kind }) => kind === "slice" || kind === "array");
    const isList = type.kind === "slice" || type.kind === "array";
    if (!isList) solver.taint(type);
    const length = type.kind === "array" ? solver.head(type.length) : UNKNOWN;
    const restLength: Ty =
      length.kind === "const" ? { kind: "const", value: length.value - BigInt(elements.length - 1) } : UNKNOWN;
    const rest = type.kind === "array" ? { ...type, length: restLength } : isList ? type : UNKNOWN;
    for (const element of elements)
      this.visit(element, { type: isRest(element) ? rest : isList ? type.element : UNKNOWN, mode });
  }

  private sequence(patterns: readonly Pattern[], types: readonly Ty[], mode: Mode): void {
    const rest = patterns.findIndex(({ kind }) => kind === "RestPattern");
    for (const [index, pattern] of patterns.entries()) {
      const type =
        index === rest ? undefined : types[rest < 0 || index < rest ? index : types.length - patterns.length + index];
      this.visit(pattern, { type: type ?? UNKNOWN, mode });
    }
  }

  /** Peels references. Under `deref_patterns` it peels smart pointers too, until it reaches a type that `isWanted`. */
  private peel(place: MatchedPlace, isWanted?: (type: Ty) => boolean): MatchedPlace {
    const { solver, body } = this.inference;
    const type = solver.shape(place.type);
    if (type.kind === "reference") {
      return this.peel({ type: type.target, mode: type.mutable && place.mode !== "ref" ? "ref mut" : "ref" }, isWanted);
    }
    const isPointer =
      type.kind === "adt" && ["Box", "Rc", "Arc", "Vec", "String", "Cow"].some((name) => isStandard(type.def, name));
    const target =
      isPointer &&
      isWanted?.(type) === false &&
      body.owner.crate.hasFeature("deref_patterns") &&
      solver.derefOnce(type);
    return target ? this.peel({ type: target, mode: place.mode }, isWanted) : { type, mode: place.mode };
  }

  /**
   * Unifies the place's type with the pattern's own. Returns the binding mode for subpatterns, or undefined if in
   * doubt.
   */
  private expect(place: MatchedPlace, own: Ty): Mode | undefined {
    const { solver } = this.inference;
    const wanted = solver.head(own);
    // A constant of reference type is compared without peeling the place.
    if (wanted.kind === "reference") {
      solver.taint(place.type);
      return undefined;
    }
    const { type, mode } = this.peel(
      place,
      (outer) => outer.kind === "adt" && wanted.kind === "adt" && outer.def === wanted.def,
    );
    // If the place's type is unknown or tainted, rustc may know it to be a reference.
    const isDoubtful = type.kind === "unknown" || (solver.openKind(type) === "any" && solver.isTainted(type));
    if (isDoubtful) solver.taint(own);
    else solver.unify(type, own);
    return isDoubtful || wanted.kind === "unknown" || !solver.probe(() => solver.tryUnify(type, own))
      ? undefined
      : mode;
  }
}
