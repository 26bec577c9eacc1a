/** Types functions into their files, and cuts files off. Damage must stay in the item that has it. */
import { expect } from "vitest";
import type { Analysis } from "../../server/src/ide/analysis";
import { SyntaxFile } from "../../server/src/syntax";
import { lineAt } from "../support/analysis";
import type { Dice } from "../support/dice";
import { allItems } from "../syntax/support";

const LONGEST_FUNCTION = 1500;

/** Real code has no findings that could vanish, so it is given some. They depend on nothing else in the file. */
const mistake = (name: string) => `fn planted_${name}(x: bool) { match x { true => {} } }`;
const PLANTED_SCRUTINEE = /(?<=fn planted_\w+\(x: bool\) \{ match )x/g;

export interface Tally {
  functions: number;
  keystrokes: number;
  cuts: number;
  complaints: string[];
}

export const newTally = (): Tally => ({ functions: 0, keystrokes: 0, cuts: 0, complaints: [] });

function functionSpans(text: string) {
  const file = new SyntaxFile(text);
  const spans = allItems(file.summary().items)
    .filter((item) => item.kind === "FunctionItem" && item.body)
    .map(({ key }) => file.spanOf(key));
  file.release();
  return spans.filter(({ start, end }) => end - start <= LONGEST_FUNCTION);
}

function findingsIn(analysis: Analysis, path: string) {
  const { diagnostics, failures } = analysis.check(path);
  expect(failures).toEqual([]);
  return diagnostics.filter(({ code }) => code !== "unparsed_code");
}

/** The findings outside the item, each by its code and its distance from the item, which typing does not change. */
function findingsAround(analysis: Analysis, path: string, start: number, end: number) {
  return findingsIn(analysis, path)
    .filter((finding) => finding.start < start || finding.start > end)
    .map((finding) => `${finding.code} at ${finding.start - (finding.start < start ? start : end)}`);
}

/** Until more is typed, they rightly belong to the next item, which a `#[cfg(..)]` may switch off. */
function isOnlyAttributes(typed: string) {
  const file = new SyntaxFile(`${typed}\nfn next() {}`);
  const isSound = file.problems().length === 0 && file.summary().items.length === 1;
  file.release();
  return isSound && /^[#/]/.test(typed);
}

export function typeFunction(analysis: Analysis, path: string, dice: Dice, tally: Tally) {
  const text = analysis.text(path);
  const span = dice.pick(functionSpans(text));
  if (!span) return;
  const indent = /[ \t]*$/.exec(text.slice(Math.max(0, span.start - 80), span.start))[0];
  const before = `${text.slice(0, span.start)}${mistake("before")}\n\n${indent}`;
  const after = `\n\n${indent}${mistake("after")}${text.slice(span.end)}\n${mistake("last")}\n`;
  const item = text.slice(span.start, span.end);
  const start = before.length;

  analysis.open(path, before + item + after);
  const finished = findingsAround(analysis, path, start, start + item.length);
  const planted = [
    ...[...before.matchAll(PLANTED_SCRUTINEE)].map(({ index }) => `E0004 at ${index - start}`),
    ...[...after.matchAll(PLANTED_SCRUTINEE)].map(({ index }) => `E0004 at ${index}`),
  ].filter((finding) => finished.includes(finding));

  analysis.edit(path, { start, end: start + item.length, text: "" });
  let typed = "";
  let complaint: string | undefined;
  for (const character of item) {
    const end = start + typed.length;
    analysis.edit(path, { start: end, end, text: character });
    typed += character;
    const found = findingsAround(analysis, path, start, start + typed.length);
    const wrong = [
      ...found.filter((finding) => !finished.includes(finding)).map((finding) => `invented ${finding}`),
      ...planted.filter((finding) => !found.includes(finding)).map((finding) => `lost ${finding}`),
    ];
    if (wrong.length > 0 && !isOnlyAttributes(typed))
      complaint ??= `${wrong.join(", ")} after ${JSON.stringify(typed.slice(-80))}`;
    tally.keystrokes++;
  }
  if (complaint) tally.complaints.push(`${path}:${lineAt(text, span.start)}: ${complaint}`);
  expect(findingsAround(analysis, path, start, start + item.length)).toEqual(finished);
  analysis.close(path);
  tally.functions++;
}

/** What is cut away may give the rest another meaning, so only a mistake planted ahead of the cut is looked for. */
export function cutOff(analysis: Analysis, path: string, dice: Dice, tally: Tally) {
  const text = analysis.text(path);
  const { start } = functionSpans(text)[0] ?? {};
  if (start === undefined) return;
  const head = `${text.slice(0, start)}${mistake("first")}\n${/[ \t]*$/.exec(text.slice(Math.max(0, start - 80), start))[0]}`;
  const scrutinee = head.search(PLANTED_SCRUTINEE);
  const isFound = () => findingsIn(analysis, path).some((finding) => finding.start === scrutinee);
  analysis.open(path, head + text.slice(start));
  const wasFound = isFound();
  const cuts = dice.several(5, 5, () => head.length + dice.below(text.length - start)).sort((a, b) => b - a);
  for (const cut of cuts) {
    analysis.edit(path, { start: cut, end: analysis.text(path).length, text: "" });
    if (isFound() !== wasFound) {
      tally.complaints.push(
        `${path}: the first finding changed at a cut after ${JSON.stringify(analysis.text(path).slice(-80))}`,
      );
    }
    analysis.hover(path, cut);
    analysis.actions(path, { start: cut, end: cut });
    tally.cuts++;
  }
  analysis.close(path);
}
