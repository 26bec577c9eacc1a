/** Resolves `value.name()` and `Type::name` to a function or a constant. */
import type { ConstDef, FunctionDef, TraitDef, TypeParamDef } from "../names/defs";
import { isStandard } from "../names/defs";
import { dependOnMembers, membersOf } from "../names/members";
import { rewriterOf } from "../names/procedural";
import { isInPreludeOf, itemScopesAround, standardItem } from "../names/resolve";
import type { Scope } from "../names/scope";
import { traitsWithMember } from "../names/traits-in-scope";
import { isVisibleFrom } from "../names/visibility";
import { shortcuts } from "../support/shortcuts";
import { wordSet } from "../support/word-set";
import type { Answer } from "../types/built-in-impls";
import { inherentImpls, mayHaveUnseenInherentMembers, mayHaveUnseenTraitImpl } from "../types/impls";
import { implementedAt, implSelfType } from "../types/lower";
import { predicatesOf, signatureOf } from "../types/signatures";
import type { Solver } from "../types/solver";
import { type Bound, peelReferences, referenceTo, sameTypes, substitutionOf, type Ty, UNKNOWN } from "../types/ty";

export type ValueMember = FunctionDef | ConstDef;

/** A member, with arguments for the parameters of its impl or trait. */
export interface Found {
  readonly def: ValueMember;
  readonly self: Ty;
  readonly substitution: Map<TypeParamDef, Ty>;
  /**
   * Set if the member has alternative definitions under unknown `cfg`s. They agree in their types, but maybe in nothing
   * else.
   */
  readonly hasAlternatives?: boolean;
}

interface MemberCandidate {
  readonly def: ValueMember;
  /** For a member of an inherent impl, or of a bound: the type that has it. */
  readonly self?: Ty;
  readonly bound?: Bound;
}

function valuesIn(owner: Parameters<typeof membersOf>[0], name: string): ValueMember[] {
  return membersOf(owner, name).filter((member) => member.kind !== "alias");
}

function inherentCandidates(solver: Solver, scope: Scope, self: Ty, name: string): MemberCandidate[] {
  for (const impls of inherentImpls(self, scope)) {
    const found = impls.flatMap((impl) => {
      const defs = valuesIn(impl, name).filter((def) => isVisibleFrom(def, solver.scope.module));
      const fits =
        defs.length > 0 && implSelfType(impl).kind === self.kind && solver.probe(() => solver.match(impl, self));
      return fits ? defs.map((def) => ({ def, self })) : [];
    });
    if (found.length > 0) return found;
  }
  return [];
}

function boundCandidates(solver: Solver, self: Ty, name: string): MemberCandidate[] {
  return solver.knownBounds(self).flatMap((bound) => valuesIn(bound.trait, name).map((def) => ({ def, self, bound })));
}

/** The candidates from the traits in the prelude, the traits in `scopes`, and the trait that is being implemented. */
function traitCandidates(scope: Scope, name: string, scopes = itemScopesAround(scope)): MemberCandidate[] {
  const prelude = standardItem(scope.crate, "prelude");
  const traits = new Set<TraitDef>(scopes.flatMap((outer) => traitsWithMember(outer, name)));
  for (const trait of prelude?.kind === "module" ? traitsWithMember(prelude, name) : []) {
    if (isInPreludeOf(scope.module, trait.name)) traits.add(trait);
  }
  const implemented = implementedAt(scope);
  if (implemented) traits.add(implemented.trait);
  return [...traits].flatMap((trait) => valuesIn(trait, name).map((def) => ({ def })));
}

/** Chooses arguments for the parameters of the member's impl or trait. */
function instantiate(
  solver: Solver,
  { def, self: known, bound }: MemberCandidate,
  self: Ty = known ?? solver.fresh(),
): Found {
  const owner = def.memberOf;
  if (owner?.kind === "impl")
    return { def, self, substitution: solver.match(owner, self) ?? solver.freshFor(owner.params) };
  const params = owner?.params ?? [];
  const substitution = bound
    ? substitutionOf(
        params,
        bound.args.map((arg) => solver.normalize(arg)),
      )
    : solver.freshFor(params);
  if (owner) substitution.set(owner.selfParam, self);
  return { def, self, substitution };
}

function holds(solver: Solver, candidate: MemberCandidate, self: Ty): Answer {
  const owner = candidate.def.memberOf;
  return candidate.self || owner?.kind !== "trait" ? "yes" : solver.implements(self, owner, []);
}

/** Picks one of several candidates that fit equally well, provided that they agree in their types. */
function agreed(
  solver: Solver,
  fitting: readonly MemberCandidate[],
  make: (candidate: MemberCandidate) => Found,
): Found | undefined {
  const [first, ...rest] = fitting;
  if (!first || rewriterOf(first.def)) return undefined;
  const typesOf = ({ def }: MemberCandidate): readonly Ty[] =>
    def.kind === "function" ? [signatureOf(def).result, ...signatureOf(def).params] : [];
  const others = rest.filter(({ def }) => def !== first.def);
  if (others.length > 0) dependOnMembers(fitting.map(({ def }) => def));
  if (!others.every((other) => other.def.kind === "function" && sameTypes(typesOf(other), typesOf(first))))
    return undefined;
  // Two bounds of one trait differ in its arguments, which the call's own arguments then decide.
  const found = make(rest.length > others.length ? { def: first.def, self: first.self } : first);
  const owner = found.def.memberOf;
  if (owner?.kind === "impl") solver.require(predicatesOf(owner), found.substitution);
  return others.length > 0 ? { ...found, hasAlternatives: true } : found;
}

export function findAssociated(solver: Solver, scope: Scope, type: Ty, name: string): Found | undefined {
  const self = solver.shape(type);
  if (self.kind === "unknown") return undefined;
  const make = (candidate: MemberCandidate): Found => instantiate(solver, candidate, self);
  const own = [...inherentCandidates(solver, scope, self, name), ...boundCandidates(solver, self, name)];
  if (own.length > 0) return agreed(solver, own, make);
  const answers = traitCandidates(scope, name).map((candidate) => ({
    candidate,
    answer: holds(solver, candidate, self),
  }));
  const best = answers.some(({ answer }) => answer === "yes") ? "yes" : "maybe";
  const fitting = answers.filter(({ answer }) => answer === best).map(({ candidate }) => candidate);
  return mayBeHidden(fitting, [self]) ? undefined : agreed(solver, fitting, make);
}

/**
 * Whether a member that a procedural macro wrote for one of these types may take precedence over the candidates. Such a
 * member is assumed not to share its name with a member of a standard trait.
 */
function mayBeHidden(candidates: readonly MemberCandidate[], types: readonly Ty[]): boolean {
  const isOfStandardTrait = ({ def }: MemberCandidate): boolean =>
    def.crate.isStandardLibrary && def.memberOf?.kind === "trait";
  return !candidates.every(isOfStandardTrait) && types.some(mayHaveUnseenInherentMembers);
}

/** The traits of these methods are not in the prelude of a `no_std` crate, which may define its own. */
const OF_ALLOC = wordSet("to_string to_owned clone_into");

/**
 * Probes for a method as rustc does. Each type that the receiver dereferences to is tried by value and then borrowed,
 * with inherent methods before those of traits.
 */
export function findMethod(
  solver: Solver,
  scope: Scope,
  receiver: Ty,
  name: string,
  argumentCount: number,
): Found | undefined {
  const isCallable = ({ def }: MemberCandidate): boolean =>
    def.kind === "function" && def.item.hasSelf && signatureOf(def).params.length === argumentCount + 1;
  const ownOf = (step: Ty): MemberCandidate[] =>
    [...inherentCandidates(solver, scope, step, name), ...boundCandidates(solver, step, name)].filter(isCallable);
  const take = (candidate: MemberCandidate, adjusted: Ty): Found | undefined => {
    const found = instantiate(solver, candidate);
    const [self = UNKNOWN] = found.def.kind === "function" ? signatureOf(found.def).params : [];
    return solver.tryUnify(solver.instantiate(self, found.substitution), adjusted) ? found : undefined;
  };
  const answerFor = (candidate: MemberCandidate, adjusted: Ty): Answer =>
    solver.probe(() => {
      const found = take(candidate, adjusted);
      return found ? holds(solver, candidate, found.self) : "no";
    });
  const steps: Ty[] = [];
  /** `step` is the type at which the candidates were found. */
  const settle = (fitting: MemberCandidate[], adjusted: Ty, step: Ty): Found | undefined => {
    const isOwn = fitting.every((candidate) => candidate.self);
    const passed = steps.slice(0, isOwn ? -1 : steps.indexOf(step) + 1);
    if (mayBeHidden(fitting, passed)) return undefined;
    return agreed(solver, fitting, (candidate) => take(candidate, adjusted) ?? instantiate(solver, candidate));
  };

  const own: MemberCandidate[] = [];
  for (const step of solver.autoderef(receiver)) {
    // The type at this step is unknown, and so is which method comes first.
    if (step.kind === "unknown" || solver.openKind(step) === "any") {
      if (steps.every(({ kind }) => kind === "reference")) return undefined;
      break;
    }
    steps.push(step);
    if (step.kind === "array") steps.push({ kind: "slice", element: step.element });
    own.push(...steps.slice(step.kind === "array" ? -2 : -1).flatMap(ownOf));
    // Dereferencing further may read much of a crate, and any method found there would have lower priority.
    if (own.length > 0) break;
  }
  // A bound's method comes before that of any trait in scope, even if the bound could not be resolved.
  if (own.length === 0 && steps.some((step) => solver.hasUnseenBound(step))) return undefined;
  const [first = UNKNOWN] = steps;
  const isConditional = own.some((candidate) => hasDoubtfulBounds(solver, candidate));
  const adjustmentsOf = (step: Ty): Ty[] => [
    ...(name === "into_iter" && isIteratedByReference(solver, step) ? [] : [step]),
    referenceTo(step),
    referenceTo(step, true),
  ];
  // Finding the traits in scope may read other crates, so it is skipped if a method takes the receiver as it is. No
  // trait's method comes before such a method, and one of equal priority would not compile.
  const isImmediate = (candidate: MemberCandidate): boolean =>
    !isConditional && !candidate.bound && answerFor(candidate, adjustmentsOf(first)[0] ?? first) === "yes";
  const tryTraits = (): MemberCandidate[] => {
    const atHand = shortcuts.enabled && !OF_ALLOC.has(name) ? traitCandidates(scope, name, []).filter(isCallable) : [];
    return atHand.some(isImmediate) ? atHand : traitCandidates(scope, name).filter(isCallable);
  };
  const fromTraits = own.some(isImmediate) ? [] : tryTraits();
  // If the impl's bounds are not met, rustc takes the trait's method instead, and unmet bounds can seldom be detected
  // here.
  if (isConditional && fromTraits.some(({ def }) => !def.crate.isStandardLibrary)) return undefined;

  let doubtful: { fitting: MemberCandidate[]; adjusted: Ty; step: Ty; isAlone: boolean } | undefined;
  let mayHaveEarlierMethod = false;
  for (const step of steps) {
    for (const adjusted of adjustmentsOf(step)) {
      for (const group of [own, fromTraits]) {
        const answers = group.map((candidate) => answerFor(candidate, adjusted));
        const sure = group.filter((_, index) => answers[index] === "yes");
        if (sure.length > 0) return mayHaveEarlierMethod ? undefined : settle(sure, adjusted, step);
        const fitting = group.filter((_, index) => answers[index] === "maybe");
        mayHaveEarlierMethod ||= fitting.some((candidate) => mayApplyAfterAll(solver, candidate, step));
        if (fitting.length > 0)
          doubtful = doubtful ? { ...doubtful, isAlone: false } : { fitting, adjusted, step, isAlone: true };
      }
    }
  }
  if (!doubtful) return undefined;
  // The call must mean this trait's method, but if several receiver types fit, `Self` stays unknown.
  const { fitting, adjusted, step, isAlone } = doubtful;
  if (!isAlone) solver.taint(receiver);
  return isAlone
    ? settle(fitting, adjusted, step)
    : agreed(solver, fitting, (candidate) => instantiate(solver, candidate, UNKNOWN));
}

function hasDoubtfulBounds(solver: Solver, { def: { memberOf: impl, crate }, self }: MemberCandidate): boolean {
  if (impl?.kind !== "impl" || crate.isStandardLibrary || impl.item.generics.predicates.length === 0) return false;
  return !solver.probe(() => {
    const substitution = self && solver.match(impl, self);
    return substitution && predicatesOf(impl).every((predicate) => solver.isAssumed(predicate, substitution));
  });
}

/**
 * Arrays before edition 2021, and boxed slices before 2024, are iterated by reference when `.into_iter()` is called.
 */
function isIteratedByReference(solver: Solver, type: Ty): boolean {
  const isBoxedSlice =
    type.kind === "adt" && isStandard(type.def, "Box") && solver.head(type.args[0] ?? UNKNOWN).kind === "slice";
  return solver.scope.crate.edition < (type.kind === "array" ? 2021 : isBoxedSlice ? 2024 : 0);
}

/**
 * Whether there is a real chance that the type implements the candidate's trait although no impl is known to apply.
 * That would change the result: if a type were `Clone` after all, `.clone()` on a reference to it would return the type
 * and not the reference.
 */
function mayApplyAfterAll(solver: Solver, { def }: MemberCandidate, type: Ty): boolean {
  const trait = def.memberOf;
  if (trait?.kind !== "trait" || trait.crate.isStandardLibrary) return isStandard(def, "clone");
  const self = peelReferences(solver.resolve(type));
  return solver.hasPossibleImpl(self, trait) || mayHaveUnseenTraitImpl(self, trait);
}
