import type { Check } from "../check";
import { exhaustiveOutput } from "./exhaustive-output";
import { injectiveOutput } from "./injective-output";
import { roundTrip } from "./round-trip";

export const OUTPUT_CHECKS: readonly Check[] = [exhaustiveOutput, injectiveOutput, roundTrip];
