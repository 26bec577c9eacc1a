/** What can be said of a pattern from its syntax alone. */

import type { IdentPattern, Pattern } from "../body/nodes";
import { isSurelyBinding } from "../body/resolutions";
import { subpatternsOf } from "../body/walk";
import { spellPath } from "../expand/dollar-crate";
import type { Body } from "../infer/body";
import { looksLikeVariable, lowerCaseVariantsIn, mayNameItem } from "../names/lower-case-names";
import { ownerOf, type Scope } from "../names/scope";
import type { Path } from "../syntax";

/** Whether every alternative of the pattern contains a `!`, so that it matches no value. */
export function isNeverPattern(pattern: Pattern): boolean {
  if (pattern.kind === "OrPattern") return pattern.alternatives.every(isNeverPattern);
  return pattern.kind === "NeverPattern" || subpatternsOf(pattern).some(isNeverPattern);
}

/**
 * Whether a pattern has only variables, wildcards, tuples and references. It then needs no check and no type inference.
 */
export function isPlain(body: Body, pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "IdentPattern":
      return !pattern.subpattern && isVariable(body, pattern);
    case "WildcardPattern":
    case "RestPattern":
    case "TuplePattern":
    case "ReferencePattern":
      return subpatternsOf(pattern).every((part) => isPlain(body, part));
    default:
      return false;
  }
}

function isVariable(body: Body, pattern: IdentPattern): boolean {
  const { scope } = pattern.surroundings;
  if (mayMeanVariant(scope, pattern.name.text)) return false;
  const mayBeItem = !isSurelyBinding(pattern) && mayNameItem(scope, pattern.name.text);
  const kind = mayBeItem ? body.resolutionByName(pattern)?.kind : undefined;
  return kind === undefined || kind === "binding" || kind === "unknown";
}

/**
 * Whether a name may be meant as a variant. Only names are compared, since certainty would need every
 * variable's type.
 */
function mayMeanVariant(scope: Scope, name: string): boolean {
  return !looksLikeVariable(name) || lowerCaseVariantsIn(ownerOf(scope).anchor.file).has(name);
}

export function pathText({ global, segments }: Path): string {
  return (global ? "::" : "") + spellPath(segments.map((segment) => segment.name));
}

/** A key that is equal for pieces of syntax that differ only in their positions. */
export function fingerprint(syntax: object): string {
  return JSON.stringify(syntax, (key, value: unknown) => (POSITIONS.has(key) ? undefined : value));
}

const POSITIONS: ReadonlySet<string> = new Set(["start", "end", "inputStart", "operatorStart", "generated"]);
