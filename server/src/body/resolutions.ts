/** What names in a body mean, as far as that takes no types. */

import type { PathResolution } from "../names/candidates";
import type { ConstDef } from "../names/defs";
import { globSource } from "../names/imports";
import { globsOf, lookUp } from "../names/lookup";
import { rewriterOf } from "../names/procedural";
import { itemScopesAround, mayHideNames, resolveName } from "../names/resolve";
import type { Scope } from "../names/scope";
import { type Condition, implies } from "../project/conditions";
import type { IdentPattern } from "../syntax";
import type { Resolution } from "./body";
import type { Surroundings } from "./body-tree";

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
function isInDoubt(def: ConstDef, scope: Scope, assumption: Condition): boolean {
  if (def.crate === scope.crate && !implies(assumption, def.ownCondition)) return true;
  const around = itemScopesAround(scope);
  const supplier = around.findIndex((outer) => outer.kind === "module" || lookUp(outer, def.name, "value").length > 0);
  return around.slice(0, supplier).some((block) => globsOf(block).some((glob) => !globSource(glob)));
}

export function resolutionOfIdent(pattern: IdentPattern, { scope, assumption }: Surroundings): Resolution {
  const name = pattern.name.text;
  if (pattern.byRef || pattern.mutable || pattern.subpattern || name === "self") return BINDING;
  const target = resolveName(scope, name, "value", assumption);
  if (!target) return hasCapital(name) && mayHideNames(scope) ? UNRESOLVED : BINDING;
  if (target.kind === "const" && isInDoubt(target, scope, assumption)) return UNRESOLVED;
  // A binding may shadow a function.
  const isFunction =
    target.kind === "ambiguous"
      ? target.candidates.every(({ kind }) => kind === "function")
      : target.kind === "function";
  return isFunction ? BINDING : resolutionOfTarget(target);
}
