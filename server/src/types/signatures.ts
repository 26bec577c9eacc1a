/** The types and bounds that items declare. */

import { conditionWithDuplicates } from "../names/cfg-duplicates";
import {
  type AdtDef,
  type AliasDef,
  type ConstDef,
  type FieldDef,
  type FunctionDef,
  type GenericDef,
  type TraitDef,
  TypeParamDef,
} from "../names/defs";
import { hasKnownShape } from "../names/procedural";
import { standardItem } from "../names/resolve";
import type { Scope } from "../names/scope";
import { activeAttributes, conditionOf } from "../project/cfg";
import { query, sameElements } from "../query/database";
import type { Param, TypeRef } from "../syntax";
import { Lowering } from "./lower";
import {
  type Bound,
  mapBound,
  PRIMITIVES,
  sameType,
  sameTypes,
  substitute,
  substitutionOf,
  type Ty,
  UNIT,
  UNKNOWN,
} from "./ty";

export interface Predicate {
  readonly subject: Ty;
  /** Undefined for a trait that could not be resolved, which may constrain the subject in any way. */
  readonly bound: Bound | undefined;
}

export interface Signature {
  readonly params: readonly Ty[];
  /** What a call yields: for an `async fn`, a future. */
  readonly result: Ty;
  readonly written: Ty;
  /** The parameters behind `impl Trait` arguments, and their bounds. */
  readonly implParams: readonly TypeParamDef[];
  readonly implPredicates: readonly Predicate[];
}

const TYPE_QUERY = { equals: sameType, onCycle: (): Ty => UNKNOWN };

/** Unknown where a macro may have changed it. */
export function declaredFieldType(field: FieldDef): Ty {
  return hasKnownShape(field.variant.adt) ? writtenFieldType(field) : UNKNOWN;
}

export const writtenFieldType: (field: FieldDef) => Ty = query(
  "field type",
  ({ variant, syntax, name }: FieldDef): Ty => {
    // Under unknown `cfg`s, a tuple's fields have no certain index, and one name may be declared twice.
    const isDoubtful = (other: FieldDef): boolean =>
      other.condition !== true && (variant.shape === "tuple" || (other.name === name && other.syntax !== syntax));
    if (variant.adt.item.damaged || variant.fields.some(isDoubtful)) return UNKNOWN;
    const lowering = new Lowering(variant.adt, { assumption: conditionWithDuplicates(variant.adt) });
    const type = lowering.type(syntax.type);
    const others = variant.duplicates.flatMap(({ fields }) => fields[variant.syntax.fields.indexOf(syntax)] ?? []);
    return others.every((other) => sameType(lowering.type(other.type), type)) ? type : UNKNOWN;
  },
  TYPE_QUERY,
);

export const constType: (def: ConstDef) => Ty = query(
  "constant type",
  (def: ConstDef): Ty => new Lowering(def).type(def.item.type),
  TYPE_QUERY,
);

export function discriminantType(adt: AdtDef): Ty {
  const reprs = adt.attributes.filter(({ name }) => name === "repr");
  if (reprs.some(({ condition }) => condition !== true)) return { kind: "int", name: undefined };
  const named = reprs.flatMap(({ args }) => args ?? []).flatMap(({ name }) => PRIMITIVES.get(name) ?? []);
  return named[0] ?? { kind: "int", name: "isize" };
}

/** Kept by syntax, so that a signature that is worked out again can equal the last. */
const implParams = new WeakMap<FunctionDef, Map<TypeRef, TypeParamDef>>();

function implParamOf(def: FunctionDef, syntax: TypeRef): TypeParamDef {
  const known = implParams.get(def) ?? new Map<TypeRef, TypeParamDef>();
  const param = known.get(syntax) ?? new TypeParamDef("impl Trait", def);
  implParams.set(def, known.set(syntax, param));
  return param;
}

/** As in the signature, without the rest of that. */
export function paramType(def: FunctionDef, { type }: Param): Ty {
  const implTrait = (syntax: TypeRef): Ty => ({ kind: "param", def: implParamOf(def, syntax) });
  return type && !def.item.damaged ? new Lowering(def, { implTrait }).type(type) : UNKNOWN;
}

/** For an `async fn`, not the future. */
export function writtenResultType(def: FunctionDef): Ty {
  const { damaged, result } = def.item;
  return damaged ? UNKNOWN : result ? new Lowering(def).type(result) : UNIT;
}

export const signatureOf: (def: FunctionDef) => Signature = query("signature", lowerSignature, {
  equals: (a, b) =>
    sameTypes([a.result, ...a.params], [b.result, ...b.params]) &&
    sameElements(a.implParams, b.implParams) &&
    samePredicates(a.implPredicates, b.implPredicates),
  onCycle: () => ({ params: [], result: UNKNOWN, written: UNKNOWN, implParams: [], implPredicates: [] }),
});

function lowerSignature(def: FunctionDef): Signature {
  const { item, crate } = def;
  const own: TypeParamDef[] = [];
  const implPredicates: Predicate[] = [];
  const implTrait = (syntax: TypeRef, bounds: readonly Bound[]): Ty => {
    const param = implParamOf(def, syntax);
    own.push(param);
    const subject: Ty = { kind: "param", def: param };
    implPredicates.push(...bounds.map((bound) => ({ subject, bound })));
    if (syntax.kind === "ImplType" && syntax.bounds.length > bounds.length)
      implPredicates.push({ subject, bound: undefined });
    return subject;
  };
  const inParams = new Lowering(def, { implTrait });
  const params = item.params
    .filter(({ attributes }) => conditionOf(activeAttributes(attributes, crate.cfg), crate.cfg) !== false)
    .map(({ type }) => (type && !item.damaged ? inParams.type(type) : UNKNOWN));
  const written = writtenResultType(def);
  return { params, written, result: item.isAsync ? futureOf(written, def) : written, implParams: own, implPredicates };
}

export function futureOf(output: Ty, scope: Scope): Ty {
  const trait = standardItem(scope.crate, "future::Future");
  if (trait?.kind !== "trait") return UNKNOWN;
  return { kind: "opaque", bounds: [{ trait, args: [], bindings: new Map([["Output", output]]) }] };
}

function samePredicates(a: readonly Predicate[], b: readonly Predicate[]): boolean {
  const asType = ({ subject, bound }: Predicate): Ty[] => [subject, { kind: "dyn", bounds: bound ? [bound] : [] }];
  return sameTypes(a.flatMap(asType), b.flatMap(asType));
}

const PREDICATES_QUERY = { equals: samePredicates, onCycle: (): readonly Predicate[] => [] };

/** The bounds written on an item itself. */
export const predicatesOf: (def: GenericDef) => readonly Predicate[] = query(
  "predicates",
  (def: GenericDef): readonly Predicate[] => {
    const lowering = new Lowering(def);
    const written = def.item.generics.predicates.flatMap((predicate) => {
      const subject = lowering.type(predicate.subject);
      return predicate.bounds.map((path) => ({ subject, bound: lowering.bound(path, subject) }));
    });
    return def.kind === "function" ? [...written, ...signatureOf(def).implPredicates] : written;
  },
  PREDICATES_QUERY,
);

/** What generic code may assume: the bounds on the item and on its impl or trait, with all their supertraits. */
export const assumptionsOf: (def: Scope) => readonly Predicate[] = query(
  "assumptions",
  (def: Scope): readonly Predicate[] => {
    if (def.kind === "block") return assumptionsOf(def.owner);
    const own = "params" in def ? [...predicatesOf(def), ...(def.kind === "trait" ? [selfPredicate(def)] : [])] : [];
    const elaborated = own.flatMap(({ subject, bound }) =>
      bound
        ? elaborate(subject, bound).map((implied): Predicate => ({ subject, bound: implied }))
        : [{ subject, bound }],
    );
    return def.memberOf ? [...elaborated, ...assumptionsOf(def.memberOf)] : elaborated;
  },
  PREDICATES_QUERY,
);

function selfPredicate(trait: TraitDef): Predicate {
  const args = trait.params.map((def): Ty => ({ kind: "param", def }));
  return { subject: { kind: "param", def: trait.selfParam }, bound: { trait, args, bindings: new Map() } };
}

/** A bound and those that it implies. In `DoubleEndedIterator<Item = u8>` the binding is the supertrait's, so it is handed on. */
export function elaborate(subject: Ty, bound: Bound): Bound[] {
  const all = [bound];
  for (const { trait, args, bindings } of all) {
    const substitution = substitutionOf([trait.selfParam, ...trait.params], [subject, ...args]);
    for (const { subject: of, bound: implied } of predicatesOf(trait)) {
      if (!implied || of.kind !== "param" || of.def !== trait.selfParam) continue;
      if (all.some((known) => known.trait === implied.trait)) continue;
      const inherited = mapBound(implied, (type) => substitute(type, substitution));
      all.push({ ...inherited, bindings: new Map([...bindings, ...inherited.bindings]) });
    }
  }
  return all;
}

/** The bounds in `type Item: Bound;`. */
export function boundsOfAssociatedType(alias: AliasDef): readonly Bound[] {
  return new Lowering(alias).bounds(alias.item.bounds);
}
