/** Where an item ends, when its delimiters cannot be relied on to say so. */
import { matchEnd, nestingChange, skipTrivia, tokenTreeEnd } from "../text/tokens";
import { type Budget, TokenWalk } from "./lines";

const ITEM_KEYWORD =
  /(?:pub|fn|impl|struct|enum|trait|mod|use|type|extern)\b|(?:const|static|unsafe|async|union|default|macro)\s+(?!move\b)\w|macro_rules!/y;
const MACRO_CALL = /[\w:]+!/y;
const MOST_ATTRIBUTES = 64;

/** A place where an item starts, and the indentation of its line. */
export interface Place {
  readonly start: number;
  readonly indent: number;
}

/**
 * An item goes on until a closing brace or the start of another item stands at its own indentation or less, or until
 * its delimiters say that it is over and the next line agrees.
 */
export function endByLayout(text: string, { start, indent }: Place, budget: Budget): number {
  const walk = new TokenWalk(text, start, indent, budget);
  let end = start;
  let depth = 0;
  let isFirstLine = true;
  let hasInnerLines = false;
  let previous = "";
  let onlyAttributes = true;
  let braceEndsIt = false;
  while (walk.advance()) {
    const { first } = walk;
    const startsLine = walk.startsLine && end > start;
    const isOver = depth === 0 && (previous === ";" || previous === "}");
    if (braceEndsIt && (startsLine || first === "}")) {
      if (previous !== "{") return end;
      braceEndsIt = false;
    }
    if (startsLine && walk.indent <= indent) {
      if (first === "}") {
        if (walk.indent < indent || (depth === 0 && !hasInnerLines)) return end;
        braceEndsIt = true;
      } else if (isOver && first !== ";") {
        return end;
      } else if (!(onlyAttributes && depth === 0 && previous === "]")) {
        if (startsItem(text, walk.start, walk.indent === indent, depth > 0)) return end;
      }
    } else if (depth === 0 && end > start && (isFirstLine || braceEndsIt || !hasInnerLines)) {
      if ((first === "}" && !startsLine) || (isOver && startsItem(text, walk.start, true, false))) return end;
    }
    if (startsLine) isFirstLine = false;
    if (startsLine && walk.indent > indent) hasInnerLines = true;
    if (depth === 0 && first !== "#" && first !== "[") onlyAttributes = false;
    depth = Math.max(0, depth + nestingChange(first));
    previous = first;
    end = walk.end;
  }
  return budget.left < 0 ? text.length : end;
}

/** Inside open delimiters an attribute or a macro call could also be a statement, so it takes more to be believed. */
function startsItem(text: string, start: number, isAligned: boolean, isInside: boolean): boolean {
  if (text[start] === "#" && !isInside) return true;
  const at = afterAttributes(text, start);
  return matchEnd(ITEM_KEYWORD, text, at) !== undefined || (isAligned && matchEnd(MACRO_CALL, text, at) !== undefined);
}

const SHALLOW_ATTRIBUTE = /#\[(?:[^[\]"]|"(?:[^"\\]|\\.){0,4096}"|\[[^[\]]{0,4096}\]){0,4096}\]/sy;

export function afterAttributes(text: string, start: number): number {
  let at = start;
  for (let count = 0; count < MOST_ATTRIBUTES; count++) {
    const end = matchEnd(SHALLOW_ATTRIBUTE, text, at);
    if (end === undefined) break;
    at = skipTrivia(text, end);
  }
  return at;
}

/**
 * The end according to the delimiters alone, for an item whose inside is not indented. Undefined if they close on a
 * line that is indented otherwise, since it has then taken a brace from its parent.
 */
export function endByDelimiters(text: string, { start, indent }: Place, budget: Budget): number | undefined {
  // Half the budget is kept for the layout, without which nothing can be read.
  if (budget.left < 4 * text.length + 10_000_000) return undefined;
  let end = start;
  for (let first = ""; first !== ";" && first !== "{" && end < text.length; ) {
    const at = skipTrivia(text, end);
    first = text.charAt(at);
    end = Math.min(tokenTreeEnd(text, at), text.length);
  }
  if (text[end] === ";") end++;
  const lastLine = new TokenWalk(text, Math.max(0, text.lastIndexOf("\n", end - 1)), 0, budget);
  lastLine.advance();
  const isAligned = lastLine.indent === indent && (text[end - 1] === "}" || text[end - 1] === ";");
  budget.left -= end - Math.min(start, lastLine.start);
  return isAligned ? end : undefined;
}
