/** Matches are typed a character at a time, with completions and the fix taken at random moments. rustc judges the end. */
import { expect, test } from "vitest";
import { afterEdits, type TextEdit } from "../../server/src/support/span";
import { analyse } from "../support/analysis";
import { Dice } from "../support/dice";
import { PLACES, placeParts } from "../support/match-places";
import { rustcVerdict } from "./rustc";

const ROUNDS = Number(process.env.TYPING_ROUNDS ?? 4);
const FIRST_SEED = Number(process.env.TYPING_SEED ?? 0);

const PRELUDE = `#![allow(unreachable_code, unused_assignments, dropping_copy_types)]
#[derive(Clone, Copy)] pub enum Key { Up, Down, Char(char) }
#[derive(Clone, Copy)] pub enum Ev { Quit, Scroll(i32), Key(Key), Click { x: u8, double: bool }, Drag(bool, Key) }
`;
const TYPES = ["Ev", "&Ev", "Option<Ev>", "Result<Key, bool>", "(Key, bool)", "Option<(bool, Key)>", "[bool; 2]"];
const CLOSERS = { "(": ")", "[": "]", "{": "}" };

/** A buffer with a cursor, which closes brackets as VS Code does. */
class Editor {
  readonly analysis;
  readonly path: string;
  /** How many of the characters after the cursor the editor has put there. Typing one of them steps over it. */
  closed = 0;

  constructor(
    text: string,
    public cursor: number,
  ) {
    ({ analysis: this.analysis, path: this.path } = analyse(text));
    this.analysis.open(this.path, text);
  }

  get text(): string {
    return this.analysis.text(this.path);
  }

  type(keys: string) {
    for (const key of keys) {
      if (this.closed > 0 && this.text[this.cursor] === key) this.closed--;
      else this.insert(key + (CLOSERS[key] ?? ""));
      if (key in CLOSERS) this.closed++;
      this.cursor++;
      expect(this.analysis.check(this.path).failures).toEqual([]);
    }
  }

  insert(text: string) {
    this.analysis.edit(this.path, { start: this.cursor, end: this.cursor, text });
  }

  apply(edits: readonly TextEdit[]) {
    for (const edit of edits.toSorted((a, b) => b.start - a.start)) this.analysis.edit(this.path, edit);
    this.cursor = afterEdits(edits)({ start: this.cursor, end: this.cursor }).end;
  }

  /** The completions that start with what has been typed of them. */
  completions() {
    return this.analysis
      .completions(this.path, this.cursor)
      .filter(({ start, label }) => label.startsWith(this.text.slice(start, this.cursor)));
  }

  /** True if the completion has finished the arm. */
  accept(completion): boolean {
    this.apply([completion]);
    this.cursor = completion.start + completion.text.length;
    const isFinished = completion.text.includes("=>");
    if (isFinished) this.closed = 0;
    return isFinished;
  }
}

/** Types one of the missing arms, unless a completion takes over. False if none is missing. */
function writeArm(editor: Editor, dice: Dice, taken: Record<string, number>): boolean {
  const missing = editor.completions().filter(({ isAll }) => !isAll);
  if (missing.length === 0) return false;
  for (const key of dice.pick<{ label: string }>(missing).label) {
    const offered = editor.completions();
    if (offered.length === 0 || !dice.chance(12)) {
      editor.type(key);
      continue;
    }
    taken[editor.closed > 0 ? "nested" : "arms"]++;
    if (!editor.accept(dice.pick(offered))) finishPattern(editor, dice);
    return true;
  }
  editor.type(" => 1,");
  return true;
}

/** After a completion for one part of a pattern, takes another for the next part, or leaves the rest to `..`. */
function finishPattern(editor: Editor, dice: Dice) {
  editor.type(", ");
  const offered = editor.completions();
  const closers = [...editor.text.slice(editor.cursor, editor.cursor + editor.closed)];
  if (offered.length === 0) editor.type(`${closers.map((closer) => `..${closer}`).join(", ")} => 1,`);
  else if (!editor.accept(dice.pick(offered))) finishPattern(editor, dice);
}

function typedFunction(place: string, name: string, dice: Dice, taken: Record<string, number>): string {
  const { before, head, closers, last, after } = placeParts(place, dice.pick(TYPES), "e", name);
  const editor = new Editor(PRELUDE + before + after, (PRELUDE + before).length);
  editor.type(head);
  // Enter between the braces gives the closing one a line of its own.
  editor.insert("\n        \n    ");
  editor.cursor += "\n        ".length;
  editor.closed = 0;
  expect(editor.completions(), editor.text).not.toEqual([]);
  for (let arms = dice.below(5); arms > 0 && writeArm(editor, dice, taken); arms--) editor.type("\n        ");

  const isLacking = editor.completions().length > 0;
  const span = { start: editor.cursor, end: editor.cursor };
  const fix = editor.analysis.actions(editor.path, span).find(({ title }) => title.startsWith("Add missing arms"));
  expect(fix !== undefined, editor.text).toBe(isLacking);
  if (fix) editor.apply(fix.edits);
  taken.fixes += Number(isLacking);
  editor.cursor = editor.text.length - after.length;
  expect(editor.text.slice(0, editor.cursor).endsWith(closers), editor.text).toBe(true);
  editor.insert(last);
  expect(editor.analysis.check(editor.path).diagnostics, editor.text).toEqual([]);
  // The placeholders are filled in, since a match of nothing but `todo!()` has no type.
  return editor.text.slice(PRELUDE.length).replaceAll("todo!()", "1");
}

test("rustc accepts every match that was typed, as exhaustive and with no unreachable arm", () => {
  const taken = { arms: 0, nested: 0, fixes: 0 };
  for (let seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
    const dice = new Dice(seed);
    const source = PRELUDE + PLACES.map((place, index) => typedFunction(place, `f${index}`, dice, taken)).join("");
    const { findings, otherErrors } = rustcVerdict(source);
    const complaints = [...findings.map(({ line, code }) => `${line}: ${code}`), ...otherErrors];
    const lines = source.split("\n");
    expect(
      complaints.map((text) => `${text}: ${lines[Number.parseInt(text, 10) - 1]}`),
      `seed ${seed}`,
    ).toEqual([]);
  }
  console.log(`${ROUNDS * PLACES.length} matches were typed, and these taken:`, taken);
  expect(Math.min(...Object.values(taken))).toBeGreaterThan(ROUNDS);
});
