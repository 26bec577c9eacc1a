/**
 * A lower-case name is assumed to be a variable, and `Some` to be the prelude's, although source text that cannot be
 * read may declare either. That assumption hides no missing case, but it can make an arm seem unreachable. Such a
 * finding is therefore tested again with these names treated as unknown.
 */
import type { IdentPattern, Pattern } from "../body/nodes";
import { subpatternsOf } from "../body/walk";
import type { Body } from "../infer/body";
import { hasUnreadSource } from "../names/lookup";
import { itemScopesAround } from "../names/resolve";

export function mayBeShadowed(body: Body, pattern: Pattern): boolean {
  const isName = pattern.kind === "IdentPattern" || pattern.kind === "TupleStructPattern";
  if (!isName || (pattern.kind === "TupleStructPattern" && pattern.path.segments.length > 1)) return false;
  const resolution = body.resolutionOf(pattern);
  const isTakenOnTrust =
    resolution.kind === "variant"
      ? resolution.def.adt.crate.isStandardLibrary
      : resolution.kind === "binding" && pattern.kind === "IdentPattern" && !isSurelyVariable(body, pattern);
  return isTakenOnTrust && itemScopesAround(pattern.surroundings.scope).some(hasUnreadSource);
}

export function holdsShadowable(body: Body, pattern: Pattern): boolean {
  return mayBeShadowed(body, pattern) || subpatternsOf(pattern).some((part) => holdsShadowable(body, part));
}

/**
 * A constant would not compile as a parameter or in a plain `let`, so a name that the body uses that way is a variable.
 */
function isSurelyVariable(body: Body, { name, byRef, mutable, subpattern, parent }: IdentPattern): boolean {
  if (byRef || mutable || subpattern) return true;
  if (parent?.kind === "FieldPattern" && parent.name === name.text) return true;
  return body
    .nodesOf("IdentPattern")
    .filter((other) => other.name.text === name.text)
    .some(({ parent: site }) => site?.kind === "Param" || (site?.kind === "LetStatement" && !site.otherwise));
}
