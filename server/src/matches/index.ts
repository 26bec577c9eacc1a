export { analyseSite, newBudget, type SiteAnalysis } from "./analysis";
export { patternOf } from "./candidate-arms";
export { type Case, isBlank, someCase } from "./cases";
export { emptinessOf, isHiddenVariant, isOpenEnum } from "./emptiness";
export { isNeverPattern, looksLikeVariable } from "./forms";
export type { Lowered, PatternFault } from "./lowered";
export type { LoweredArm } from "./lowered-match";
export { MatchContext } from "./match-context";

export { mayFail, type Site, scrutineeOf, sitesOf } from "./sites";
export { spellNumber, variantName } from "./spelling";
export { isPlaceExpression } from "./validity";
export type { RangeSlip, Unreachable, Verdict } from "./verdict";
