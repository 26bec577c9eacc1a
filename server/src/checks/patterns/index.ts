import type { Check } from "../check";
import { ambiguousNames } from "./ambiguous-names";
import { emptyRanges } from "./empty-ranges";
import { forgottenVariant } from "./forgotten-variant";
import { impossiblePattern } from "./impossible-pattern";
import { invalidConstants } from "./invalid-constants";
import { irrefutableLet } from "./irrefutable-let";
import { mixedDerefPatterns } from "./mixed-deref-patterns";
import { nonExhaustiveMatch } from "./non-exhaustive-match";
import { omittedVariants } from "./omitted-variants";
import { overlaps } from "./overlaps";
import { rangeGaps } from "./range-gaps";
import { refutableBinding } from "./refutable-binding";
import { swallowedVariant } from "./swallowed-variant";
import { unevenAlternatives } from "./uneven-alternatives";
import { unreachablePatterns } from "./unreachable-patterns";
import { variantNamedBinding } from "./variant-named-binding";
import { wildcardArms } from "./wildcard-arms";

export const PATTERN_CHECKS: readonly Check[] = [
  nonExhaustiveMatch,
  refutableBinding,
  variantNamedBinding,
  unreachablePatterns,
  irrefutableLet,
  overlaps,
  rangeGaps,
  emptyRanges,
  unevenAlternatives,
  ambiguousNames,
  omittedVariants,
  wildcardArms,
  swallowedVariant,
  forgottenVariant,
  invalidConstants,
  mixedDerefPatterns,
  impossiblePattern,
];
