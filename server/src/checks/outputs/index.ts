import type { Check } from "../check";
import { exhaustiveOutput } from "./exhaustive-output";
import { injectiveOutput } from "./injective-output";

export const OUTPUT_CHECKS: readonly Check[] = [exhaustiveOutput, injectiveOutput];
