import { lineEnd, matchEnd, skipTrivia } from "./lexer";

/** It ends at a line that starts with as many dashes as its first does. */
const FRONT_MATTER = /\s*(-{3,})(?!-)[^\n]*\n(?:[^\n]*\n)*?\1-*/y;

/** Where the Rust starts, after a shebang and a Cargo script's front matter. The grammar's scanner has the same rules. */
export function preambleEnd(text: string): number {
  // `#!` starts an attribute instead if the next token is `[`, on whichever line.
  const shebangEnd = text.startsWith("#!") && text[skipTrivia(text, 2)] !== "[" ? lineEnd(text, 0) : 0;
  return matchEnd(FRONT_MATTER, text, shebangEnd) ?? shebangEnd;
}
