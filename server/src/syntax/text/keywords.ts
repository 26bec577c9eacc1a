/** Groups of keywords, for the code that finds its way through half-typed text by tokens. */
import type { MatchExpr } from "../ast";

export const MATCH_KEYWORDS: ReadonlySet<string> = new Set<MatchExpr["keyword"]>([
  "match",
  "injective_match",
  "surjective_match",
  "match_onto",
  "bijective_match",
]);

/** The other keywords that a block follows. */
export const BLOCK_KEYWORDS: ReadonlySet<string> = new Set("if else while for loop unsafe async const".split(" "));
