import type { Check, Rule } from "./check";
import { NOT_CHECKED_RULES } from "./not-checked";

export const CHECKS: readonly Check[] = [];

/** Every diagnostic code. */
export const RULES: readonly Rule[] = [...new Set([...CHECKS.flatMap((check) => check.rules), ...NOT_CHECKED_RULES])];
