/** From types as written to types as meant. */

import { expandCall } from "../expand/expand";
import type { PathResolution } from "../names/alternatives";
import type { AdtDef, AliasDef, ImplDef, TraitDef, TypeParamDef } from "../names/defs";
import { resolveMacro } from "../names/macro-scope";
import { membersOf } from "../names/members";
import { rewriterOf } from "../names/procedural";
import { resolveName, resolvePathStart } from "../names/resolve";
import type { Scope } from "../names/scope";
import type { Condition } from "../project/conditions";
import { LimitReached, query } from "../query/database";
import { LIMITS } from "../support/limits";
import { type Expr, type GenericArgs, type Path, type PathSegment, parseType, type TypeRef } from "../syntax";
import { type NamedBound, namedBoundsOf, withSupertraits } from "./trait-names";
import {
  type AdtTy,
  type Bound,
  mentions,
  NEVER,
  PRIMITIVES,
  sameType,
  substitute,
  type Ty,
  UNIT,
  UNKNOWN,
} from "./ty";

export interface LoweringOptions {
  /** What `_` stands for. */
  readonly hole?: () => Ty;
  /** What `impl Trait` stands for, if not an opaque type. */
  readonly implTrait?: (syntax: TypeRef, bounds: readonly Bound[]) => Ty;
  /** The `cfg` that holds where the type is written, if that is more than the scope's. */
  readonly assumption?: Condition;
  readonly isInBound?: boolean;
}

export class Lowering {
  constructor(
    private readonly scope: Scope,
    private readonly options: LoweringOptions = {},
  ) {}

  type(syntax: TypeRef): Ty {
    switch (syntax.kind) {
      case "PathType":
        return this.path(syntax.path);
      case "ReferenceType":
        return { kind: "reference", mutable: syntax.mutable, target: this.type(syntax.target) };
      case "PointerType":
        return { kind: "pointer", mutable: syntax.mutable, target: this.type(syntax.target) };
      case "TupleType":
        return { kind: "tuple", elements: syntax.elements.map((element) => this.type(element)) };
      case "SliceType":
        return { kind: "slice", element: this.type(syntax.element) };
      case "ArrayType":
        return { kind: "array", element: this.type(syntax.element), length: this.constant(syntax.length) };
      case "FunctionType": {
        const params = syntax.params.map((param) => this.type(param));
        return { kind: "function", params, result: syntax.result ? this.type(syntax.result) : UNIT };
      }
      case "ImplType": {
        const bounds = this.bounds(syntax.bounds);
        return this.options.implTrait?.(syntax, bounds) ?? { kind: "opaque", bounds };
      }
      case "DynType":
        return { kind: "dyn", bounds: this.bounds(syntax.bounds) };
      case "MacroType": {
        const macro = resolveMacro(this.scope, syntax.call.path);
        const expansion = expandCall(syntax.call, this.scope.crate, macro, parseType);
        if (expansion.kind === "limit") this.scope.db.mark(new LimitReached(expansion.limit));
        return expansion.kind === "expanded" ? this.type(expansion.syntax) : UNKNOWN;
      }
      case "ConstArgument":
        return this.constant(syntax.value);
      case "NeverType":
        return NEVER;
      case "InferType":
        return this.hole();
      case "ErrorType":
        return UNKNOWN;
    }
  }

  constant(expr: Expr): Ty {
    if (expr.kind === "UnderscoreExpr") return this.hole();
    if (expr.kind === "LiteralExpr" && expr.literal.kind === "int" && /^\d+$/.test(expr.literal.text)) {
      return { kind: "const", value: BigInt(expr.literal.text) };
    }
    const [only, more] = expr.kind === "PathExpr" ? expr.path.segments : [];
    const named = only && !more ? resolveName(this.scope, only.name, "value") : undefined;
    if (named?.kind === "type-param") return { kind: "param", def: named };
    const value = this.scope.crate.graph.evaluateLength(expr, this.scope);
    return value === undefined ? UNKNOWN : { kind: "const", value };
  }

  /** The type that the first `length` segments name. `inferArgs`: in an expression, arguments that are left out are holes. */
  path(path: Path, length = path.segments.length, inferArgs = false): Ty {
    const segments = length === path.segments.length ? path.segments : path.segments.slice(0, length);
    if (path.qualifier) {
      const self = this.type(path.qualifier.type);
      const [member, ...rest] = segments;
      if (!path.qualifier.trait || !member) return this.members(self, segments);
      const bound = this.bound(path.qualifier.trait, self);
      return bound ? this.members(projectionOf(self, bound.trait, member, bound.args), rest) : UNKNOWN;
    }
    const start = resolvePathStart(this.scope, { global: path.global, segments }, "type", this.options.assumption);
    const head = this.named(start.target, segments[start.length - 1], inferArgs);
    return this.members(head, segments.slice(start.length), segments[0]?.name === "Self");
  }

  bounds(paths: readonly Path[], self: Ty = UNKNOWN): Bound[] {
    return paths.flatMap((path) => this.bound(path, self) ?? []);
  }

  bound(path: Path, self: Ty, inferArgs = false): Bound | undefined {
    const { target, length } = resolvePathStart(this.scope, path, "type");
    return target?.kind === "trait"
      ? this.boundOf(target, path.segments[length - 1]?.args, self, inferArgs)
      : undefined;
  }

  boundOf(trait: TraitDef, written: GenericArgs | undefined, self: Ty, inferArgs: boolean): Bound {
    const args = this.arguments(trait.params, written, inferArgs, new Map([[trait.selfParam, self]]));
    const bindings = new Map<string, Ty>();
    for (const { name, type } of written?.bindings ?? []) if (type) bindings.set(name, this.type(type));
    return { trait, args, bindings };
  }

  /** An argument for each parameter. They are added to `known`, which defaults may refer to. */
  arguments(
    params: readonly TypeParamDef[],
    written: GenericArgs | undefined,
    inferArgs: boolean,
    known = new Map<TypeParamDef, Ty>(),
  ): Ty[] {
    const types = written?.types ?? [];
    const areNumbered = params.every(({ condition }) => condition === true);
    return params.map((param, index) => {
      const syntax = types[index];
      const fallback = inferArgs && types.length === 0 ? undefined : defaultOf(param);
      const given = syntax ? this.argument(param, syntax) : fallback ? substitute(fallback, known) : this.hole();
      const arg = areNumbered ? given : UNKNOWN;
      known.set(param, arg);
      return arg;
    });
  }

  private argument(param: TypeParamDef, syntax: TypeRef): Ty {
    const isConstName = param.syntax?.constType && syntax.kind === "PathType";
    return isConstName ? this.constant({ ...syntax, kind: "PathExpr" }) : this.type(syntax);
  }

  private named(target: PathResolution | undefined, segment: PathSegment | undefined, inferArgs: boolean): Ty {
    switch (target?.kind) {
      case "adt":
      case "alias": {
        // With too few arguments it is not the type that we think: an unresolved glob has supplied another.
        if (!inferArgs && !fitsArity(target, segment)) return UNKNOWN;
        const substitution = new Map<TypeParamDef, Ty>();
        const args = this.arguments(target.params, segment?.args, inferArgs, substitution);
        return target.kind === "adt"
          ? { kind: "adt", def: target, args }
          : bounded(substitute(aliasedType(target), substitution), target);
      }
      case "type-param":
        return { kind: "param", def: target };
      case "trait":
        return { kind: "dyn", bounds: [this.boundOf(target, segment?.args, UNKNOWN, inferArgs)] };
      // `use std::u8;` does not hide the type.
      case "module":
      case undefined:
        return segment?.name === "Self" ? selfTypeAt(this.scope) : (PRIMITIVES.get(segment?.name ?? "") ?? UNKNOWN);
      default:
        return UNKNOWN;
    }
  }

  /** Follows `::Item::Other` from a type. */
  private members(head: Ty, segments: readonly PathSegment[], isSelf = false): Ty {
    return segments.reduce((self, segment, index) => {
      const implemented = isSelf && index === 0 ? implementedAt(this.scope) : undefined;
      if (implemented) return projectionOf(self, implemented.trait, segment, implemented.args);
      const bounds = self.kind === "param" ? namedBoundsOf(self.def, this.scope) : [];
      const bound = bounds.find(({ trait }) => declarerOf(segment.name, trait));
      return bound ? projectionOf(self, bound.trait, segment, this.argumentsOf(bound, self)) : UNKNOWN;
    }, head);
  }

  private argumentsOf({ trait, written }: NamedBound, self: Ty): readonly Ty[] {
    if (!written) return trait.params.map((def) => ({ kind: "param", def }));
    // In `T: Convert<T::Target>` the arguments lead back here.
    if (trait.params.length === 0 || this.options.isInBound) return [];
    return new Lowering(written.scope, { isInBound: true }).bound(written.path, self)?.args ?? [];
  }

  private hole(): Ty {
    return this.options.hole?.() ?? UNKNOWN;
  }
}

/** A few aliases can double a type again and again. */
function bounded(type: Ty, { db }: AliasDef): Ty {
  let parts = 0;
  if (!mentions(type, () => ++parts > LIMITS.typeSize.value)) return type;
  db.mark(new LimitReached(LIMITS.typeSize));
  return UNKNOWN;
}

function fitsArity({ params }: AdtDef | AliasDef, segment: PathSegment | undefined): boolean {
  const count = segment?.args?.types.length ?? 0;
  return count <= params.length && params.slice(count).every((param) => param.syntax?.default);
}

/** The trait, or the supertrait of it, that has an associated type of this name. */
function declarerOf(name: string, trait: TraitDef): TraitDef | undefined {
  return withSupertraits([trait]).find((each) => membersOf(each, name).some(({ kind }) => kind === "alias"));
}

/** `args` are those of `through`. A supertrait's are left empty, which matches whatever they are. */
function projectionOf(self: Ty, through: TraitDef, { name, args: own }: PathSegment, args: readonly Ty[]): Ty {
  const trait = declarerOf(name, through);
  if (!trait || own?.types.length) return UNKNOWN;
  return { kind: "projection", self, trait, args: trait === through ? args : [], name };
}

const TYPE_QUERY = { equals: sameType, onCycle: (): Ty => UNKNOWN };

const defaults = query(
  "defaults",
  (owner: TypeParamDef["owner"]): Ty => ({
    kind: "tuple",
    elements: owner.params.map(({ syntax }) => (syntax?.default ? new Lowering(owner).type(syntax.default) : UNKNOWN)),
  }),
  TYPE_QUERY,
);

function defaultOf(param: TypeParamDef): Ty | undefined {
  if (!param.syntax?.default) return undefined;
  const all = defaults(param.owner);
  return all.kind === "tuple" ? all.elements[param.owner.params.indexOf(param)] : UNKNOWN;
}

export const aliasedType: (alias: AliasDef) => Ty = query(
  "alias",
  (alias: AliasDef): Ty =>
    alias.item.type && !rewriterOf(alias) ? new Lowering(alias).type(alias.item.type) : UNKNOWN,
  TYPE_QUERY,
);

export const implSelfType: (impl: ImplDef) => Ty = query(
  "impl type",
  (impl: ImplDef): Ty => new Lowering(impl).type(impl.item.selfType),
  TYPE_QUERY,
);

/** The trait of an impl is kept as a `dyn` type, for the sake of comparing it. */
const implTrait = query(
  "impl trait",
  (impl: ImplDef): Ty => ({
    kind: "dyn",
    bounds: impl.item.trait ? new Lowering(impl).bounds([impl.item.trait], implSelfType(impl)) : [],
  }),
  TYPE_QUERY,
);

export function implementedBy(impl: ImplDef): Bound | undefined {
  const trait = implTrait(impl);
  return trait.kind === "dyn" ? trait.bounds[0] : undefined;
}

function selfOwnerAt(scope: Scope): ImplDef | TraitDef | AdtDef | undefined {
  for (let outer: Scope | undefined = scope; outer && outer.kind !== "module"; outer = outer.container) {
    if (outer.kind === "impl" || outer.kind === "trait" || outer.kind === "adt") return outer;
  }
  return undefined;
}

/** The trait that the impl around a scope implements. */
export function implementedAt(scope: Scope): Bound | undefined {
  const owner = selfOwnerAt(scope);
  return owner?.kind === "impl" ? implementedBy(owner) : undefined;
}

function selfTypeAt(scope: Scope): Ty {
  const owner = selfOwnerAt(scope);
  if (owner?.kind === "impl") return implSelfType(owner);
  return owner?.kind === "trait" ? { kind: "param", def: owner.selfParam } : owner ? genericType(owner) : UNKNOWN;
}

/** The type with its own parameters as arguments. */
export function genericType(def: AdtDef): AdtTy {
  return { kind: "adt", def, args: def.params.map((param) => ({ kind: "param", def: param })) };
}
