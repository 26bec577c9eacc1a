import type { Check } from "../check";
import { narrowingConversion } from "./narrowing-conversion";
import { possibleOverflow } from "./possible-overflow";

export const RANGE_CHECKS: readonly Check[] = [possibleOverflow, narrowingConversion];
