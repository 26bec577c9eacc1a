/** What names in a body mean, as far as that takes no types. */

import { type Alternative, dependOnGuard, type PathResolution, select } from "../names/alternatives";
import { nameDependency } from "../names/cfg-dependency";
import type { ConstDef, Def, FunctionDef, VariantDef } from "../names/defs";
import { globsOf } from "../names/globs";
import { globSource } from "../names/imports";
import { lookUp } from "../names/lookup";
import { mayNameItem } from "../names/lower-case-names";
import { rewriterOf } from "../names/procedural";
import { itemScopesAround, lookUpInScope, mayHideNames, resolvePathStart } from "../names/resolve";
import type { Scope } from "../names/scope";
import { type Condition, implies } from "../project/conditions";
import type { Ty } from "../types/ty";
import type {
  IdentPattern,
  MethodCallExpr,
  Node,
  PathExpr,
  PathPattern,
  StructExpr,
  StructPattern,
  TupleStructPattern,
} from "./nodes";

export type NamedNode = PathExpr | StructExpr | MethodCallExpr | NamedPattern;
export type NamedPattern = IdentPattern | PathPattern | TupleStructPattern | StructPattern;

export function isNamedPattern(node: Node): node is NamedPattern {
  const { kind } = node;
  return kind === "IdentPattern" || kind === "PathPattern" || kind === "TupleStructPattern" || kind === "StructPattern";
}

export type Resolution =
  /** An `IdentPattern` that introduces a variable. */
  | { readonly kind: "binding" }
  | { readonly kind: "local"; readonly binding: IdentPattern }
  /** A variant, or the only variant of a struct or union. */
  | { readonly kind: "variant"; readonly def: VariantDef }
  /** A trait's member is resolved to that of the impl where the impl is known; `self` is the type that it belongs to. */
  | { readonly kind: "const" | "static"; readonly def: ConstDef; readonly self?: Ty }
  | { readonly kind: "function"; readonly def: FunctionDef; readonly self?: Ty }
  | { readonly kind: "const-param" }
  /** Glob imports supply the name as different items. */
  | { readonly kind: "ambiguous"; readonly candidates: readonly Def[] }
  | { readonly kind: "unknown" };

export const UNRESOLVED: Resolution = { kind: "unknown" };
const BINDING: Resolution = { kind: "binding" };

export function resolutionOfTarget(target: PathResolution | undefined): Resolution {
  switch (target?.kind) {
    case "variant":
      return { kind: "variant", def: target };
    case "const":
      return rewriterOf(target) ? UNRESOLVED : { kind: target.isStatic ? "static" : "const", def: target };
    case "function":
      return rewriterOf(target) ? UNRESOLVED : { kind: "function", def: target };
    case "type-param":
      return { kind: "const-param" };
    case "ambiguous":
      return target;
    default:
      return UNRESOLVED;
  }
}

export function hasCapital(name: string): boolean {
  return name !== name.toLowerCase();
}

/** Without its `cfg` the name would be a binding, and a glob that we cannot see into may hide it. */
function isInDoubt(
  def: ConstDef,
  { condition, presence, via }: Alternative,
  scope: Scope,
  assumption: Condition,
): boolean {
  const isOwn = via.some(({ crate, ownCondition }) => crate === scope.crate && !implies(assumption, ownCondition));
  if (isOwn && !implies(assumption, condition)) {
    scope.db.mark(nameDependency([presence], scope.crate, via, [condition]));
    return true;
  }
  const around = itemScopesAround(scope);
  const supplier = around.findIndex((outer) => outer.kind === "module" || lookUp(outer, def.name, "value").length > 0);
  return around.slice(0, supplier).some((block) => globsOf(block).some((glob) => !globSource(glob)));
}

/** By its form alone, whatever is in scope. */
export function isSurelyBinding({ byRef, mutable, subpattern, name }: IdentPattern): boolean {
  return !!byRef || mutable || !!subpattern || name.text === "self";
}

/** False for a name that is a constant or a variant, and so declares nothing. */
export function isVariable(pattern: IdentPattern): boolean {
  if (isSurelyBinding(pattern) || !mayNameItem(pattern.surroundings.scope, pattern.name.text)) return true;
  const { kind } = resolveIdent(pattern);
  // A name that cannot be followed has the scrutinee's type, whether it is a variable or a constant.
  return kind === "binding" || (kind === "unknown" && !hasCapital(pattern.name.text));
}

export function resolveIdent(pattern: IdentPattern): Resolution {
  const { scope, assumption } = pattern.surroundings;
  const name = pattern.name.text;
  if (isSurelyBinding(pattern)) return BINDING;
  const found = select(lookUpInScope(scope, name, "value"), assumption);
  if (!found) return hasCapital(name) && mayHideNames(scope) ? UNRESOLVED : BINDING;
  const { target } = found;
  if (target.kind !== "function") dependOnGuard(found);
  if (target.kind === "const" && isInDoubt(target, found, scope, assumption)) return UNRESOLVED;
  // A binding may shadow a function.
  const isFunction =
    target.kind === "ambiguous"
      ? target.candidates.every(({ kind }) => kind === "function")
      : target.kind === "function";
  return isFunction ? BINDING : resolutionOfTarget(target);
}

/** Undefined unless it is a variable, or a value's path through modules. */
export function resolvePathByName(node: Exclude<NamedNode, IdentPattern>): Resolution | undefined {
  if (node.kind === "MethodCallExpr" || node.kind === "StructExpr" || node.kind === "StructPattern") return undefined;
  if (node.kind === "PathExpr" && node.binding) return { kind: "local", binding: node.binding };
  if (node.kind === "PathExpr" && node.isUnknownVariable) return UNRESOLVED;
  if (node.path.qualifier) return undefined;
  const { scope, assumption } = node.surroundings;
  const { target, length } = resolvePathStart(scope, node.path, "value", assumption);
  const isWhole = target && target.kind !== "unknown" && length === node.path.segments.length;
  return isWhole ? resolutionOfTarget(target) : undefined;
}
