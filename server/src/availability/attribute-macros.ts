/** An attribute macro may change or drop the code that it is on, but one in a `cfg_attr` does so only where that holds. */
import { isTestAttribute } from "../expand/known-macros";
import { isBuiltIn, rewriterOfCode } from "../names/procedural";
import type { Scope } from "../names/scope";
import { EVERYWHERE, type When, whenAttributed } from "./supplier";

const NEVER: When = { condition: false, presence: false };

/** When any of the scopes has an attribute that is not the compiler's. A block keeps only those of this view. */
export function whenMacrosApply([first, ...others]: readonly [Scope, ...Scope[]]): When {
  const scopes = [first, ...others];
  if (scopes.some((each) => each.kind === "block" && !each.attributes.every(isBuiltIn))) return EVERYWHERE;
  const written = scopes.flatMap((each) => (each.kind === "block" ? [] : (each.head.attributes ?? [])));
  return whenAttributed(first.crate, written, (each) => !isBuiltIn(each));
}

/** When the code in a scope may not be compiled as it is written. A macro for tests compiles it in test builds only. */
export function whenInDoubt(scope: Scope): When {
  const scopes: [Scope, ...Scope[]] = [scope];
  for (let outer = scope.container; outer; outer = outer.container) scopes.push(outer);
  const isTest = scopes.some(({ attributes }) =>
    attributes.some((each) => !isBuiltIn(each) && isTestAttribute(each.name)),
  );
  return isTest || rewriterOfCode(scope, []) ? whenMacrosApply(scopes) : NEVER;
}
