import { storedValueHints } from "./hints/stored-values";
import { floatHover } from "./hovers/floats";
import { integerHover } from "./hovers/integers";
import type { HintProvider, HoverProvider, RefactoringProvider } from "./provider";
import { hexadecimalFloatAsDecimal } from "./refactorings/hexadecimal-float";

/** The first that answers is shown. */
export const HOVERS: readonly HoverProvider[] = [floatHover, integerHover];

export const REFACTORINGS: readonly RefactoringProvider[] = [hexadecimalFloatAsDecimal];

export const HINTS: readonly HintProvider[] = [storedValueHints];
