import { Lexer } from "../text/lexer";

/** What an item can follow. Any other `impl` starts a type. */
const BEFORE_ITEM = ["{", "}", ";", "]", "unsafe"];

/** Whether an `impl` starts an item somewhere inside the braces of this text. It reads tokens, and parses nothing. */
export function hasNestedImpl(text: string): boolean {
  const last = text.lastIndexOf("impl");
  if (last < text.indexOf("{")) return false;
  let isInside = false;
  let mayStartItem = false;
  for (const lexer = new Lexer(text); lexer.next() && lexer.start <= last; ) {
    if (isInside && mayStartItem && lexer.is("impl")) return true;
    isInside ||= lexer.is("{");
    mayStartItem = BEFORE_ITEM.some((token) => lexer.is(token));
  }
  return false;
}
