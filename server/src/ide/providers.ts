import type { HintProvider, HoverProvider, RefactoringProvider } from "./provider";

/** The first that answers is shown. */
export const HOVERS: readonly HoverProvider[] = [];

export const REFACTORINGS: readonly RefactoringProvider[] = [];

export const HINTS: readonly HintProvider[] = [];
