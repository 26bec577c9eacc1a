/** Resolves paths to values, variants and structs, and infers their types. */

import type { Node } from "../body/nodes";
import type { Resolution } from "../body/resolutions";
import { resolutionOfTarget, UNRESOLVED } from "../body/resolutions";
import { choose } from "../names/alternatives";
import type { AdtDef, FunctionDef, TypeParamDef, VariantDef } from "../names/defs";
import { variantsIn } from "../names/lookup";
import { membersOf } from "../names/members";
import { resolvePathStart } from "../names/resolve";
import type { GenericArgs, Path } from "../syntax";
import { memberFor } from "../types";
import { Lowering } from "../types/lower";
import { constType, declaredFieldType, type Predicate, predicatesOf, signatureOf } from "../types/signatures";
import { withSupertraits } from "../types/trait-names";
import {
  type AdtTy,
  type FunctionTy,
  PRIMITIVES,
  type Substitution,
  substitutionOf,
  type Ty,
  UNKNOWN,
  withoutOpaqueTypes,
} from "../types/ty";
import type { Inference } from "./context";
import { type Found, findAssociated } from "./members";

export interface Value {
  readonly resolution: Resolution;
  readonly type: Ty;
  /** The bounds of a generic function, which determine the parameter types of a closure that is passed to it. */
  readonly generics?: { readonly predicates: readonly Predicate[]; readonly substitution: Substitution };
}

const UNKNOWN_VALUE: Value = { resolution: UNRESOLVED, type: UNKNOWN };

export interface Constructor {
  readonly variant: VariantDef;
  readonly type: AdtTy;
}

export function resolveValue(inference: Inference, path: Path, at: Node): Value {
  const { solver } = inference;
  const { segments, qualifier } = path;
  const last = segments.at(-1);
  if (!last) return UNKNOWN_VALUE;
  const scope = at.surroundings.scope;
  const start = qualifier ? undefined : resolvePathStart(scope, path, "value", at.surroundings.assumption);
  const target = start?.target;
  if (target && start?.length === segments.length) {
    const value = valueOfResolution(inference, resolutionOfTarget(target), at, last.args);
    // `u8::from` belongs to the primitive type even where `use std::u8` has imported the module.
    if (value !== UNKNOWN_VALUE || segments.length !== 2 || !PRIMITIVES.has(segments[0]?.name ?? "")) return value;
  }
  const lowering = inference.loweringAt(at);
  if (segments.length === 1 && !qualifier) {
    const self = last.name === "Self" ? lowering.path(path) : UNKNOWN;
    const variant = self.kind === "adt" && self.def.form === "struct" ? self.def.soleVariant : undefined;
    return variant && self.kind === "adt" ? constructorValue(inference, { variant, type: self }) : UNKNOWN_VALUE;
  }

  const traitPath =
    qualifier?.trait && segments.length === 1 ? qualifier.trait : target?.kind === "trait" ? path : undefined;
  if (traitPath) {
    const self = qualifier ? inference.lower(qualifier.type, at) : solver.fresh();
    const bound = lowering.bound(traitPath, self, true);
    for (const trait of withSupertraits(bound ? [bound.trait] : [])) {
      const def = membersOf(trait, last.name).find((member) => member.kind !== "alias");
      if (!def) continue;
      const substitution =
        trait === bound?.trait ? substitutionOf(trait.params, bound.args) : solver.freshFor(trait.params);
      return memberValue(
        inference,
        { def, self, substitution: substitution.set(trait.selfParam, self) },
        at,
        last.args,
      );
    }
    return UNKNOWN_VALUE;
  }

  const owner = solver.shape(solver.normalize(lowering.path(path, segments.length - 1, true)));
  const variant = variantOf(inference, owner, path, at);
  if (variant) return constructorValue(inference, variant);
  const found = findAssociated(solver, scope, owner, last.name);
  if (!found) solver.taint(owner);
  return found ? memberValue(inference, found, at, last.args) : UNKNOWN_VALUE;
}

/** The value of a name whose meaning is known. */
export function valueOfResolution(inference: Inference, resolution: Resolution, at: Node, args?: GenericArgs): Value {
  switch (resolution.kind) {
    case "local":
      return { resolution, type: inference.typeOfVariable(resolution.binding, at) };
    case "variant":
      return constructorValue(inference, {
        variant: resolution.def,
        type: instanceOf(inference, resolution.def.adt, args, at),
      });
    case "const":
    case "static":
      return { resolution, type: inference.solver.normalize(constType(resolution.def)) };
    case "function":
      return { resolution, ...instantiateFunction(inference, resolution.def, new Map(), args, at) };
    case "const-param":
      return { resolution, type: constParamType(at) };
    case "unknown":
      return UNKNOWN_VALUE;
    default:
      return { resolution, type: UNKNOWN };
  }
}

function constParamType(at: Node): Ty {
  const param = at.kind === "PathExpr" ? resolvePathStart(at.surroundings.scope, at.path, "value").target : undefined;
  return param?.kind === "type-param" && param.syntax?.constType
    ? new Lowering(param.owner).type(param.syntax.constType)
    : UNKNOWN;
}

export function memberValue(inference: Inference, found: Found, at: Node, args: GenericArgs | undefined): Value {
  const { solver } = inference;
  const { def, self, substitution } = found;
  const owner = def.memberOf;
  if (owner?.kind === "trait" && owner.params.length > 0) {
    const traitArgs = owner.params.map((param) => substitution.get(param) ?? UNKNOWN);
    solver.requireBound(self, { trait: owner, args: traitArgs, bindings: new Map() });
  } else if (owner?.kind === "trait" && !owner.crate.isStandardLibrary) {
    solver.taint(self);
  }
  if (def.kind === "const")
    return { resolution: { kind: "const", def, self }, type: solver.instantiate(constType(def), substitution) };
  const resolution: Resolution = found.hasAlternatives ? UNRESOLVED : { kind: "function", def, self };
  return { resolution, ...instantiateFunction(inference, def, substitution, args, at) };
}

/** Replaces a trait's member by that of the impl, if the impl is known. Call it once the types are final. */
export function finishResolution({ solver }: Inference, resolution: Resolution): Resolution {
  if ((resolution.kind !== "const" && resolution.kind !== "function") || !resolution.self) return resolution;
  const self = solver.finish(resolution.self);
  if (resolution.kind === "function")
    return { kind: "function", def: memberFor(resolution.def, self, solver.scope) ?? resolution.def, self };
  const def = self.kind === "param" ? resolution.def : memberFor(resolution.def, self, solver.scope);
  return def ? { kind: "const", def, self } : UNRESOLVED;
}

function instantiateFunction(
  inference: Inference,
  def: FunctionDef,
  substitution: Map<TypeParamDef, Ty>,
  args: GenericArgs | undefined,
  at: Node,
): Omit<Value, "resolution"> {
  const { solver } = inference;
  const signature = signatureOf(def);
  const written = args ? inference.loweringAt(at).arguments(def.params, args, true) : [];
  for (const [index, param] of [...def.params, ...signature.implParams].entries()) {
    const arg = written[index];
    substitution.set(param, arg ? solver.normalize(arg) : solver.fresh());
  }
  const params = signature.params.map((param) => solver.instantiate(param, substitution));
  const result = def === inference.body.owner ? withoutOpaqueTypes(signature.result) : signature.result;
  const type: FunctionTy = {
    kind: "function",
    def,
    params,
    result: solver.instantiate(result, substitution),
  };
  const predicates = def.item.generics.predicates.length + signature.implPredicates.length > 0 ? predicatesOf(def) : [];
  solver.require(predicates, substitution);
  return { type, generics: { predicates, substitution } };
}

function instanceOf(inference: Inference, def: AdtDef, written: GenericArgs | undefined, at: Node): AdtTy {
  const args = inference.loweringAt(at).arguments(def.params, written, true);
  return { kind: "adt", def, args: args.map((arg) => inference.solver.normalize(arg)) };
}

export function fieldTypes({ solver }: Inference, { variant, type }: Constructor): Ty[] {
  const substitution = substitutionOf(type.def.params, type.args);
  return variant.fields.map((field) => solver.instantiate(declaredFieldType(field), substitution));
}

/** Registers the bounds on a type's parameters, since they may determine its arguments too. */
export function requireBoundsOf({ solver }: Inference, { def, args }: AdtTy): void {
  if (def.item.generics.predicates.length > 0) solver.require(predicatesOf(def), substitutionOf(def.params, args));
}

function constructorValue(inference: Inference, { variant, type }: Constructor): Value {
  const resolution: Resolution = { kind: "variant", def: variant };
  requireBoundsOf(inference, type);
  if (variant.shape !== "tuple") return { resolution, type };
  return { resolution, type: { kind: "function", params: fieldTypes(inference, { variant, type }), result: type } };
}

function variantOf(inference: Inference, owner: Ty, { segments }: Path, at: Node): Constructor | undefined {
  const last = segments.at(-1);
  if (owner.kind !== "adt" || !last) return undefined;
  const variant = choose(variantsIn(owner.def, last.name, "type"), at.surroundings.assumption);
  if (variant?.kind !== "variant") return undefined;
  if (last.args) inference.solver.unify(owner, instanceOf(inference, owner.def, last.args, at));
  return { variant, type: owner };
}

/** Resolves the path of `Path { .. }` to a variant and its type. */
export function resolveConstructor(inference: Inference, path: Path, at: Node): Constructor | undefined {
  const { solver } = inference;
  const start = path.qualifier
    ? undefined
    : resolvePathStart(at.surroundings.scope, path, "type", at.surroundings.assumption);
  if (start?.target?.kind === "variant") {
    return { variant: start.target, type: instanceOf(inference, start.target.adt, path.segments.at(-1)?.args, at) };
  }
  const typeOf = (length: number): Ty =>
    solver.shape(solver.normalize(inference.loweringAt(at).path(path, length, true)));
  const isMember = (start?.length ?? 0) < path.segments.length;
  const variant = isMember ? variantOf(inference, typeOf(path.segments.length - 1), path, at) : undefined;
  if (variant) return variant;
  const type = typeOf(path.segments.length);
  const only = type.kind === "adt" ? type.def.soleVariant : undefined;
  return only && type.kind === "adt" ? { variant: only, type } : undefined;
}
