/**
 * Offers the cases that a match still lacks, where a pattern may start. Half a pattern does not parse, so a `_` is put in
 * its place for a moment, and the cases offered are the values that would reach this `_`.
 */
import { armsText, type NewArm } from "../checks/fixes/arm-layout";
import type { Draft } from "../checks/fixes/drafts";
import { ArmWriter } from "../checks/fixes/new-arms";
import { Wildcard } from "../checks/fixes/wildcard";
import type { SourceView } from "../checks/source-view";
import type { Module } from "../names/defs";
import type { Span, TextEdit } from "../support/span";
import { Lexer, lineEnd } from "../syntax/text/lexer";
import { cursorAt } from "./cursor";
import type { EditTrials } from "./edit-trials";
import type { Completion } from "./results";
import { arrowAhead, type TypedArm, typedArmAt, unclosedCountAt } from "./typed-arm";

/** After these tokens, and at the start of an arm, a pattern may start. */
const BEFORE_PATTERN: ReadonlySet<string> = new Set(["(", "[", ",", "|", ":", "@", "&"]);
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** With `onlyInPattern`, nothing is offered at the start of an arm. */
export function completionsAt(
  moduleOf: () => Module | undefined,
  offset: number,
  onlyInPattern: boolean,
  trials: EditTrials,
): Completion[] {
  const module = moduleOf();
  const file = module?.file();
  const [text, arm] = [file?.syntax()?.text, module && typedArmAt(module, offset)];
  const typed = text !== undefined && arm?.part === "pattern" ? typedPathIn(text, arm, offset) : undefined;
  if (!module || !file || text === undefined || !arm || !typed) return [];

  const hasArrow = arrowAhead(text, typed.end) !== undefined;
  // Where no arm has been started, a `=>` further along the line belongs to another arm.
  if ((hasArrow || onlyInPattern) && arm.start === undefined) return [];
  const ending = hasArrow ? undefined : endingOf(text, typed.end, arm, unclosedCountAt(module, offset));
  const isWholeArm = !hasArrow && typed.start === (arm.start ?? offset);

  /** `filler` goes before each `)` that follows. Undefined if the pattern that results does not fit its type. */
  const offersWith = (filler: string): Completion[] | undefined => {
    const edits: TextEdit[] = [{ ...typed, text: "_" }];
    if (ending) edits.push(trialEnding(text, typed, ending, filler));
    return trials.withEdits([{ path: file.path, edits }], () => {
      const edited = moduleOf();
      const cursor = edited && cursorAt(edited, { start: typed.start, end: typed.start + 1 });
      const [node] = cursor?.nodes ?? [];
      const wildcard = cursor && node && Wildcard.at(cursor.body, node);
      if (!cursor || !wildcard) return undefined;
      const writer = new ArmWriter(wildcard.analysis, cursor.source);
      const drafts = missingAt(wildcard, writer);
      if (ending?.end === typed.end && isWholeArm) return wholeArms(drafts, writer, cursor.source, typed, ending);
      const endsPattern = ending?.isBare && !filler && arm.brackets.length > 0 && arm.brackets.every(isParenthesis);
      if (endsPattern) return drafts.flatMap((draft) => lastPart(draft, writer, typed, ending));
      return drafts.map(({ text }) => ({ ...typed, text, label: text }));
    });
  };
  // A tuple or a variant may have more fields than have been typed.
  return offersWith("") ?? (ending && arm.brackets.some(isParenthesis) ? offersWith(", ..") : undefined) ?? [];
}

function isParenthesis(bracket: string): boolean {
  return bracket === "(";
}

/** An arm for each case, and one completion that writes them all. */
function wholeArms(
  drafts: readonly Draft[],
  writer: ArmWriter,
  source: SourceView,
  typed: Span,
  { comma }: Ending,
): Completion[] {
  const place = (arms: readonly NewArm[]): TextEdit[] => [
    { ...typed, text: armsText(source, typed.start - source.origin, arms) + comma },
  ];
  const offer = (label: string, some: readonly Draft[], isAll = false): Completion[] =>
    writer.edits(some, place).map((edit) => ({ ...edit, label, isAll }));
  const each = drafts.flatMap((draft) => offer(draft.text, [draft]));
  return drafts.length > 1 ? [...each, ...offer("all missing arms", drafts, true)] : each;
}

/**
 * The last part of a nested pattern. It replaces the closing brackets too, so that the rest of the arm can follow them.
 */
function lastPart(draft: Draft, writer: ArmWriter, typed: Span, { end, closers, comma }: Ending): Completion[] {
  // An attribute cannot be written inside a pattern, so the user is left to finish such an arm.
  if (draft.cfgs.length > 0) return [{ ...typed, text: draft.text, label: draft.text }];
  const place = (arms: readonly NewArm[]): TextEdit[] =>
    arms.map(({ alternatives, rest }) => ({ start: typed.start, end, text: alternatives[0] + closers + rest + comma }));
  return writer.edits([draft], place).map((edit) => ({ ...edit, label: draft.text }));
}

/**
 * The cases that no other arm covers. A wildcard arm further down is ignored, since the user is adding an arm above it.
 */
function missingAt(wildcard: Wildcard, writer: ArmWriter): Draft[] {
  const { analysis, arm, position } = wildcard;
  const index = analysis.arms.indexOf(arm);
  const others = analysis.arms.filter(({ pattern }, at) => at < index || (at > index && pattern.kind !== "wildcard"));
  return wildcard.cases(writer.drafter, { position, others, ownArms: true }) ?? [];
}

/** The path at the cursor, which may be empty. Undefined if no pattern can start there. */
function typedPathIn(text: string, { start: armStart }: TypedArm, offset: number): Span | undefined {
  const start =
    offset - (/[\p{XID_Continue}:]*$/u.exec(text.slice(armStart ?? offset, offset).slice(-200))?.[0].length ?? 0);
  const end = offset + (/^\p{XID_Continue}*/u.exec(text.slice(offset, offset + 200))?.[0].length ?? 0);
  const line = text.lastIndexOf("\n", offset - 1) + 1;
  let previous: string | undefined;
  for (
    const lexer = new Lexer(text, Math.min(armStart ?? offset, line));
    lexer.nextWithComments() !== "end" && lexer.start < start;
  ) {
    const isOpenEnded = lexer.kind === "comment" && lexer.end === start && text[lexer.start + 1] === "/";
    if (lexer.end > start || isOpenEnded) return undefined;
    if (lexer.kind !== "comment" && lexer.start >= (armStart ?? offset)) previous = lexer.written;
  }
  return previous === undefined || BEFORE_PATTERN.has(previous) ? { start, end } : undefined;
}

/** What follows the typed path in an arm that has no `=>` yet. An editor has usually closed the brackets already. */
interface Ending {
  /** Where the part of the pattern and the guard that is already written ends. */
  readonly end: number;
  /** That part, and then the brackets that are still open. */
  readonly closers: string;
  /** Nothing but brackets follows the path on its line. */
  readonly isBare: boolean;
  /** Empty if the arm has its comma. */
  readonly comma: "," | "";
  /** The brackets around the arm that are not closed anywhere. They are closed for the trial alone. */
  readonly outerClosers: string;
}

function endingOf(text: string, from: number, { brackets, outerBrackets }: TypedArm, unclosedCount: number): Ending {
  let open = brackets.length;
  let end = from;
  const lineStop = lineEnd(text, from);
  let goesOn = false;
  for (const lexer = new Lexer(text, from); lexer.next() && lexer.start < lineStop; ) {
    goesOn ||= open === 0 && (lexer.is("if") || lexer.is("|"));
    if (open === 0 && (!goesOn || lexer.is(",") || lexer.kind === "close")) break;
    open += lexer.kind === "open" ? 1 : lexer.kind === "close" ? -1 : 0;
    end = lexer.end;
  }
  const unclosed = brackets.slice(0, open).map((bracket) => (bracket === "{" ? ", .. }" : CLOSERS[bracket]));
  const outer = outerBrackets.toReversed().slice(0, Math.max(0, unclosedCount - open));
  const written = text.slice(from, end);
  return {
    end,
    closers: written + unclosed.reverse().join(""),
    isBare: /^[\s)]*$/.test(written) && /^\s*(?:[,}]|\/\/|$)/.test(text.slice(end, lineStop)),
    comma: text.slice(end).trimStart().startsWith(",") ? "" : ",",
    outerClosers: outer.map((bracket) => CLOSERS[bracket]).join(""),
  };
}

/** The edit that makes a whole arm of the pattern, for the trial. */
function trialEnding(
  text: string,
  typed: Span,
  { end, closers, comma, outerClosers }: Ending,
  filler: string,
): TextEdit {
  // `(_)` would be a pattern in parentheses, and the user has started a tuple.
  const startsTuple = /(?:^|[^\p{XID_Continue}>])\($/u.test(text.slice(Math.max(0, typed.start - 3), typed.start));
  const pattern = filler ? closers.replaceAll(")", `${filler})`) : closers.replace(/^\)/, startsTuple ? ",)" : ")");
  return { start: typed.end, end, text: `${pattern} => loop {}${comma}${outerClosers}` };
}
