/** A match is written before the statement around it is finished. */
import { expect, test } from "vitest";
import { actionTitles, applyAction, atCursor } from "../support/analysis";
import { PLACES, placeParts } from "../support/match-places";

test.each(PLACES)("completion and the fix work in %j", (place) => {
  const { before, head, closers, after } = placeParts(place, "E", "e");
  const source = `enum E { A, B }\n${before}${head}\n        $0\n    ${closers}${after}`;
  const { analysis, path, offset } = atCursor(source);
  expect(analysis.completions(path, offset).map(({ label }) => label)).toEqual(["E::A", "E::B", "all missing arms"]);
  expect(actionTitles(source)[0]).toBe("Add missing arms: `E::A`, `E::B`");
  expect(analysis.unreadCode(path)).toEqual([]);
});

test.each([
  "const N: u8 = match true {$0}\nfn f() {}\n",
  "fn f() {\n    if true {let n = match true {$0}}\n}\n",
  "fn f() { g(match true {$0} 1); }\n",
  "fn f() {\n    let a = match 1 { _ => 1 }\n    let b = match true {$0}\n    match 1 { _ => {} }\n}\n",
])("the fix works in %j", (source) => {
  expect(applyAction(source, "Add missing arms")).toMatch(
    /match true \{\s+true => todo!\(\),\s+false => todo!\(\),\s+\}/,
  );
});

test("the missing token is still reported, and only that one", () => {
  const { analysis, path, text } = atCursor(`fn f(b: bool) -> u8 {
    macro_rules! m { () => { let x = match b { _ => 1 } } }
    match b { _ => {} }
    #[allow(unused)]
    if b { match b { _ => {} } } else { }
    let n = match b { _ => 1 }$0
    'a: loop { match b { _ => break 'a } }
    n
}`);
  const found = analysis
    .check(path)
    .diagnostics.map(({ code, message, end }) => [code, message, text.slice(end - 8, end)]);
  expect(found).toEqual([["unparsed_code", "`;` is missing after this", "_ => 1 }"]]);
});

test("an empty match on an array gets an arm for each combination", () => {
  expect(actionTitles("fn f(a: bool, b: bool) { match [a, b] {$0} }")[0]).toBe(
    "Add missing arms: `[true, true]`, `[true, false]`, `[false, true]` and 1 more",
  );
  for (const type of ["[u8; 2]", "[bool; 9]", "[bool; 0]", "[bool; 4000000000]"])
    expect(actionTitles(`fn f(a: ${type}) { match a {$0} }`)[0]).toBe("Add missing arms: `_`");
});

test.each([
  "match $0r { Ok(_) => {} Err(!) if c, }",
  "match r { Ok(_) => {} Err(!$0) if c, }",
  "match r { Ok(_) => {} Err(!) if $0c, }",
])("the guard of a never arm is removed by the first fix, at %j", (match) => {
  const titles = actionTitles(`#![feature(never_patterns)]\nenum V {}\nfn f(r: &Result<u8, V>, c: bool) { ${match} }`);
  expect(titles.lastIndexOf("Remove the guard")).toBe(0);
});

test.each(PLACES)("completion works in %j where the editor closes no bracket", (place) => {
  const { before, head, after } = placeParts(place, "E", "e");
  const { analysis, path, offset } = atCursor(
    `enum E { A, B }\n${before}${head}\n        E::A => 1,\n        E::$0${after}`,
  );
  expect(analysis.completions(path, offset).map(({ text }) => text)).toEqual(["E::B => todo!(),"]);
});
