import type { Check } from "../check";
import { constantArithmetic } from "./constant-arithmetic";
import { constantCasts } from "./constant-casts";
import { constantFaults } from "./constant-faults";
import { constantLimits } from "./constant-limits";
import { floatLiterals } from "./float-literals";
import { integerLiterals } from "./integer-literals";

export const NUMBER_CHECKS: readonly Check[] = [
  integerLiterals,
  floatLiterals,
  constantCasts,
  constantArithmetic,
  constantFaults,
  constantLimits,
];
