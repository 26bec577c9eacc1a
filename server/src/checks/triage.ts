/** Tells from its tokens that a body holds nothing to check, so that it need not be lowered, nor its macros expanded. */
import { STANDARD_MACROS } from "../body/standard-macros";
import { showingOf } from "../expand/known-macros";
import { definitionSiteOf, userTextIn } from "../expand/placement";
import { bodyQuery } from "../infer/body-of";
import { isPreludeSome, mayBeMoreThanVariable } from "../matches";
import type { ConstDef, FunctionDef, ItemDef } from "../names/defs";
import { macroNamed } from "../names/macro-scope";
import { shortcuts } from "../support/shortcuts";
import { forEachChild, type Node, type Param } from "../syntax";
import { dialectAttributes } from "./attributes/dialect";
import type { Rule } from "./check";
import { type Directive, levelOf } from "./levels";
import { readPlainCode } from "./plain-code";
import { CHECKS } from "./registry";

/**
 * The codes that plain code cannot earn in a crate without gates. Where a code that is not listed is on,
 * no body is skipped: forgetting this list costs time, and never a finding.
 */
const NOT_IN_PLAIN_CODE: ReadonlySet<string> = new Set(
  `E0004 E0005 E0030 E0408 E0579 E0659 bindings_with_variant_name unreachable_patterns irrefutable_let_patterns
  overlapping_range_endpoints overlapping_arms non_contiguous_range_endpoints non_exhaustive_omitted_patterns
  wildcard_enum_match_arm match_wildcard_for_single_variants swallowed_variant non_structural_const_pattern nan_pattern
  mixed_deref_patterns impossible_pattern never_pattern_inhabited never_pattern_body never_pattern_guard
  match_arm_without_body never_pattern_binding unreachable_code never_place_not_read overflowing_literals
  inexact_float_literal lossy_float_literal excessive_precision lossy_float_cast arithmetic_overflow unconditional_panic
  narrowing_conversion exhaustive_output_missing unprovable_output duplicate_output misplaced_attribute
  probable_error broken_configuration`.split(/\s+/),
);

export const RULES_ON_PLAIN_CODE: readonly Rule[] = CHECKS.flatMap(({ body, rules }) => (body ? rules : [])).filter(
  ({ code }) => !NOT_IN_PLAIN_CODE.has(code),
);

export function isWorthChecking(def: ItemDef, directives: readonly Directive[]): boolean {
  if (!shortcuts.enabled || def.crate.features().length > 0) return true;
  if (RULES_ON_PLAIN_CODE.some((rule) => levelOf(rule, directives) !== "allow")) return true;
  if (def.kind !== "function" && def.kind !== "const") return true;
  if (dialectAttributes(def.attributes, def).length > 0) return true;
  const { body } = def.item;
  if (body === "deferred" ? !isPlainBody(def) : !!body && holdsUserCode(body)) return true;
  return def.kind === "function" && !def.item.params.every((param) => isPlainParam(param, def));
}

function isPlainParam({ pattern, attributes }: Param, def: ItemDef): boolean {
  if (attributes || pattern.kind !== "IdentPattern") return !attributes && pattern.kind === "WildcardPattern";
  return !pattern.subpattern && (pattern.name.text === "self" || !mayBeMoreThanVariable(def, pattern.name.text));
}

const isPlainBody = bodyQuery("body triage", (def: FunctionDef | ConstDef): boolean => {
  const { file, key } = def.anchor;
  const text = key === undefined ? undefined : file.bodyText(key);
  const code = text === undefined ? undefined : readPlainCode(text);
  return (
    code !== undefined &&
    (!code.testsSome || isPreludeSome(def)) &&
    ![...code.variables].some((name) => mayBeMoreThanVariable(def, name)) &&
    [...code.macros].every((name) => takesPlainArguments(def, name))
  );
});

/** A standard macro that is sugar may stand for a match. */
function takesPlainArguments(def: ItemDef, name: string): boolean {
  const macro = macroNamed(def, name);
  if (!macro?.crate.isStandardLibrary) return macro !== undefined && showingOf(macro, def.crate) !== undefined;
  return (STANDARD_MACROS.get(macro.name)?.kind ?? "sugar") !== "sugar";
}

/** Of a body that a macro wrote, only what was passed in or stands in the user's own macros can earn a finding. */
function holdsUserCode(root: Node): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "ItemStatement" || ("call" in node && userTextIn(node.call) !== "")) return true;
    if (node.generated === undefined || definitionSiteOf(node)) return true;
    forEachChild(node, (child) => void pending.push(child));
  }
  return false;
}
