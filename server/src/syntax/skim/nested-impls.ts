import { isSpace, isWordCharacter, Lexer } from "../text/lexer";

/** What an item can follow. Any other `impl` starts a type. */
const BEFORE_ITEM = ["{", "}", ";", "]", "unsafe"];

/** False only if no `impl` in the text starts an item. It reads no tokens, so one at the start of a line always counts. */
export function mayHaveImplItem(text: string, from = 0): boolean {
  for (let at = text.indexOf("impl", from); at >= 0; at = text.indexOf("impl", at + 1)) {
    if (isWordCharacter(text.charCodeAt(at + "impl".length))) continue;
    let end = at;
    while (isSpace(text.charCodeAt(end - 1)) && text[end - 1] !== "\n") end--;
    if ([...BEFORE_ITEM, "\n", "*/"].some((before) => text.endsWith(before, end))) return true;
  }
  return false;
}

/** Whether an `impl` starts an item somewhere inside the braces of this text. It reads tokens, and parses nothing. */
export function hasNestedImpl(text: string): boolean {
  if (!mayHaveImplItem(text, text.indexOf("{"))) return false;
  const last = text.lastIndexOf("impl");
  let isInside = false;
  let mayStartItem = false;
  for (const lexer = new Lexer(text); lexer.next() && lexer.start <= last; ) {
    if (isInside && mayStartItem && lexer.is("impl")) return true;
    isInside ||= lexer.is("{");
    mayStartItem = BEFORE_ITEM.some((token) => lexer.is(token));
  }
  return false;
}
