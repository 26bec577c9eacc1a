import { misplacedAttribute } from "./attributes/misplaced-attribute";
import type { Check, Rule } from "./check";
import { NAME_RULES } from "./missing-names";
import { NEVER_CHECKS } from "./never";
import { NOT_CHECKED_RULES } from "./not-checked";
import { NUMBER_CHECKS } from "./numbers";
import { CONFIGURATION_RULES } from "./other-configurations";
import { OUTPUT_CHECKS } from "./outputs";
import { PATTERN_CHECKS } from "./patterns";
import { PROBABLE_ERROR } from "./probable-error";
import { RANGE_CHECKS } from "./ranges";

export const CHECKS: readonly Check[] = [
  ...PATTERN_CHECKS,
  ...NEVER_CHECKS,
  ...NUMBER_CHECKS,
  ...RANGE_CHECKS,
  ...OUTPUT_CHECKS,
  misplacedAttribute,
];

/** Every diagnostic code. */
export const RULES: readonly Rule[] = [
  ...new Set([
    ...CHECKS.flatMap((check) => check.rules),
    PROBABLE_ERROR,
    ...CONFIGURATION_RULES,
    ...Object.values(NAME_RULES),
    ...NOT_CHECKED_RULES,
  ]),
];
