import type { Span } from "../../support/span";
import { Lexer } from "./lexer";

/** What shows as a space or as nothing. A few of these may be part of a name. */
const INVISIBLE = /[\p{Zs}\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}\u2800]/gu;
const IN_NAME = /\p{XID_Continue}/u;

/** Those that come with text pasted from a page or a document, or typed with a modifier key held. */
const NAMES: Readonly<Record<number, string>> = {
  0: "a null character",
  27: "an escape character",
  160: "a no-break space",
  173: "a soft hyphen",
  8194: "an en space",
  8195: "an em space",
  8199: "a figure space",
  8201: "a thin space",
  8202: "a hair space",
  8203: "a zero-width space",
  8204: "a zero-width non-joiner",
  8205: "a zero-width joiner",
  8239: "a narrow no-break space",
  8288: "a word joiner",
  12288: "an ideographic space",
  65279: "a byte-order mark",
};

/**
 * Names the first in the span that Rust does not allow, which is one outside literals and comments, as in "a no-break
 * space (U+00A0)". The span starts at a token.
 */
export function invisibleCharacterIn(text: string, span: Span): string | undefined {
  for (const lexer = new Lexer(text, span.start); lexer.next() && lexer.start < span.end; ) {
    if (lexer.kind === "string" || lexer.kind === "character") continue;
    for (const { 0: character, index } of lexer.written.matchAll(INVISIBLE)) {
      if (index === 0 || !IN_NAME.test(character)) return nameOf(character);
    }
  }
  return undefined;
}

function nameOf(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const kind = /\p{Zs}/u.test(character) ? "an unusual space" : "an invisible character";
  return `${NAMES[code] ?? kind} (U+${code.toString(16).toUpperCase().padStart(4, "0")})`;
}
