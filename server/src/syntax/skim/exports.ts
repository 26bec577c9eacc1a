import { isSpace, isWordCharacter, Lexer } from "../text/lexer";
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

const RE_EXPORT = /\bpub\b[^;{}]*\buse\b/;
const BEFORE_DECLARED_NAME = /(?:struct|enum|union|trait|type|fn|const|static|mut|ref|mod|macro|crate|as|r#)$/;

/** For code that compiles and spells out its exports: false only if the ASCII name is merely used there. */
export function mayDeclareOrExport(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (isWordCharacter(text.charCodeAt(at + name.length)) || isWordCharacter(text.charCodeAt(at - 1))) continue;
    // A line break or a comment may hide the keyword.
    const end = text[at - 1] === " " ? at - 1 : at;
    if (isSpace(text.charCodeAt(end - 1)) || text[end - 1] === "/") return true;
    if (BEFORE_DECLARED_NAME.test(text.slice(Math.max(0, end - 6), end))) return true;
  }
  return RE_EXPORT.test(text);
}
