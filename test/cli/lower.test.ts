import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCargoCommand } from "../../server/src/cli/lower/cargo-arguments";
import { folderWith, MANIFEST, nevermiss } from "../support/command";

const LIB = `/// \`\`\`
/// assert_eq!(sample::eighth(), 0x1p-3);
/// \`\`\`
pub fn eighth() -> f64 { 0x1p-3 }
pub mod plain;
`;

test("a workspace is written out line for line, and written again only where it changed", () => {
  const folder = folderWith({ "p/Cargo.toml": MANIFEST, "p/src/lib.rs": LIB, "p/src/plain.rs": "pub fn f() {}\n" });
  const lower = () => nevermiss(["lower", "p", "--out", "out"], folder);
  const read = (path) => readFileSync(join(folder, path), "utf8");
  const timeOf = (name) => statSync(join(folder, "out/src", name)).mtimeMs;
  expect(lower().status).toBe(0);
  expect(read("out/src/lib.rs")).toBe(LIB.replaceAll("0x1p-3", "0.125"));
  expect(read("p/src/lib.rs")).toBe(LIB);

  const before = timeOf("lib.rs");
  writeFileSync(join(folder, "p/src/plain.rs"), "pub fn g() {}\n");
  expect(lower().status).toBe(0);
  expect([timeOf("lib.rs"), read("out/src/plain.rs")]).toEqual([before, "pub fn g() {}\n"]);
});

test("what cannot be lowered is named, and nothing is written", () => {
  const source = "#[cfg_attr(unsettled, overflow_checks(on))]\npub fn f(a: u8) -> u8 {\n    a + 1\n}\n";
  const folder = folderWith({ "p/Cargo.toml": MANIFEST, "p/src/lib.rs": source });
  const { status, stderr } = nevermiss(["lower", "p", "--out", "out"], folder);
  expect(stderr).toMatch(/lib\.rs:3:5.*this cannot be lowered/);
  expect([status, statSync(join(folder, "out"), { throwIfNoEntry: false })]).toEqual([1, undefined]);
});

test("a folder with other files in it is not written to", () => {
  const folder = folderWith({ "p/Cargo.toml": MANIFEST, "p/src/lib.rs": "", "out/notes.txt": "mine" });
  const { status, stderr } = nevermiss(["lower", "p", "--out", "out"], folder);
  expect([status, readFileSync(join(folder, "out/notes.txt"), "utf8")]).toEqual([2, "mine"]);
  expect(stderr).toContain("holds other files");
});

test("of a cargo command, what follows `--` is the program's", () => {
  const args = "+stable run -p app --target-dir out -F a,b -- --target-dir x -p y".split(" ");
  expect(readCargoCommand(args)).toMatchObject({
    subcommand: "run",
    args: "+stable run -p app -F a,b -- --target-dir x -p y".split(" "),
    flags: { packages: ["app"], features: ["a", "b"] },
  });
});
