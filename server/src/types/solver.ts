/** Whether a type implements a trait, and what its associated types are. Each answer may be "don't know". */
import type { ImplDef, TraitDef, TypeParamDef } from "../names/defs";
import { membersOf } from "../names/members";
import { hasCustomDerive } from "../names/procedural";
import { standardItem } from "../names/resolve";
import type { Scope } from "../names/scope";
import {
  type Answer,
  builtInAnswer,
  isAsyncCallTrait,
  isAutoTrait,
  isCallTrait,
  isIndifferentToNumbers,
  isOperatorTrait,
} from "./built-in-impls";
import { traitImpls } from "./impls";
import { aliasedType, implementedBy, implSelfType } from "./lower";
import { Obligations } from "./obligations";
import { assumptionsOf, boundsOfAssociatedType, elaborate, futureOf, type Predicate, predicatesOf } from "./signatures";
import {
  type Bound,
  childrenOf,
  type FunctionTy,
  mapBound,
  mapChildren,
  mentions,
  type ProjectionTy,
  type Substitution,
  sameType,
  substitute,
  substitutionOf,
  type Ty,
  UNKNOWN,
} from "./ty";

export interface SelectedImpl {
  readonly impl: ImplDef;
  readonly substitution: Substitution;
}

interface Applicable {
  readonly impls: ImplDef[];
  answer: Answer;
}

const MAX_DEPTH = 12;
/** Impls whose bounds lead to ever more impls are given up after this many, for each question from outside. */
const MAX_STEPS = 2_000;

/** The standard types that are known to have but one impl of a trait: `collect::<Vec<_>>()` gets its element from it. */
const SOLE_IMPLS: ReadonlyMap<string, RegExp> = new Map([
  ["FromIterator", /^(Vec|VecDeque|Option|Result|(Hash|BTree)(Map|Set)|BinaryHeap|LinkedList)$/],
  ["AsRef", /^(Box|Rc|Arc)$/],
  ["AsMut", /^Box$/],
]);

export class Solver extends Obligations {
  /** By `self`. An adapter's `Item` is asked for several times by the next, which would multiply along a chain. */
  private readonly projections = new Map<Ty, { readonly of: ProjectionTy; readonly type: Ty }>();
  private depth = 0;
  private steps = 0;

  constructor(readonly scope: Scope) {
    super();
  }

  freshFor(params: readonly TypeParamDef[]): Map<TypeParamDef, Ty> {
    return new Map(params.map((param) => [param, this.fresh()]));
  }

  instantiate(type: Ty, substitution: Substitution): Ty {
    // The arguments are normal already, and may be large.
    const visit = (part: Ty): Ty => {
      if (part.kind === "param") return substitution.get(part.def) ?? part;
      const inner = mapChildren(part, visit);
      return inner.kind === "projection" ? this.projected(inner) : inner;
    };
    return visit(type);
  }

  /** Replaces each associated type by what it stands for. */
  normalize(type: Ty): Ty {
    return mentions(type, ({ kind }) => kind === "projection") ? this.instantiate(type, NO_ARGUMENTS) : type;
  }

  /** `<self as Trait<args>>::name`, for the standard trait at `path`. */
  standardProjection(self: Ty, path: string, name: string, args: readonly Ty[] = []): Ty {
    const trait = standardItem(this.scope.crate, path);
    return trait?.kind === "trait" ? this.projected({ kind: "projection", self, trait, args, name }) : UNKNOWN;
  }

  /** One step of `Deref`; undefined if the type has none that we know of. */
  derefOnce(type: Ty): Ty | undefined {
    const head = this.shape(type);
    if (head.kind === "reference") return head.target;
    if (!["adt", "param", "projection", "opaque", "dyn"].includes(head.kind)) return undefined;
    const trait = standardItem(this.scope.crate, "ops::Deref");
    if (trait?.kind !== "trait" || this.implements(head, trait, []) === "no") return undefined;
    return this.projected({ kind: "projection", self: head, trait, args: [], name: "Target" });
  }

  /** The type, and each that it dereferences to. */
  *autoderef(type: Ty): Generator<Ty> {
    let step: Ty | undefined = type;
    for (let count = 0; step && count < MAX_DEPTH; count++, step = this.derefOnce(step)) yield this.shape(step);
  }

  /** Takes it that the bounds hold, and learns from them what can be learnt. */
  require(predicates: readonly Predicate[], substitution: Substitution): void {
    for (const predicate of predicates) {
      const { bound: declared } = predicate;
      if (declared && declared.args.length === 0 && isIndifferentToNumbers(declared.trait)) continue;
      const subject = this.instantiate(predicate.subject, substitution);
      if (declared)
        this.requireBound(
          subject,
          mapBound(declared, (type) => this.instantiate(type, substitution)),
        );
      // A trait that we cannot see may tie the subject to any of the other parameters.
      else for (const type of [subject, ...substitution.values()]) this.taint(type);
    }
  }

  requireBound(subject: Ty, { trait, args, bindings }: Bound): void {
    if (isCallTrait(trait)) {
      const [params = UNKNOWN] = args;
      const result = bindings.get("Output") ?? UNKNOWN;
      this.eventually([params, result], () => {
        if (this.openKind(subject)) return false;
        const signature = this.signatureOfCallable(subject);
        this.unify(params, signature ? { kind: "tuple", elements: signature.params } : UNKNOWN);
        this.unify(result, this.outputOfCall(subject, trait) ?? UNKNOWN);
        return true;
      });
      return;
    }
    for (const [name, type] of bindings) {
      const owner = elaborate(subject, { trait, args, bindings }).find(
        (bound) => membersOf(bound.trait, name).length > 0,
      );
      const projection =
        owner && ({ kind: "projection", self: subject, trait: owner.trait, args: owner.args, name } as const);
      this.unify(type, projection ? this.projected(projection) : UNKNOWN);
    }
    if (trait.crate.isStandardLibrary && SOLE_IMPLS.has(trait.name)) {
      this.eventually(
        [subject, ...args],
        () => this.openKind(subject) === undefined && this.learnFromImpl(subject, trait, args),
      );
    }
    // rustc settles a number by the one impl that fits it, and we cannot be sure to have seen every impl.
    if (!(trait.crate.isStandardLibrary && args.length === 0)) for (const type of [subject, ...args]) this.taint(type);
  }

  private learnFromImpl(subject: Ty, trait: TraitDef, args: readonly Ty[]): true {
    const head = this.head(subject);
    const isPlain =
      head.kind === "adt" && head.def.crate.isStandardLibrary && SOLE_IMPLS.get(trait.name)?.test(head.def.name);
    const selected = isPlain ? this.select(head, trait, args) : undefined;
    if (typeof selected === "object")
      this.deeper(() => this.require(predicatesOf(selected.impl), selected.substitution));
    return true;
  }

  signatureOfCallable(type: Ty): FunctionTy | undefined {
    for (const step of this.autoderef(type)) {
      if (step.kind === "function") return step;
      const bound = this.knownBounds(step).find(({ trait }) => isCallTrait(trait));
      const params = bound?.args[0] && this.head(this.normalize(bound.args[0]));
      if (bound && params?.kind === "tuple") {
        const output = this.normalize(bound.bindings.get("Output") ?? UNKNOWN);
        const result = isAsyncCallTrait(bound.trait) ? futureOf(output, this.scope) : output;
        return { kind: "function", params: params.elements, result };
      }
    }
    return undefined;
  }

  private outputOfCall(callable: Ty, trait: TraitDef): Ty | undefined {
    const result = this.signatureOfCallable(callable)?.result;
    return result && isAsyncCallTrait(trait) ? this.standardProjection(result, "future::Future", "Output") : result;
  }

  /** What is declared of a type that generic code cannot look into. */
  knownBounds(type: Ty): readonly Bound[] {
    if (type.kind === "opaque" || type.kind === "dyn") return type.bounds.flatMap((bound) => elaborate(type, bound));
    if (type.kind !== "param" && type.kind !== "projection") return [];
    const rigid = this.resolve(type);
    const assumed = assumptionsOf(this.scope).flatMap(({ subject, bound }) =>
      bound && isSameRigidType(subject, rigid) ? [bound] : [],
    );
    if (rigid.kind !== "projection") return assumed;
    const { trait, self, args, name } = rigid;
    const substitution = substitutionOf([trait.selfParam, ...trait.params], [self, ...args]);
    const declared = membersOf(trait, name)
      .flatMap((member) => (member.kind === "alias" ? boundsOfAssociatedType(member) : []))
      .flatMap((bound) =>
        elaborate(
          rigid,
          mapBound(bound, (part) => substitute(part, substitution)),
        ),
      );
    return [...assumed, ...declared];
  }

  /** Whether the bounds of the generic code that we are in promise as much. */
  isAssumed({ subject, bound }: Predicate, substitution: Substitution): boolean {
    if (!bound || bound.args.length > 0 || bound.bindings.size > 0) return false;
    return this.knownBounds(this.head(this.instantiate(subject, substitution))).some(
      ({ trait }) => trait === bound.trait,
    );
  }

  /** Empty `args` match any. */
  implements(type: Ty, trait: TraitDef, args: readonly Ty[]): Answer {
    const self = this.head(type);
    if (this.isUndetermined(self)) return "maybe";
    if (this.knownBounds(self).some((bound) => this.isBoundOf(bound, trait, args))) return "yes";
    const builtIn = builtInAnswer(self, trait, this.numberKind(self) === "float");
    if (builtIn === "yes" && trait.name === "Clone" && self.kind !== "reference") return this.areClone(self, trait);
    if (builtIn) return builtIn;
    const { answer } = this.applicable(self, trait, args);
    return answer === "no" && this.mayHaveUnseenImpl(self, trait) ? "maybe" : answer;
  }

  /** Whether an impl that is in sight may apply. */
  hasPossibleImpl(type: Ty, trait: TraitDef): boolean {
    return this.applicable(this.head(type), trait, []).answer !== "no";
  }

  /** `.clone()` on a reference copies the reference unless every part of the referent can be cloned. */
  private areClone(whole: Ty, clone: TraitDef): Answer {
    const parts =
      whole.kind === "adt" || whole.kind === "tuple" ? childrenOf(whole).map((part) => this.head(part)) : [];
    const isClone = (part: Ty): boolean =>
      part.kind === "const" || this.isUndetermined(part) || this.implements(part, clone, []) === "yes";
    return this.deeper(() => parts.every(isClone)) ? "yes" : "maybe";
  }

  private isBoundOf(bound: Bound, trait: TraitDef, args: readonly Ty[]): boolean {
    const fits = (arg: Ty, index: number): boolean => this.tryUnify(arg, this.normalize(bound.args[index] ?? UNKNOWN));
    return (
      bound.trait === trait && (args.length === 0 || (this.deeper(() => this.probe(() => args.every(fits))) ?? false))
    );
  }

  private isUndetermined(type: Ty): boolean {
    const head = this.head(type);
    return head.kind === "reference"
      ? this.isUndetermined(head.target)
      : head.kind === "unknown" || this.openKind(head) === "any";
  }

  /** Whether it is a parameter, or an associated type of one, with a bound that could not be resolved. */
  hasUnseenBound(type: Ty): boolean {
    if (type.kind !== "param" && type.kind !== "projection") return false;
    const rigid = this.resolve(type);
    return assumptionsOf(this.scope).some(({ subject, bound }) => !bound && isSameRigidType(subject, rigid));
  }

  private mayHaveUnseenImpl(self: Ty, trait: TraitDef): boolean {
    if (self.kind === "param" || self.kind === "projection") return this.hasUnseenBound(self);
    if (!trait.crate.isStandardLibrary) return self.kind !== "reference";
    if (["Deref", "Iterator", "SliceIndex"].includes(trait.name)) return false;
    if (self.kind !== "adt") return trait.name === "Display" || trait.params.length > 0;
    return hasCustomDerive(self.def) || isIndifferentToNumbers(trait) || trait.params.length > 0;
  }

  /** The one impl that applies, with its parameters settled. "several" may become one when more is known. */
  select(self: Ty, trait: TraitDef, args: readonly Ty[]): SelectedImpl | "several" | undefined {
    if (this.isUndetermined(self)) return "several";
    const { impls, answer } = this.applicable(this.head(self), trait, args);
    const [impl] = impls;
    // An impl for every type is the only one that we see whenever the right one is out of sight.
    if (impls.length > 1 || (impl && answer !== "yes" && isBlanket(impl))) return "several";
    if (!impl) return undefined;
    const shield = (type: Ty): Ty => (impl.crate.isStandardLibrary ? type : this.withOtherNumbers(type));
    const substitution = this.match(impl, shield(self), args.map(shield));
    return substitution && { impl, substitution };
  }

  /** `impl Shl<u8>` may be the only one in sight of a dozen, so it must not make a `u8` of the `500` in `x << 500`. */
  private withOtherNumbers(type: Ty): Ty {
    const head = this.head(type);
    if (head.kind === "reference") return { ...head, target: this.withOtherNumbers(head.target) };
    const kind = this.openKind(head);
    if (kind !== "int" && kind !== "float") return type;
    this.taint(head);
    return this.fresh(kind, true);
  }

  private applicable(self: Ty, trait: TraitDef, args: readonly Ty[]): Applicable {
    // Impls do not overlap, so a sure one leaves room for others only where something is still open.
    const hasArguments = trait.params.length === 0 || (args.length > 0 && args.every((arg) => this.isGround(arg)));
    const search = (): Applicable => {
      const found: Applicable = { impls: [], answer: "no" };
      for (const round of traitImpls(
        trait,
        this.resolve(self),
        args.map((arg) => this.resolve(arg)),
      )) {
        for (const impl of round) {
          const answer = this.probe(() => this.appliesTo(impl, self, args));
          if (answer === "yes" && hasArguments && this.isExact(self)) return { impls: [impl], answer };
          if (answer !== "no") found.impls.push(impl);
          if (answer !== "no" && found.answer !== "yes") found.answer = answer;
        }
        if (found.answer === "yes" && hasArguments) break;
      }
      return found;
    };
    return this.deeper(search) ?? { impls: [], answer: "maybe" };
  }

  /** Whether nothing in the type waits to be settled. */
  isSettled(type: Ty): boolean {
    return !mentions(this.resolve(type), ({ kind }) => kind === "variable");
  }

  /** Our function types leave out `unsafe` and the ABI, and our `dyn` types are alike if their first traits are. */
  private isExact(type: Ty): boolean {
    const isBlurred = mentions(this.resolve(type), ({ kind }) => kind === "function" || kind === "dyn");
    return (
      !isBlurred && this.isGround(type) && !this.scope.crate.features().some((gate) => gate.endsWith("specialization"))
    );
  }

  private isGround(type: Ty): boolean {
    return !mentions(this.resolve(type), ({ kind }) => kind === "variable" || kind === "unknown");
  }

  private appliesTo(impl: ImplDef, self: Ty, args: readonly Ty[]): Answer {
    const substitution = this.match(impl, self, args);
    if (!substitution) return "no";
    // What is unknown fits anything, and so proves nothing.
    const compared = args.length > 0 ? [self, ...args, implSelfType(impl), ...(implementedBy(impl)?.args ?? [])] : [];
    const isVague = compared.some((type) => mentions(this.resolve(type), isUnknown));
    let answer: Answer = isVague || implSelfType(impl).kind === "unknown" ? "maybe" : "yes";
    for (const { subject, bound } of predicatesOf(impl)) {
      // On an impl for one type, `Send` or `Unpin` decides whether code compiles, and leaves no room for another impl.
      if (bound && isAutoTrait(bound.trait) && !isBlanket(impl)) continue;
      const type = this.instantiate(subject, substitution);
      // To rustc, any value has `into` and `try_into` for as long as their target is open.
      if (impl.crate.isStandardLibrary && args.length === 0 && this.openKind(type) === "any") continue;
      const holds = bound
        ? this.implements(
            type,
            bound.trait,
            bound.args.map((arg) => this.instantiate(arg, substitution)),
          )
        : "maybe";
      if (holds === "no") return "no";
      // A bound on what is not inferred yet rules nothing out. On a known type, it may be what leaves room for another impl.
      const mayRuleOut = subject.kind !== "param" || (!impl.crate.isStandardLibrary && this.isGround(type));
      if (holds === "maybe" && (isBlanket(impl) || mayRuleOut)) answer = "maybe";
    }
    return answer;
  }

  /** Unifies an impl's head with a type, and with the trait's arguments if any are given. */
  match(impl: ImplDef, self: Ty, args: readonly Ty[] = []): Map<TypeParamDef, Ty> | undefined {
    const substitution = this.freshFor(impl.params);
    const written = args.length > 0 ? (implementedBy(impl)?.args ?? []) : [];
    const fits = (declared: Ty, actual: Ty | undefined): boolean =>
      this.tryUnify(this.instantiate(declared, substitution), actual ?? UNKNOWN);
    return fits(implSelfType(impl), self) && written.every((arg, index) => fits(arg, args[index]))
      ? substitution
      : undefined;
  }

  private projected(projection: ProjectionTy): Ty {
    const now = this.project(projection);
    if (now) return now;
    const later = this.fresh("any", true);
    this.eventually([projection.self, ...projection.args], () => {
      const type = this.project(projection);
      if (type) this.unify(later, type);
      return type !== undefined;
    });
    return later;
  }

  /** Undefined if it has to wait for a variable. */
  private project(projection: ProjectionTy): Ty | undefined {
    const { trait, args, name } = projection;
    const self = this.head(projection.self);
    const giveUp = (): Ty => {
      for (const type of [self, ...args]) this.taint(type);
      return UNKNOWN;
    };
    if (self.kind === "unknown" || args.some((arg) => this.head(arg).kind === "unknown")) return giveUp();
    if (this.isUndetermined(self) || args.some((arg) => this.openKind(arg) === "any")) return undefined;
    if (isCallTrait(trait)) return this.outputOfCall(self, trait) ?? giveUp();
    if (isOperatorTrait(trait) && this.numberKind(self) && args.every((arg) => this.numberKind(arg))) return self;

    const bounds = this.knownBounds(self).filter((bound) => this.isBoundOf(bound, trait, args));
    const bound = bounds.map(({ bindings }) => bindings.get(name)).find((type) => type !== undefined);
    if (bound) return this.deeper(() => this.normalize(bound)) ?? giveUp();
    if (bounds.length > 0) return self.kind === "opaque" ? giveUp() : { ...projection, self };

    const known = this.projections.get(self);
    if (known?.of.trait === trait && known.of.name === name && args.length === 0) return known.type;

    const selected = this.select(self, trait, args);
    if (selected === "several") return undefined;
    const [member, another] = selected ? membersOf(selected.impl, name).filter((def) => def.kind === "alias") : [];
    if (!selected || !member || another) return giveUp();
    const type = this.deeper(() => {
      this.require(predicatesOf(selected.impl), selected.substitution);
      return this.instantiate(aliasedType(member), selected.substitution);
    });
    if (type && args.length === 0 && !this.isTentative && !mentions(this.resolve(type), isUnknown))
      this.projections.set(self, { of: projection, type });
    return type ?? giveUp();
  }

  private deeper<T>(work: () => T): T | undefined {
    if (this.depth === 0) this.steps = 0;
    // As in rustc, an overflow ends the whole question.
    if (this.depth >= MAX_DEPTH * 2) this.steps = MAX_STEPS;
    if (++this.steps > MAX_STEPS) return undefined;
    this.depth++;
    const result = work();
    this.depth--;
    return result;
  }
}

function isUnknown({ kind }: Ty): boolean {
  return kind === "unknown";
}

function isBlanket(impl: ImplDef): boolean {
  return implSelfType(impl).kind === "param";
}

const NO_ARGUMENTS: Substitution = new Map();

/** `T::Item` may or may not carry its trait's arguments, depending on how it was written. */
function isSameRigidType(a: Ty, b: Ty): boolean {
  if (a.kind !== "projection" || b.kind !== "projection") return sameType(a, b);
  return a.trait === b.trait && a.name === b.name && isSameRigidType(a.self, b.self);
}
