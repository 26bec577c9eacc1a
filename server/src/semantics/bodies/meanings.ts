/** What names in a body mean, as far as that takes no types. */
import type { IdentPattern } from "../../syntax";
import type { Resolution } from "../names/candidates";
import { rewriterOf } from "../names/procedural";
import { mayHideNames, resolveName } from "../names/resolve";
import type { Meaning } from "./body";
import type { Surroundings } from "./body-tree";

export const UNKNOWN_MEANING: Meaning = { kind: "unknown" };
const BINDING: Meaning = { kind: "binding" };

export function meaningOfResolution(target: Resolution | undefined): Meaning {
  switch (target?.kind) {
    case "variant":
      return { kind: "variant", def: target };
    case "const":
      return rewriterOf(target) ? UNKNOWN_MEANING : { kind: target.isStatic ? "static" : "const", def: target };
    case "function":
      return rewriterOf(target) ? UNKNOWN_MEANING : { kind: "function", def: target };
    case "type-param":
      return { kind: "const-param" };
    case "ambiguous":
      return target;
    default:
      return UNKNOWN_MEANING;
  }
}

export function hasCapital(name: string): boolean {
  return name !== name.toLowerCase();
}

export function meaningOfIdent(pattern: IdentPattern, { scope, assumption }: Surroundings): Meaning {
  const name = pattern.name.text;
  if (pattern.byRef || pattern.mutable || pattern.subpattern || name === "self") return BINDING;
  const target = resolveName(scope, name, "value", assumption);
  if (!target) return hasCapital(name) && mayHideNames(scope) ? UNKNOWN_MEANING : BINDING;
  // A binding may shadow a function.
  const isFunction =
    target.kind === "ambiguous"
      ? target.candidates.every(({ kind }) => kind === "function")
      : target.kind === "function";
  return isFunction ? BINDING : meaningOfResolution(target);
}
