/** Which of our rules are rustc's too. */
import type { Rule } from "./check";

/** Beside those with one of its numbers. */
const SHARED: ReadonlySet<string> = new Set([
  "arithmetic_overflow",
  "bindings_with_variant_name",
  "irrefutable_let_patterns",
  "match_arm_without_body",
  "mixed_deref_patterns",
  "nan_pattern",
  "never_pattern_binding",
  "never_pattern_body",
  "never_pattern_guard",
  "never_pattern_inhabited",
  "non_contiguous_range_endpoints",
  "non_structural_const_pattern",
  "overflowing_literals",
  "overlapping_range_endpoints",
  "unconditional_panic",
  "unreachable_patterns",
]);

export function isSharedWithRustc({ code }: Pick<Rule, "code">): boolean {
  return /^E\d+$/.test(code) || SHARED.has(code);
}
