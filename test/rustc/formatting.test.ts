// `nevermiss cargo fmt`, with the real rustfmt.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../scripts/toolchain.mjs";
import { mayHoldDialect } from "../../server/src/stable/signs";
import { Lexer, parseItems } from "../../server/src/syntax";
import { folderWith, MANIFEST, nevermiss, ROOT } from "../support/command";

const fmt = (cwd: string, ...args: string[]) => nevermiss(["cargo", "fmt", ...args], cwd, { TERM: "dumb" });

const MESSY = `mod   plain;
fn f(r:&Result<u8,Void>,!:Void)->f32{let (Ok(n)|Err(!))=r;
let x=2.0*#[exact]   0x1.8p1+#[exact](0.5+0.25);
match *r{Ok(_)=>{}Err(!)}
let y=match_onto(n){0=>A,_=>B};
bijective_match  n%2{0=>#[exact]0.5,
// Odd.
1=>g(x,#[exact]0x1p-3f32),deref!([box a,..])=>a}}
`;

const TIDY = `mod plain;
fn f(r: &Result<u8, Void>, !: Void) -> f32 {
  let (Ok(n) | Err(!)) = r;
  let x = 2.0 * #[exact] 0x1.8p1 + #[exact] (0.5 + 0.25);
  match *r {
    Ok(_) => {}
    Err(!),
  }
  let y = match_onto (n) {
    0 => A,
    _ => B,
  };
  bijective_match n % 2 {
    0 => #[exact] 0.5,
    // Odd.
    1 => g(x, #[exact] 0x1p-3f32),
    deref!([box a, ..]) => a,
  }
}
`;

const PLAIN = "use b::*;use a::*;\r\nfn  g(){let injective_match=[#[cfg(a)]1,2];match_onto(!x);}\r\n";

test("the dialect is formatted in place, with the user's settings, and plain Rust as by `cargo fmt`", () => {
  const files = { "Cargo.toml": MANIFEST, "rustfmt.toml": "tab_spaces = 2\n", "src/plain.rs": PLAIN };
  const [ours, theirs] = [MESSY, "mod plain;\n"].map((text) => folderWith({ ...files, "src/lib.rs": text }));
  const read = (folder: string, name: string) => readFileSync(join(folder, "src", name), "utf8");

  const { status, stdout } = fmt(ours, "--check");
  expect([status, read(ours, "lib.rs")]).toEqual([1, MESSY]);
  expect(stdout).toContain(`Diff in ${join(ours, "src/lib.rs")}:1:`);
  expect(stdout).toContain("+  bijective_match n % 2 {\n");

  expect(fmt(ours)).toEqual({ status: 0, stdout: "", stderr: "" });
  run("cargo", ["fmt"], { cwd: theirs });
  expect([read(ours, "lib.rs"), read(ours, "plain.rs")]).toEqual([TIDY, read(theirs, "plain.rs")]);
  expect(read(ours, "plain.rs")).not.toBe(PLAIN);
  expect(fmt(ours, "--check")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("a file that does not parse is named, and stays as it is", () => {
  const text = "fn f() { 0x1p3 }\nfn g( {}\n";
  const folder = folderWith({ "Cargo.toml": MANIFEST, "src/lib.rs": text });
  const { status, stderr } = fmt(folder);
  expect([status, readFileSync(join(folder, "src/lib.rs"), "utf8")]).toEqual([1, text]);
  expect(stderr).toContain(join(folder, "src/lib.rs"));
});

/** rustfmt itself adds and removes these, as around the body of an arm. */
const LAYOUT = new Set(["{", "}", ",", ";", "|"]);

function tokensOf(text: string) {
  const tokens = [];
  for (const lexer = new Lexer(text); lexer.nextWithComments() !== "end"; ) tokens.push(lexer.written.trim());
  return tokens.filter((token) => !LAYOUT.has(token));
}

test("on every fixture in the dialect, formatting changes no token, and a second run changes nothing", () => {
  const all = ["test", "examples", "playground/examples"]
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => path.endsWith(".rs") && !path.includes("target"))
    .map((path) => ({ name: `tests/${path.replace(/\W/g, "_")}.rs`, text: readFileSync(join(ROOT, path), "utf8") }))
    .filter(({ text }) => mayHoldDialect(text));
  // Some are broken on purpose.
  const fixtures = all.filter(
    ({ text }) => parseItems(text, 0) && !/^\s*(?:pub )?mod \w+;|^\/\/@ edition: *2015/m.test(text),
  );
  const settings = ["reorder_imports", "merge_derives", "remove_nested_parens"].map((name) => `${name} = false\n`);
  const folder = folderWith({
    "Cargo.toml": MANIFEST,
    "rustfmt.toml": settings.join(""),
    ...Object.fromEntries(fixtures.map(({ name, text }) => [name, text])),
  });
  expect(fmt(folder)).toEqual({ status: 0, stdout: "", stderr: "" });
  const formatted = fixtures.map(({ name }) => readFileSync(join(folder, name), "utf8"));
  expect(formatted.filter((text, index) => text !== fixtures[index].text).length).toBeGreaterThan(20);
  for (const [index, { name, text }] of fixtures.entries())
    expect(tokensOf(formatted[index]), name).toEqual(tokensOf(text));
  expect(fmt(folder, "--check")).toEqual({ status: 0, stdout: "", stderr: "" });
});
