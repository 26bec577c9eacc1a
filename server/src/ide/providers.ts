import { storedValueHints } from "./hints/stored-values";
import { wildcardHints } from "./hints/wildcards";
import { constantPatternHover } from "./hovers/constant-patterns";
import { matchHover, wildcardHover } from "./hovers/coverage";
import { neverHover } from "./hovers/emptiness";
import { floatHover } from "./hovers/floats";
import { integerHover } from "./hovers/integers";
import type { HintProvider, HoverProvider, RefactoringProvider } from "./provider";
import { expandWildcardAtCursor } from "./refactorings/expand-wildcard";
import { hexadecimalFloatAsDecimal } from "./refactorings/hexadecimal-float";
import { sortArms } from "./refactorings/sort-arms";

/** The first that answers is shown. */
export const HOVERS: readonly HoverProvider[] = [
  matchHover,
  wildcardHover,
  neverHover,
  floatHover,
  constantPatternHover,
  integerHover,
];

export const REFACTORINGS: readonly RefactoringProvider[] = [
  expandWildcardAtCursor,
  sortArms,
  hexadecimalFloatAsDecimal,
];

export const HINTS: readonly HintProvider[] = [wildcardHints, storedValueHints];
