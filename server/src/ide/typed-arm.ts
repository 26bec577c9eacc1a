/** Finds the arm that is being typed. It goes by tokens, since half an arm does not parse, or parses as part of the next. */
import type { Module } from "../names/defs";
import { contains, type Span, touches } from "../support/span";
import { Lexer, lineEnd } from "../syntax/text/lexer";
import { itemsOfFile } from "./file-items";

export interface TypedArm {
  /** Undefined while nothing of it stands before the cursor. */
  readonly start: number | undefined;
  /** Where in it the cursor is. */
  readonly part: "pattern" | "guard" | "body";
  /** The brackets that it has opened before the cursor and not yet closed, outermost first. */
  readonly brackets: readonly string[];
}

interface Group {
  readonly bracket: string;
  /** The keywords in it that still wait for their `{`, if the first is a `match`. */
  waiting: string[];
  /** Set in the braces of a match. */
  arm?: { start: number | undefined; part: TypedArm["part"] };
}

const MATCH_KEYWORDS: ReadonlySet<string> = new Set([
  "match",
  "injective_match",
  "surjective_match",
  "match_onto",
  "bijective_match",
]);
const BLOCK_KEYWORDS: ReadonlySet<string> = new Set(["if", "else", "while", "for", "loop", "unsafe", "async", "const"]);
/** After a `}`, these go on with an arm's body. Anything else starts the next arm. */
const CONTINUATIONS: ReadonlySet<string> = new Set(["else", "as", "==", "!=", "&&", "||", ...".?{+*/%^<>="]);

/** Undefined outside the braces of a match. */
export function typedArmAt(module: Module, offset: number): TypedArm | undefined {
  const [text, item] = [module.file()?.syntax()?.text, itemAt(module, offset)];
  return text && item ? scan(text, item.start, offset) : undefined;
}

/** An arm is unfinished until it has its `=>` and its item parses. */
export function armStateAt(module: Module, offset: number): "unfinished" | "whole" | undefined {
  const [syntax, item, arm] = [module.file()?.syntax(), itemAt(module, offset), typedArmAt(module, offset)];
  if (!syntax || !item || !arm) return undefined;
  const lacksArrow = arm.start !== undefined && arm.part !== "body" && arrowAhead(syntax.text, offset) === undefined;
  return lacksArrow || syntax.problems().some((problem) => touches(problem, item)) ? "unfinished" : "whole";
}

function itemAt(module: Module, offset: number): Span | undefined {
  const syntax = module.file()?.syntax();
  return itemsOfFile(module)
    .map(({ item }) => syntax?.spanOf(item.key ?? ""))
    .findLast((span) => span && contains(span, { start: offset, end: offset }));
}

function scan(text: string, from: number, offset: number): TypedArm | undefined {
  const groups: Group[] = [{ bracket: "", waiting: [] }];
  let previous = "";
  for (const lexer = new Lexer(text, from); lexer.next() && lexer.start < offset; previous = lexer.written) {
    const group = groups.at(-1);
    if (!group) return undefined;
    lexer.glue();
    const token = lexer.written;
    if (group.arm) follow(group.arm, token, previous, lexer.start);
    if (lexer.kind === "open") groups.push(opened(group, token, previous));
    else if (lexer.kind === "close") groups.pop();
    else if (token === ";") group.waiting = [];
    else note(group.waiting, token, previous);
  }
  const depth = groups.findLastIndex(({ arm }) => arm);
  const arm = groups[depth]?.arm;
  if (!arm) return undefined;
  const brackets = groups.slice(depth + 1).map(({ bracket }) => bracket);
  const followsBlock = arm.part === "body" && previous === "}" && brackets.length === 0 && text[offset - 1] !== "}";
  return followsBlock ? { start: undefined, part: "pattern", brackets } : { ...arm, brackets };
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
