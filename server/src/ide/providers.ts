import type { Fix } from "../checks/check";
import { expandWildcard } from "../checks/fixes/expand-wildcard";
import type { Configurations } from "../configurations";
import type { Body } from "../infer/body";
import type { Cursor } from "./cursor";
import { storedValueHints } from "./hints/stored-values";
import { wildcardHints } from "./hints/wildcards";
import { otherFloatTypes } from "./hovers/configurations";
import { constantPatternHover } from "./hovers/constant-patterns";
import { matchHover, wildcardHover } from "./hovers/coverage";
import { neverHover } from "./hovers/emptiness";
import { floatHover } from "./hovers/floats";
import { integerHover } from "./hovers/integers";
import { hexadecimalFloatAsDecimal } from "./refactorings/hexadecimal-float";
import { sortArms } from "./refactorings/sort-arms";
import type { Block, Hover, InlayHint } from "./results";

type HoverProvider = (cursor: Cursor, configurations: Configurations) => Hover | undefined;
type RefactoringProvider = (cursor: Cursor) => readonly Fix[];
type HintProvider = (body: Body) => readonly InlayHint[];

function withMore(hover: Hover | undefined, more: (shown: Hover) => readonly Block[]): Hover | undefined {
  return hover && { ...hover, blocks: [...hover.blocks, ...more(hover)] };
}

/** The hover of the first provider that answers is shown. */
export const HOVERS: readonly HoverProvider[] = [
  matchHover,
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
