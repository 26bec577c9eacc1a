/** Files as people save them, under the names that people give them, through the built command. */
import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, MANIFEST, nevermiss } from "../support/command";

const SOURCE = `// A comment.
pub enum Drink { Café, Thé }
pub fn f(drink: Drink, text: &str) -> u8 {
    /* ab */ match drink { Drink::Café => {} }
    match text {
        "two
lines" => 256,
        "two\\nlines" => 1,
        _ => 2,
    }
}
`;
const FINDINGS = ["4:20 E0004", "7:11 overflowing_literals", "8:9 unreachable_patterns"];

function check(folder: string, ...args: string[]) {
  const { status, stdout, stderr } = nevermiss(["check", "--format", "json", ...args], folder);
  const { diagnostics } = JSON.parse(stdout);
  const findingsIn = (name: string) =>
    diagnostics.filter(({ file }) => file === name).map(({ line, column, code }) => `${line}:${column} ${code}`);
  return { status, stderr, diagnostics, findingsIn };
}

const everyOtherLineEnd = (text: string) => text.replace(/\n(.*\n)/g, "\r\n$1");
const WAYS_TO_SAVE = {
  clean: (text) => text,
  mark: (text) => `\ufeff${text}`,
  crlf: (text) => text.replaceAll("\n", "\r\n"),
  mixed: everyOtherLineEnd,
  tabs: (text) => text.replace(/^ +/gm, (spaces) => "\t".repeat(spaces.length)),
  unended: (text) => text.trimEnd(),
};

test("a source gives the same findings at the same positions, however it is saved", () => {
  const ways = Object.entries({
    ...WAYS_TO_SAVE,
    shebang: (text) => text.replace("// A comment.", "#!/usr/bin/env -S cargo -Zscript 'it"),
    "marked-shebang": (text) => text.replace("// A comment.", "\ufeff#!/bin/sh\r"),
    astral: (text) => text.replace("ab", "🦀𝒳"),
    separators: (text) => text.replace("ab", "\u2028\f"),
    decomposed: (text) => text.normalize("NFD"),
    "decomposed-use": (text) => text.replace("::Café", "::Café".normalize("NFD")),
    "decomposed-declaration": (text) => text.replace("Café", "Café".normalize("NFD")),
  });
  const files = Object.fromEntries(ways.map(([name, save]) => [`${name}.rs`, save(SOURCE)]));
  const { findingsIn, stderr } = check(folderWith(files));
  for (const name of Object.keys(files)) expect(findingsIn(name), name).toEqual(FINDINGS);
  expect(stderr).toBe("");
});

test("a file with nothing in it has no findings", () => {
  const files = { "a.rs": "", "b.rs": "\ufeff", "c.rs": "\r\n", "d.rs": "#!/bin/sh", "e.rs": "// no line end" };
  expect(check(folderWith(files))).toMatchObject({ status: 0, stderr: "", diagnostics: [] });
});

test("a manifest means the same, however it is saved", () => {
  const manifest = `${MANIFEST}description = "é 🦀"\n[lints.rust]\n  unreachable_patterns = "allow"\n`;
  const files = Object.entries(WAYS_TO_SAVE).flatMap(([name, save]) => [
    [`${name}/Cargo.toml`, save(manifest)],
    [`${name}/src/lib.rs`, SOURCE],
  ]);
  const { findingsIn, stderr } = check(folderWith(Object.fromEntries(files)));
  for (const name of Object.keys(WAYS_TO_SAVE))
    expect(findingsIn(`${name}/src/lib.rs`), name).toEqual(FINDINGS.slice(0, 2));
  expect(stderr).toBe("");
});

test.each([
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16", (text) => Buffer.from(text, "utf16le").swap16()],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
])("%s is named, in a source or a manifest, and the other files are checked", (encoding, encode) => {
  const { status, stderr, findingsIn } = check(
    folderWith({
      "Cargo.toml": encode(`${MANIFEST}# é\n`),
      "src/lib.rs": `${SOURCE}mod odd;`,
      "src/odd.rs": encode(SOURCE),
    }),
  );
  expect(stderr.trimEnd().split("\n")).toEqual([
    expect.stringMatching(`Cargo.toml.*${encoding}`),
    expect.stringMatching(`odd.rs.*${encoding}`),
  ]);
  expect([status, findingsIn("src/lib.rs")]).toEqual([2, FINDINGS]);
});

const [DECLARATION, USE] = [SOURCE.split("\n")[1], SOURCE.replace(/pub enum.*/, "use crate::drinks::Drink;")];
const packageIn = (folder: string) => ({
  [`${folder}/Cargo.toml`]: MANIFEST,
  [`${folder}/src/lib.rs`]: `${USE}mod drinks;`,
  [`${folder}/src/drinks.rs`]: DECLARATION,
});

test("modules are found in folders of any name", () => {
  const names = ["two words", "é", "de\u0301composed", "100%", "%20", "#1 [a] {b} (c)", "🦀", "-dash", "a.rs"];
  const { findingsIn } = check(folderWith(Object.assign({}, ...names.map(packageIn))));
  for (const name of names) expect(findingsIn(`${name}/src/lib.rs`), name).toEqual(FINDINGS);
});

test.skipIf(process.platform === "win32")("a package is checked through a link, and a loop of links ends", () => {
  const folder = folderWith({
    ...packageIn("real"),
    "real/src/main.rs": "mod knot; mod round; use round::round::*;",
    "real/src/mod.rs": "pub mod round;",
  });
  symlinkSync("real", join(folder, "link"));
  symlinkSync(".", join(folder, "real/src/round"));
  symlinkSync("knot.rs", join(folder, "real/src/knot.rs"));
  expect(check(folder, "link").findingsIn("link/src/lib.rs")).toEqual(FINDINGS);
});

// Permissions do not bind the superuser.
test.runIf(process.getuid?.())("a file that may not be read is named, and what it declares is unknown", () => {
  const folder = folderWith(packageIn("."));
  chmodSync(join(folder, "src/drinks.rs"), 0);
  const { status, stderr, findingsIn } = check(folder);
  expect(stderr).toMatch(/drinks\.rs.*permission denied/);
  expect([status, findingsIn("src/lib.rs")]).toEqual([2, FINDINGS.slice(1)]);
});
