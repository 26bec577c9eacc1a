/**
 * Finds the arm that is being typed. The search reads tokens, since half an arm does not parse, or parses as part of
 * the next.
 */
import type { Module } from "../names/defs";
import { contains, type Span, touches } from "../support/span";
import { BLOCK_KEYWORDS, MATCH_KEYWORDS } from "../syntax/text/keywords";
import { Lexer, lineEnd } from "../syntax/text/lexer";
import { itemsOfFile } from "./file-items";

export interface TypedArm {
  /** Undefined while nothing of the arm stands before the cursor. */
  readonly start: number | undefined;
  /** The part of the arm that holds the cursor. */
  readonly part: "pattern" | "guard" | "body";
  /** The brackets that the arm has opened before the cursor and not yet closed, outermost first. */
  readonly brackets: readonly string[];
  /** The brackets around the arm, outermost first. The last is the `{` of the match. */
  readonly outerBrackets: readonly string[];
}

export type TypingState = "unfinished" | "whole arm";

/** A pair of brackets that is open at the cursor. */
interface Group {
  readonly bracket: string;
  /** The keywords in the group that still wait for their `{`, from a `match` on. */
  waiting: string[];
  /** The last token in the group so far. */
  last?: string;
  /** Set in the braces of a match. */
  arm?: { start: number | undefined; part: TypedArm["part"] };
}

/** After a `}`, these tokens go on with an arm's body. Any other starts the next arm. */
const CONTINUATIONS: ReadonlySet<string> = new Set(["else", "as", "==", "!=", "&&", "||", ...".?{+*/%^<>="]);

/** How many more brackets the item at the offset opens than it closes. Not every editor closes them by itself. */
export function unclosedCountAt(module: Module, offset: number): number {
  const [text, item] = [module.file()?.syntax()?.text, itemAt(module, offset)];
  return text && item ? Math.max(0, groupsAround(text, item.start, item.end).length - 1) : 0;
}

/** Undefined outside the braces of a match. */
export function typedArmAt(module: Module, offset: number): TypedArm | undefined {
  const [text, item] = [module.file()?.syntax()?.text, itemAt(module, offset)];
  return text && item ? armIn(groupsAround(text, item.start, offset), text, offset) : undefined;
}

/**
 * How far the code has got that is being typed at the offset. It is unfinished in an arm that has no `=>` yet, and in a
 * body that does not parse if the cursor is in a match or at the end of a line. Any line may be the head of a match in
 * the making.
 */
export function typingStateAt(module: Module, offset: number): TypingState | undefined {
  const [syntax, item] = [module.file()?.syntax(), itemAt(module, offset)];
  if (!syntax || !item) return undefined;
  const { text } = syntax;
  const groups = groupsAround(text, item.start, offset);
  const arm = armIn(groups, text, offset);
  const isBroken = syntax.problems().some((problem) => !problem.missing && touches(problem, item));
  if (groups.at(-1)?.waiting.length && !text.slice(offset, lineEnd(text, offset)).includes("{")) return "unfinished";
  if (!arm) {
    const isInHead = groups.some(({ waiting }) => waiting.length > 0);
    const endsLine = /^[\s)\]}>|"';,]*$/.test(text.slice(offset, lineEnd(text, offset)));
    return isBroken && item.hasBody && (isInHead || endsLine) ? "unfinished" : undefined;
  }
  const lacksArrow = arm.start !== undefined && arm.part !== "body" && arrowAhead(text, offset) === undefined;
  return lacksArrow || isBroken ? "unfinished" : "whole arm";
}

function itemAt(module: Module, offset: number): (Span & { readonly hasBody: boolean }) | undefined {
  const syntax = module.file()?.syntax();
  for (const { item } of itemsOfFile(module).toReversed()) {
    const { key = "" } = item;
    const span = syntax?.spanOf(key);
    if (span && contains(span, { start: offset, end: offset }))
      return { ...span, hasBody: syntax?.bodyText(key) !== undefined };
  }
  return undefined;
}

/** Outermost first. */
function groupsAround(text: string, from: number, offset: number): Group[] {
  const groups: Group[] = [{ bracket: "", waiting: [] }];
  let previous = "";
  for (const lexer = new Lexer(text, from); lexer.next() && lexer.start < offset; previous = lexer.written) {
    const group = groups.at(-1);
    if (!group) return [];
    lexer.glue();
    const token = lexer.written;
    if (group.arm) follow(group.arm, token, previous, lexer.start);
    if (lexer.kind === "open") groups.push(opened(group, token, previous));
    else if (lexer.kind === "close") groups.pop();
    else if (token === ";") group.waiting = [];
    else note(group.waiting, token, previous);
    (groups.at(-1) ?? group).last = token;
  }
  return groups;
}

function armIn(groups: readonly Group[], text: string, offset: number): TypedArm | undefined {
  const depth = groups.findLastIndex(({ arm }) => arm);
  const arm = groups[depth]?.arm;
  if (!arm) return undefined;
  const brackets = groups.slice(depth + 1).map(({ bracket }) => bracket);
  const outerBrackets = groups.slice(1, depth + 1).map(({ bracket }) => bracket);
  const followsBlock =
    arm.part === "body" && groups[depth]?.last === "}" && brackets.length === 0 && text[offset - 1] !== "}";
  return followsBlock
    ? { start: undefined, part: "pattern", brackets, outerBrackets }
    : { ...arm, brackets, outerBrackets };
}

function follow(arm: NonNullable<Group["arm"]>, token: string, previous: string, at: number): void {
  if (token === "," || (arm.part === "body" && previous === "}" && !CONTINUATIONS.has(token))) {
    arm.start = undefined;
    arm.part = "pattern";
  }
  if (token !== ",") arm.start ??= at;
  if (token === "if" && arm.part === "pattern") arm.part = "guard";
  if (token === "=>") arm.part = "body";
}

function opened(outer: Group, bracket: string, previous: string): Group {
  // Straight after the keyword, a block is the scrutinee.
  const keyword = bracket === "{" && !MATCH_KEYWORDS.has(previous) ? outer.waiting.pop() : undefined;
  const arm = keyword && MATCH_KEYWORDS.has(keyword) ? { start: undefined, part: "pattern" as const } : undefined;
  return { bracket, waiting: [], arm };
}

function note(waiting: string[], token: string, previous: string): void {
  const sharesBlock = previous === "else" && token === "if";
  if (MATCH_KEYWORDS.has(token) || (waiting.length > 0 && BLOCK_KEYWORDS.has(token) && !sharesBlock))
    waiting.push(token);
}

/** Where the next `=>` on the line starts. */
export function arrowAhead(text: string, offset: number): number | undefined {
  const end = lineEnd(text, offset);
  for (const lexer = new Lexer(text, offset); lexer.next() && lexer.start < end; ) {
    lexer.glue();
    if (lexer.is("=>")) return lexer.start;
  }
  return undefined;
}
