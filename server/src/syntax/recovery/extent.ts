/** Where an item ends, when its delimiters cannot be relied on to say so. */
import { matchEnd, nestingChange, skipTrivia, tokenTreeEnd, trimmedEnd } from "../text/lexer";
import type { Budget } from "./budget";
import { TokenWalk } from "./token-walk";

const ITEM_KEYWORD =
  /(?:pub|fn|impl|struct|enum|trait|mod|use|type|extern)\b|(?:const|static|unsafe|async|union|default|macro)\s+(?!move\b)\w|macro_rules!/y;
const MACRO_CALL = /[\w:]+!/y;
const MOST_ATTRIBUTES = 64;

/** A place where an item starts, and the indentation of its line. */
export interface Place {
  readonly start: number;
  readonly indent: number;
}

const outdentedLines = new Map<number, RegExp>();
const DEEPEST_GUESSED_COLUMN = 64;

/**
 * Where the item ends if it is formatted as usual, judged by the starts of lines alone. Most items of a broken file are
 * sound, and for them this is far quicker than reading every token.
 */
export function likelyEnd(text: string, start: number): number | undefined {
  let column = 0;
  while (column <= DEEPEST_GUESSED_COLUMN && (text[start - column - 1] === " " || text[start - column - 1] === "\t"))
    column++;
  if (text[start - column - 1] !== "\n") return undefined;
  const outdented = outdentedLines.get(column) ?? new RegExp(`\\n[ \\t]{0,${column}}(?!where\\b)[^\\s)\\]{]`, "g");
  outdentedLines.set(column, outdented);
  const after = matchEnd(outdented, text, afterAttributes(text, start));
  if (after === undefined) return undefined;
  const isOwnBrace = text[after - 1] === "}" && text.lastIndexOf("\n", after - 1) === after - column - 2;
  return isOwnBrace ? after + (text[after] === ";" ? 1 : 0) : trimmedEnd(text, after - 1);
}

/**
 * An item goes on until a closing brace or the start of another item stands at its own indentation or less, or until
 * its delimiters say that it is over and the next line agrees.
 */
export function endByLayout(text: string, { start, indent }: Place, budget: Budget): number {
  const walk = new TokenWalk(text, start, indent, budget);
  const seen: Seen = { depth: 0, previous: "", onlyAttributes: true, hasInnerLines: false };
  let end = start;
  while (walk.advance()) {
    const isOutdented = walk.startsLine && end > start && walk.indent <= indent;
    if (isOutdented && walk.first === "}") {
      if (!continuesItem(text, walk)) {
        const next = walk.peek();
        const isOwn = walk.indent === indent && (seen.depth > 0 || seen.hasInnerLines);
        return !isOwn ? end : next?.first === ";" ? next.end : walk.end;
      }
    } else if (end > start && (isOutdented ? endsAtLine(text, walk, indent, seen) : endsInLine(text, walk, seen))) {
      return end;
    }
    seen.hasInnerLines ||= walk.startsLine && walk.indent > indent;
    seen.onlyAttributes &&= seen.depth > 0 || walk.first === "#" || walk.first === "[";
    seen.depth = Math.max(0, seen.depth + nestingChange(walk.first));
    seen.previous = walk.first;
    end = walk.end;
  }
  return budget.isSpent ? text.length : end;
}

/** What has been passed of an item. */
interface Seen {
  depth: number;
  /** The first character of the last token. */
  previous: string;
  onlyAttributes: boolean;
  hasInnerLines: boolean;
}

function couldBeOver({ depth, previous }: Seen): boolean {
  return depth === 0 && (previous === ";" || previous === "}");
}

/** A closing brace is only typed or pasted too far left if the code after it is indented further, or is no item. */
function continuesItem(text: string, brace: TokenWalk): boolean {
  let next = brace.peek();
  while (next?.startsLine === false && (next.first === ";" || next.first === "}")) next = next.peek();
  if (next === undefined) return false;
  return next.startsLine ? next.indent > brace.indent : !startsItem(text, next.start, false, true);
}

/** At a line that is indented no further than the item. */
function endsAtLine(text: string, walk: TokenWalk, indent: number, seen: Seen): boolean {
  if (couldBeOver(seen)) return walk.first !== ";";
  const followsOwnAttribute = seen.onlyAttributes && seen.depth === 0 && seen.previous === "]";
  return !followsOwnAttribute && startsItem(text, walk.start, walk.indent === indent, seen.depth > 0);
}

/** An item on one line may share it with the next item, or with its parent's closing brace. */
function endsInLine(text: string, walk: TokenWalk, seen: Seen): boolean {
  if (seen.depth > 0 || seen.hasInnerLines) return false;
  return walk.first === "}" ? !walk.startsLine : couldBeOver(seen) && startsItem(text, walk.start, true, false);
}

/** Inside open delimiters an attribute or a macro call could also be a statement, so it takes more to be believed. */
export function startsItem(text: string, start: number, isAligned: boolean, isInside: boolean): boolean {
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
  if (budget.isHalfSpent) return undefined;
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
  budget.spend(end - Math.min(start, lastLine.start));
  return isAligned ? end : undefined;
}
