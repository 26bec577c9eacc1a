// Lints, fixes and JSON messages through `nevermiss cargo` are about the user's text.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { STABLE } from "../../scripts/toolchain.mjs";
import { folderWith, MANIFEST, nevermiss } from "../support/command";

const CLEAN = `#![feature(never_patterns, deref_patterns, box_patterns, value_range_analysis)]
#![deny(unused_qualifications)]
use std::convert::Infallible;

pub fn first(items: &Vec<u8>, limit: u8) -> u8 {
    match items {
        [x, _] | [_, x] if *x < limit => x + 1,
        deref!([only]) => *only,
        _ => 0,
    }
}

pub fn total(box (a, b): Box<(u8, u8)>, result: &Result<u8, Infallible>, cells: &mut [u8]) -> u8 {
    let (Ok(c) | Err(!)) = result;
    cells[usize::from(a)] += b << c;
    if let deref!([1, second]) = cells.to_vec() {
        return second;
    }
    match a % 2 {
        0 => (u32::from(b) % 200).into(),
        1 => -(a as i8) as u8,
    }
}

#[overflow_checks(off)]
pub fn carries(x: u8, y: u8) -> bool {
    x + y < x
}
`;

const cargo = (args: string, cwd: string) =>
  nevermiss(["cargo", ...args.split(" ")], cwd, { ...STABLE, CARGO_TERM_COLOR: "never" });
const library = (text: string) => folderWith({ "Cargo.toml": MANIFEST, "src/lib.rs": text });

test("Clippy passes clean code, and still finds what the user wrote", () => {
  expect(cargo("clippy -q -- -D warnings", library(CLEAN))).toEqual({ status: 0, stdout: "", stderr: "" });
  const { status, stderr } = cargo("clippy -q -- -D warnings", library(CLEAN.replace("x + 1", "x + 0")));
  expect([status, stderr.match(/^error: this.*|--> .*/gm)]).toEqual([
    101,
    ["error: this operation has no effect", expect.stringContaining("src/lib.rs:7:")],
  ]);
});

const FIXABLE = `\ufeff// é\r
pub fn f(a: f32) -> f32 { let half = 0x1p-1; let mut b = a * half; return b * 0x1.0000p3; }\r
pub fn g() -> f32 { let x = (0x1p3); x + 1.0 }\r
`;

test.each([
  ["fix", FIXABLE.replace("mut ", "").replace("(0x1p3)", "0x1p3")],
  ["clippy --fix", FIXABLE.replace("mut ", "").replace("(0x1p3)", "0x1p3")],
])("`%s` edits the user's text, and writes nothing lowered into it", (command, fixed) => {
  const folder = library(FIXABLE);
  expect(cargo(`${command} --allow-no-vcs`, folder).status).toBe(0);
  expect(readFileSync(join(folder, "src/lib.rs"), "utf8")).toBe(fixed);
});

test("JSON messages have the user's columns, and our own findings are among them", () => {
  const messagesFor = (text: string) =>
    cargo("check --message-format=json", library(text))
      .stdout.trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  const line = "pub fn f() -> u8 { let _ = 0x1.000p3; true }";
  expect(messagesFor(line)[0].message.spans[0]).toMatchObject({
    file_name: "src/lib.rs",
    column_start: line.indexOf("true") + 1,
    byte_end: line.length - 2,
    text: [{ text: line }],
  });
  expect(messagesFor("pub fn f() -> f32 { #[exact] 0.1 }")).toMatchObject([
    { message: { code: { code: "inexact_float_literal" } } },
    { reason: "build-finished", success: false },
  ]);
});

test("a forbidden lint that only generated text earns stops no build", () => {
  const folder = folderWith({
    "Cargo.toml": `${MANIFEST}[lints.rust]\ntrivial_numeric_casts = "forbid"\n`,
    "src/lib.rs": "#![overflow_checks(on)]\npub fn next(n: u128) -> u128 { n + 1 }\n",
  });
  expect(cargo("build -q", folder)).toEqual({ status: 0, stdout: "", stderr: "" });
});
