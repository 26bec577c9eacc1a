/** Text to a typed tree of our own. Nothing outside this folder knows of tree-sitter. */
export type * from "./ast";
export { forEachChild } from "./children";
export { parseArms, parseBlock, parseExpressions, parseItems, parsePattern, parseType } from "./fragments";
export type { SyntaxProblem } from "./outline/declaration";
export { mayDeclareOrExport, spellsOutItsExports } from "./skim/exports";
export { textOnImpls } from "./skim/impl-text";
export { hasNestedImpl } from "./skim/nested-impls";
export { SkimmedFile } from "./skim/skimmed-file";
export { skimItems } from "./skim/skimmed-items";
export { SyntaxFile } from "./syntax-file";
export { metaText } from "./text/attribute";
export { invisibleCharacterIn } from "./text/invisible";
export { hasWord, isWordCharacter, Lexer, stringsOf, type TokenKind, wordsOf } from "./text/lexer";
export { preambleEnd } from "./text/preamble";
export { canonicalName, isAscii, quotedValue } from "./text/strings";
export { WordFilter } from "./text/word-filter";
