export { Budget } from "./budget";
export { omittedVariants } from "./columns";
export type { Meeting } from "./endpoints";
export { commonPattern } from "./intersection";
export type {
  Clause,
  Constructor,
  ConstructorSet,
  Pat,
  Places,
  VariantStatus,
  Witness,
} from "./model";
export { alternativesOf, childPatterns, UNBOUNDED } from "./model";
export type { Redundancy } from "./reached-patterns";
export { allWitnesses, checkClauses, firstWitness, type Problem, type Report } from "./usefulness";
