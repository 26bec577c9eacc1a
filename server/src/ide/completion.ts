/**
 * Offers the cases that a match still lacks, where a pattern may start. Half a pattern does not parse, so a `_` is put in
 * its place for a moment, and the cases are those that get as far as that.
 */
import { armsText, type NewArm } from "../checks/fixes/arm-layout";
import type { Draft } from "../checks/fixes/drafts";
import { ArmWriter } from "../checks/fixes/new-arms";
import { Wildcard } from "../checks/fixes/wildcard";
import type { Module } from "../names/defs";
import type { Span, TextEdit } from "../support/span";
import { Lexer } from "../syntax";
import { cursorAt } from "./cursor";
import type { EditTrials } from "./edit-trials";
import type { Completion } from "./results";
import { arrowAhead, type TypedArm, typedArmAt } from "./typed-arm";

/** After these, and at the start of an arm, a pattern may start. */
const BEFORE_PATTERN: ReadonlySet<string> = new Set(["(", "[", ",", "|", ":", "@", "&"]);

export function completionsAt(moduleOf: () => Module | undefined, offset: number, trials: EditTrials): Completion[] {
  const module = moduleOf();
  const file = module?.file();
  const [text, arm] = [file?.syntax()?.text, module && typedArmAt(module, offset)];
  const typed = text !== undefined && arm?.part === "pattern" ? typedPathIn(text, arm, offset) : undefined;
  if (!file || text === undefined || !arm || !typed) return [];

  const hasArrow = arrowAhead(text, typed.end) !== undefined;
  // Something that starts another arm on this line is not the end of this pattern.
  if (hasArrow && arm.start === undefined) return [];
  const edits: TextEdit[] = [{ ...typed, text: "_" }];
  if (!hasArrow) edits.push(armEnd(text, typed.end, arm.brackets));
  const isWholeArm = !hasArrow && typed.start === (arm.start ?? offset);
  return trials.withEdits([{ path: file.path, edits }], () => {
    const edited = moduleOf();
    const cursor = edited && cursorAt(edited, { start: typed.start, end: typed.start + 1 });
    const [node] = cursor?.nodes ?? [];
    const wildcard = cursor && node && Wildcard.at(cursor.body, node);
    if (!cursor || !wildcard) return [];
    const writer = new ArmWriter(wildcard.analysis, cursor.source);
    const drafts = missingAt(wildcard, writer);
    if (!isWholeArm) return drafts.map(({ text }) => ({ ...typed, text, label: text }));
    const at = typed.start - cursor.source.origin;
    const comma = text.slice(typed.end).trimStart().startsWith(",") ? "" : ",";
    const place = (arms: readonly NewArm[]): TextEdit[] => [
      { ...typed, text: armsText(cursor.source, at, arms) + comma },
    ];
    const offer = (label: string, some: readonly Draft[], isAll = false): Completion[] =>
      writer.edits(some, place).map((edit) => ({ ...edit, label, isAll }));
    const each = drafts.flatMap((draft) => offer(draft.text, [draft]));
    return drafts.length > 1 ? [...each, ...offer("all missing arms", drafts, true)] : each;
  });
}

/** A later arm that takes everything is no reason to leave a case out. */
function missingAt(wildcard: Wildcard, writer: ArmWriter): Draft[] {
  const { analysis, arm, position } = wildcard;
  const index = analysis.arms.indexOf(arm);
  const others = analysis.arms.filter(({ pattern }, at) => at < index || (at > index && pattern.kind !== "wildcard"));
  return wildcard.cases(writer.drafter, { position, others, ownArms: true }) ?? [];
}

/** The path at the cursor, which may be empty. Undefined if no pattern can start where it does. */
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

/** What makes a whole arm of a pattern. An editor has usually closed its brackets already. */
function armEnd(text: string, from: number, brackets: readonly string[]): TextEdit {
  let open = brackets.length;
  let end = from;
  for (
    const lexer = new Lexer(text, from);
    open > 0 && lexer.next() && !text.slice(from, lexer.start).includes("\n");
  ) {
    open += lexer.kind === "open" ? 1 : lexer.kind === "close" ? -1 : 0;
    end = lexer.end;
  }
  const closers = brackets.slice(0, open).map((bracket) => ({ "(": ")", "[": "]" })[bracket] ?? ", .. }");
  const hasComma = text.slice(end).trimStart().startsWith(",");
  return { start: end, end, text: `${closers.reverse().join("")} => loop {}${hasComma ? "" : ","}` };
}
