import { expandWildcard } from "../checks/fixes/expand-wildcard";
import { storedValueHints } from "./hints/stored-values";
import { wildcardHints } from "./hints/wildcards";
import { otherFloatTypes, whereChecked } from "./hovers/configurations";
import { constantPatternHover } from "./hovers/constant-patterns";
import { matchHover, wildcardHover } from "./hovers/coverage";
import { neverHover } from "./hovers/emptiness";
import { floatHover } from "./hovers/floats";
import { integerHover } from "./hovers/integers";
import type { HintProvider, HoverProvider, RefactoringProvider } from "./provider";
import { hexadecimalFloatAsDecimal } from "./refactorings/hexadecimal-float";
import { sortArms } from "./refactorings/sort-arms";
import type { Block, Hover } from "./results";

function withMore(hover: Hover | undefined, more: (shown: Hover) => readonly Block[]): Hover | undefined {
  return hover && { ...hover, blocks: [...hover.blocks, ...more(hover)] };
}

/** The hover of the first provider that answers is shown. */
export const HOVERS: readonly HoverProvider[] = [
  (cursor, configurations) => withMore(matchHover(cursor), () => whereChecked(cursor, configurations)),
  wildcardHover,
  neverHover,
  (cursor, configurations) => withMore(floatHover(cursor), (shown) => otherFloatTypes(cursor, shown, configurations)),
  constantPatternHover,
  integerHover,
];

export const REFACTORINGS: readonly RefactoringProvider[] = [
  ({ body, nodes: [node], source }) => (node?.kind === "WildcardPattern" ? expandWildcard(body, node, source) : []),
  sortArms,
  hexadecimalFloatAsDecimal,
];

export const HINTS: readonly HintProvider[] = [wildcardHints, storedValueHints];
