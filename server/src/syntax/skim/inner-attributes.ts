import type { Attribute } from "../ast";
import { readAttribute } from "../text/attribute";
import { Lexer, skipTrivia } from "../text/lexer";
import { preambleEnd } from "../text/preamble";

/** A comment may stand between the two characters. */
const MAY_START_INNER_ATTRIBUTE = /#\s*[!/]/g;

/**
 * The attributes at the top of a file, read from its tokens. Undefined if a later one may belong to the file too, which
 * only the parser can tell.
 */
export function leadingAttributes(text: string): Attribute[] | undefined {
  const attributes: Attribute[] = [];
  let start = skipTrivia(text, preambleEnd(text));
  while (text.startsWith("#![", start)) {
    const lexer = new Lexer(text, start + "#![".length);
    if (!lexer.skipGroup() || !lexer.is("]")) return undefined;
    const attribute = readAttribute(text, { start, end: lexer.end }, 0);
    if (attribute) attributes.push(attribute);
    start = skipTrivia(text, lexer.end);
  }
  MAY_START_INNER_ATTRIBUTE.lastIndex = start;
  return MAY_START_INNER_ATTRIBUTE.test(text) ? undefined : attributes;
}
