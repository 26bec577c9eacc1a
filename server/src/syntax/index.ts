/** Text to a typed tree of our own. Nothing outside this folder knows of tree-sitter. */
export type * from "./ast";
export { forEachChild } from "./children";
export { parseArms, parseBlock, parseExpressions, parseItems, parsePattern, parseType } from "./fragments";
export type { SyntaxProblem } from "./outline/declaration";
export { SyntaxFile } from "./syntax-file";
export { hasWord, Lexer, type TokenKind, wordsOf } from "./text/lexer";
