import { Lexer } from "../text/lexer";
import { preambleEnd } from "../text/preamble";

/**
 * Whether each name that a file gives to other modules is written in it. That fails where an item is a macro call or a
 * `pub use ..::*`, and where the delimiters do not pair up.
 */
export function spellsOutItsExports(text: string): boolean {
  const lexer = new Lexer(text, preambleEnd(text));
  let [isPublic, isExport] = [false, false];
  for (let previous = lexer.kind; lexer.next(); previous = lexer.kind) {
    if (lexer.kind === "word") {
      isExport ||= isPublic && lexer.is("use");
      isPublic ||= lexer.is("pub");
    } else if (lexer.is(";")) [isPublic, isExport] = [false, false];
    else if (isExport ? lexer.is("*") : lexer.kind === "close" || (lexer.is("!") && previous === "word")) return false;
    else if (lexer.kind === "open" && !isExport) {
      const isBlock = lexer.is("{");
      if (!(isBlock ? lexer.skipBlock() : lexer.skipGroup())) return false;
      isPublic &&= !isBlock;
    }
  }
  return true;
}
