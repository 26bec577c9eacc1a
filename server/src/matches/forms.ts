/** What can be said of a pattern from its syntax alone. */

import type { Body } from "../body/body";
import { hasLowerCaseConstants } from "../sources/source-file";
import type { IdentPattern, Path, Pattern } from "../syntax";

/** The patterns directly inside it; for a macro call, its expansion. */
export function subpatternsOf(body: Body, pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case "IdentPattern":
      return pattern.subpattern ? [pattern.subpattern] : [];
    case "StructPattern":
      return pattern.fields.filter((field) => body.conditionOf(field) !== false).map((field) => field.pattern);
    case "OrPattern":
      return pattern.alternatives;
    case "MacroPattern": {
      const expansion = body.expansionOf(pattern);
      return expansion ? [expansion] : [];
    }
    default:
      return "elements" in pattern ? pattern.elements : "inner" in pattern ? [pattern.inner] : [];
  }
}

/** It has a `!` in it whichever alternatives are taken, so it matches no value. */
export function isNeverPattern(body: Body, pattern: Pattern): boolean {
  const isNever = (part: Pattern): boolean => isNeverPattern(body, part);
  if (pattern.kind === "OrPattern") return pattern.alternatives.every(isNever);
  return pattern.kind === "NeverPattern" || subpatternsOf(body, pattern).some(isNever);
}

/** `..` or `name @ ..`. */
export function isRest(pattern: Pattern): boolean {
  return (pattern.kind === "IdentPattern" ? pattern.subpattern : pattern)?.kind === "RestPattern";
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
    case "ParenPattern":
    case "ReferencePattern":
      return subpatternsOf(body, pattern).every((part) => isPlain(body, part));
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

/** Equal for patterns that are written alike. */
export function fingerprint(pattern: Pattern): string {
  return JSON.stringify(pattern, (key, value: unknown) => (POSITIONS.has(key) ? undefined : value));
}

const POSITIONS: ReadonlySet<string> = new Set(["start", "end", "inputStart", "operatorStart", "generated"]);
