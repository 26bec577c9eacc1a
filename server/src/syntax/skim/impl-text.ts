/** Reduces a file to the text that can bear on which impls a name has, so that a search need not parse it for a mere use. */
import { hasWord, Lexer } from "../text/lexer";
import { preambleEnd } from "../text/preamble";
import { endsArgument } from "./gaps";
import { mayHaveImplItem } from "./nested-impls";

/**
 * The text without its comments, attributes, functions, structs, enums and imports. An item stays if it may hold an impl
 * or renames something. What is left has the heads of impls, the aliases, and the macros with their calls.
 */
export function textOnImpls(text: string): string {
  const kept: string[] = [];
  const lexer = new Lexer(text, preambleEnd(text));
  let from = lexer.end;
  for (let kind = lexer.nextWithComments(); kind !== "end"; kind = lexer.nextWithComments()) {
    const { start } = lexer;
    if (kind === "comment" || passesNeedlessItem(lexer)) {
      kept.push(text.slice(from, start));
      from = lexer.end;
    } else if (lexer.is("!")) {
      passMacroInput(lexer);
    }
  }
  return [...kept, text.slice(from)].join(" ");
}

/** Moves to the end of the attribute or item that starts at this token, if that can be left out. */
function passesNeedlessItem(lexer: Lexer): boolean {
  const { text, start } = lexer;
  const isImport = lexer.is("use");
  const isAttribute = lexer.is("#");
  if (!isImport && !isAttribute && !lexer.is("fn") && !lexer.is("struct") && !lexer.is("enum")) return false;
  const ahead = new Lexer(text, lexer.end);
  if (!ahead.next()) return false;
  // Without a name, `fn` starts a type.
  const hasEnd = isAttribute ? ahead.is("[") && ahead.skipGroup() : ahead.kind === "word" && passItem(ahead, isImport);
  if (!hasEnd) return false;
  const item = text.slice(start, ahead.end);
  const isNeeded = isImport ? hasWord(item, "as") : mayHaveImplItem(item);
  lexer.end = ahead.end;
  return !isNeeded;
}

/** False if the item does not end before another begins, as in code that is half typed. */
function passItem(lexer: Lexer, endsWithSemicolon: boolean): boolean {
  while (lexer.next() && !lexer.is(";")) {
    if (lexer.kind === "close" || lexer.is("!") || ITEM_KEYWORDS.some((keyword) => lexer.is(keyword))) return false;
    if (lexer.kind !== "open") continue;
    const isBlock = lexer.is("{");
    if (!(isBlock ? lexer.skipBlock() : lexer.skipGroup())) return false;
    if (isBlock && !endsWithSemicolon && !endsArgument(lexer.text, lexer.end)) return true;
  }
  return lexer.is(";");
}

const ITEM_KEYWORDS = ["type", "use", "fn", "struct", "enum"];

/** The macro may make an impl of anything in its input or its rules. A `!` may also belong to `impl !Send for T`. */
function passMacroInput(lexer: Lexer): void {
  const ahead = new Lexer(lexer.text, lexer.end);
  if (ahead.next() && ahead.kind === "word") ahead.next();
  if (ahead.kind !== "open") return;
  ahead.skipGroup();
  lexer.end = ahead.end;
}
