import { expect, test } from "vitest";
import { analyse, inWorkspace } from "../support/analysis";

const FILES = {
  "src/lib.rs": `mod shapes; mod user;
fn level() -> u8 { 0 }
fn unrelated(flag: bool) -> u8 { match flag { true => 1, false => 2 } }
fn caller() { match level() { 0..=255 => {} } }
`,
  "src/shapes.rs": "pub enum Shape { Dot, Line }\npub enum Tone { Light, Dark }\npub fn area() -> u8 { 1 }\n",
  "src/user.rs": `use crate::shapes::{Shape, Tone};
fn shape(shape: Shape) { match shape { Shape::Dot | Shape::Line => {} } }
fn tone(tone: Tone) { match tone { Tone::Light | Tone::Dark => {} } }
`,
  "src/unread.rs": "",
  "Cargo.toml": '[package]\nname = "app"\nedition = "2021"',
};
const [LIB, SHAPES, USER] = Object.keys(FILES).map(inWorkspace);

function editor() {
  const { analysis, fs } = analyse(FILES);
  const codes = () => [LIB, SHAPES, USER].flatMap((path) => analysis.check(path).diagnostics.map(({ code }) => code));
  for (const path of [LIB, SHAPES, USER]) analysis.open(path, analysis.text(path));
  expect(codes()).toEqual([]);
  /** Gives the codes that are then reported, and how often each query ran. */
  const replace = (path, old, text) => {
    const start = analysis.text(path).indexOf(old);
    const runs = {};
    analysis.db.onCompute = (label) => {
      runs[label] = (runs[label] ?? 0) + 1;
    };
    analysis.edit(path, { start, end: start + old.length, text });
    return { codes: codes(), runs };
  };
  return { analysis, fs, codes, replace };
}

test("typing in a body checks that body alone, and resolves nothing anew", () => {
  const { replace } = editor();
  replace(LIB, ", false => 2", "");
  const { codes, runs } = replace(LIB, "true => 1", "false => 1");
  expect(codes).toEqual(["E0004"]);
  expect(runs).toEqual({ "body syntax": 1, "lower body": 1, check: 1, "names in all configurations": 1 });
});

test("moving items checks none of them, and moves their findings", () => {
  const { analysis, replace } = editor();
  replace(LIB, ", false => 2", "");
  expect(replace(LIB, "fn level", "\n// A comment.\nfn level").runs.check).toBeUndefined();
  expect(analysis.check(LIB).diagnostics[0].start).toBe(analysis.text(LIB).indexOf("flag {"));
});

test("changing a signature checks the function and its callers", () => {
  const { codes, runs } = editor().replace(LIB, "-> u8 { 0", "-> u16 { 0");
  expect([codes, runs.check]).toEqual([["E0004"], 2]);
});

test("adding a variant looks again for the names of only those items that use the enum", () => {
  expect(editor().replace(SHAPES, "Line", "Line, Rect").runs["names in all configurations"]).toBe(3);
});

test("adding a variant checks the enum and, in other files, only the bodies that use it", () => {
  const { codes, runs } = editor().replace(SHAPES, "Line", "Line, Rect");
  expect([codes, runs.check]).toEqual([["E0004"], 2]);
});

test("closing a buffer goes back to the disk, and changes there are followed", () => {
  const { analysis, fs, codes, replace } = editor();
  replace(SHAPES, "Line", "Line, Rect");
  analysis.close(SHAPES);
  expect(codes()).toEqual([]);
  fs.write(SHAPES, FILES["src/shapes.rs"].replace("Dark", "Dark, Dim"));
  analysis.fileChanged(SHAPES);
  expect(codes()).toEqual(["E0004"]);
  fs.delete(SHAPES);
  analysis.fileChanged(SHAPES);
  expect(codes()).toEqual([]);
});

test("checking a file reads only the modules that its patterns lead to", () => {
  const { analysis, fs } = analyse({ ...FILES, "src/lib.rs": "mod shapes; mod user; mod unread;" });
  const read = [];
  const readFile = fs.read.bind(fs);
  fs.read = (path) => read.push(path) && readFile(path);
  analysis.check(USER);
  expect(read).toContain(SHAPES);
  expect(read).not.toContain(inWorkspace("src/unread.rs"));
});

test("trying a fix in a closed file leaves what rests on its declarations alone", () => {
  const { analysis } = analyse({
    ...FILES,
    "src/shapes.rs": `${FILES["src/shapes.rs"]}fn f(b: bool) { match b {} }\n`,
  });
  const before = analysis.check(USER);
  expect(analysis.checkWithFixes(SHAPES).fixes.size).toBe(1);
  const labels = [];
  analysis.db.onCompute = (label) => labels.push(label);
  expect(analysis.check(USER)).toEqual(before);
  expect(labels).not.toContain("check");
  expect(analysis.check(SHAPES).diagnostics.map(({ start }) => start)).toEqual([analysis.text(SHAPES).indexOf("b {}")]);
});
