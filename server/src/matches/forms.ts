/** What can be said of a pattern from its syntax alone. */

import type { IdentPattern, Pattern } from "../body/nodes";
import { subpatternsOf } from "../body/walk";
import type { Body } from "../infer/body";
import { hasLowerCaseConstants } from "../sources/source-file";
import type { Path } from "../syntax";

/** It has a `!` in it whichever alternatives are taken, so it matches no value. */
export function isNeverPattern(pattern: Pattern): boolean {
  if (pattern.kind === "OrPattern") return pattern.alternatives.every(isNeverPattern);
  return pattern.kind === "NeverPattern" || subpatternsOf(pattern).some(isNeverPattern);
}

export function looksLikeVariable(name: string): boolean {
  return !/^_*\p{Lu}/u.test(name);
}

/** Only variables, wildcards and tuples of them: nothing to check, and so no reason to infer the body. */
export function isPlain(body: Body, pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "IdentPattern":
      return !pattern.subpattern && looksLikeVariable(pattern.name.text) && !mayBeLowerCaseConstant(body, pattern);
    case "WildcardPattern":
    case "RestPattern":
    case "TuplePattern":

    case "ReferencePattern":
      return subpatternsOf(pattern).every((part) => isPlain(body, part));
    default:
      return false;
  }
}

/** Looking every variable's name up would cost much, so it is done only where such constants are about. */
function mayBeLowerCaseConstant(body: Body, pattern: IdentPattern): boolean {
  if (hasLowerCaseConstants(body.owner.anchor.file)) return true;
  return body.blockScopes.length > 0 && body.resolutionOf(pattern).kind === "const";
}

export function pathText({ global, segments }: Path): string {
  return (global ? "::" : "") + segments.map((segment) => segment.name).join("::");
}

/** Equal for pieces of syntax that are written alike. */
export function fingerprint(syntax: object): string {
  return JSON.stringify(syntax, (key, value: unknown) => (POSITIONS.has(key) ? undefined : value));
}

const POSITIONS: ReadonlySet<string> = new Set(["start", "end", "inputStart", "operatorStart", "generated"]);
