/** The hostile inputs at a small size. `npm run bench:limits` runs them at full size, and times them. */
import { expect, test } from "vitest";
import { LIMITS } from "../../server/src/support/limits";
import { analyse, checkDiagnostics } from "../support/analysis";
import { folderWith, nevermiss } from "../support/command";
import { HOSTILE_INPUTS, PLANTED, shortcomings } from "./hostile-inputs.mjs";

/** Past the limits on nesting and on definitions that rest on one another. */
const SIZE = 400;

/** These spend a whole budget at any size, which takes seconds. */
const COSTLY =
  /^(pigeonholes|endless (items|members|macro types)|doubling (items|modules|functions|input|calls around a match|constants|macro types|alternatives)|a cycle of associated types)$/;
const QUICK_INPUTS = HOSTILE_INPUTS.filter(({ name }) => !COSTLY.test(name));

test.each(QUICK_INPUTS)("$name", (input) => {
  const source = input.make(SIZE);
  const { analysis, path } = analyse(source + PLANTED);
  const { diagnostics, failures } = analysis.check(path);
  expect([...failures, ...shortcomings(input, diagnostics)]).toEqual([]);

  for (const offset of [source.lastIndexOf("match "), source.length >> 1, source.length - 8]) {
    const start = Math.max(0, offset);
    analysis.hover(path, start);
    analysis.actions(path, { start, end: start });
  }
});

test("the item of a long chain of adapters is known", () => {
  checkDiagnostics(`fn f(o: Option<bool>) {
    match o.into_iter()${".map(|v| v).filter(|_| true)".repeat(8)}.next() { None | Some(true) => {} } //~ E0004
  }`);
});

test.each([
  ["that is read", LIMITS.fileSize.value, true],
  ["that is refused by its size, unread,", 3 * LIMITS.fileSize.value, false],
])("a file past the size limit %s says so, and what it declares is unknown to the others", (_, size, isRead) => {
  const folder = folderWith({
    "main.rs": `mod big; use big::*;\nfn f(x: Option<u8>) { match x { Some(n) => {} None => {} } }${PLANTED}`,
    "big.rs": `pub const n: u8 = 0;${" ".repeat(size)}`,
  });
  const { status, stdout } = nevermiss(["check", "--format", "json"], folder);
  expect(JSON.parse(stdout)).toMatchObject({
    diagnostics: [
      { file: "big.rs", code: "analysis_limit", message: expect.stringContaining("file size") },
      { file: "main.rs", code: "E0004", line: 3 },
    ],
    // Nothing tells that an unread file has a constant that is named like a variable.
    stats: { matches: 2, checked: isRead ? 1 : 2 },
  });
  expect(nevermiss(["check", "big.rs"], folder).stdout.includes("pub const")).toBe(isRead);
  expect(status).toBe(1);
});
