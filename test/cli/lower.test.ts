import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CargoCommand } from "../../server/src/cli/lower/cargo-arguments";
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

describe("a second run", () => {
  function afterFirstRun() {
    const files = { "p/Cargo.toml": MANIFEST, "p/src/lib.rs": LIB, "p/src/plain.rs": "", "p/old/notes.txt": "old" };
    const folder = folderWith(files);
    const lower = () => nevermiss(["lower", "p", "--out", "out"], folder);
    expect(lower().status).toBe(0);
    const at = (path: string) => join(folder, path);
    writeFileSync(at("p/src/plain.rs"), "// new\n");
    return { at, lower, read: (path: string) => readFileSync(at(path), "utf8") };
  }

  test.each([
    ["out/src/lib.rs", "was changed", (at) => writeFileSync(at("out/src/lib.rs"), "mine")],
    [
      "out/old/notes.txt",
      "was changed",
      (at) => {
        writeFileSync(at("out/old/notes.txt"), "mine");
        rmSync(at("p/old"), { recursive: true });
      },
    ],
    [
      "out/docs",
      "is a folder",
      (at) => {
        mkdirSync(at("out/docs"));
        for (const path of ["out/docs/mine.md", "p/docs"]) writeFileSync(at(path), "");
      },
    ],
    [
      "out/new.txt",
      "was not written",
      (at) => {
        for (const path of ["out/new.txt", "p/new.txt"]) writeFileSync(at(path), path);
      },
    ],
    [
      "out/src",
      "is a link",
      (at) => {
        rmSync(at("out/src"), { recursive: true });
        symlinkSync(at("p/src"), at("out/src"), "junction");
      },
    ],
  ])("stops before it writes if `%s` %s", (path, reason, meddle) => {
    const { at, lower, read } = afterFirstRun();
    meddle(at);
    const state = () => readdirSync(at("."), { recursive: true }).map((name) => [name, statSync(at(name)).mtimeMs]);
    const before = state();
    const { status, stderr } = lower();
    expect([status, state(), read("p/src/lib.rs")]).toEqual([2, before, LIB]);
    expect(stderr.replaceAll("\\", "/")).toContain(`\`${path}\` ${reason}`);
  });

  test("removes its own stale files, also to make way for another kind, and keeps the user's", () => {
    const { at, lower, read } = afterFirstRun();
    rmSync(at("p/old"), { recursive: true });
    writeFileSync(at("p/old"), "a file");
    writeFileSync(at("out/mine.txt"), "mine");
    expect(lower().status).toBe(0);
    expect(["old", "mine.txt", "src/plain.rs"].map((name) => read(`out/${name}`))).toEqual([
      "a file",
      "mine",
      "// new\n",
    ]);
  });

  test("takes over a folder whose record has only names, if its files are up to date", () => {
    const { at, lower } = afterFirstRun();
    writeFileSync(at("out/.nevermiss-lowered"), "Cargo.toml\nsrc/lib.rs\nsrc/plain.rs\nold/notes.txt\n");
    expect(lower().status).toBe(2);
    rmSync(at("out/src/plain.rs"));
    expect(lower().status).toBe(0);
  });
});

test.each([true, false])(
  "what git ignores is left out, unless the build needs it (in a repository: %s)",
  (isRepository) => {
    const needed = {
      ".gitignore": "*.key\n/generated\n/Cargo.lock\n/private\nmade.rs\nnotes.rs\n",
      "Cargo.toml": MANIFEST,
      "Cargo.lock": "",
      "build.rs": 'fn main() { std::fs::read("generated/input.txt").unwrap(); }',
      "src/lib.rs": 'mod made;\npub const KEY: &str = "../deploy.key";',
      "src/made.rs": 'const _: &str = include_str!("../generated/table.txt");',
      "generated/input.txt": "",
      "generated/table.txt": "",
    };
    const ignored = {
      "deploy.key": "",
      "src/notes.rs": "",
      "generated/log.txt": "",
      "private/Cargo.toml": MANIFEST,
      "private/src/lib.rs": "",
    };
    const [folder, out] = [folderWith({ ...needed, ...ignored }), folderWith()];
    if (isRepository) execFileSync("git", ["init", "-q"], { cwd: folder });
    expect(nevermiss(["lower", "--out", out], folder).stdout).toContain("Left out 5 files");
    const written = Object.keys({ ...needed, ...ignored }).filter((name) => existsSync(join(out, name)));
    expect(written).toEqual(Object.keys(needed));
  },
);

test("a failure to write gets a message", () => {
  const folder = folderWith({ "p/Cargo.toml": MANIFEST, "p/src/lib.rs": "", file: "" });
  const { status, stderr } = nevermiss(["lower", "p", "--out", "file/out"], folder);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: .* cannot be read or written: .*\n$/);
});

test.each([
  "+stable run -p app --target-dir out -F a,b -- --target-dir x -p y",
  "+stable run -p app --target-dir out -F a,b --bin b input --target-dir x -p y",
  "+stable go --target-dir x -p y",
])("of `cargo %s`, the last arguments are the program's", (line) => {
  const aliases = { go: ["r", "-p", "app", "--target-dir=out", "-Fa,b", "--"] };
  const command = new CargoCommand(line.split(" ")).expanded((name) => aliases[name]);
  expect(command).toMatchObject({ subcommand: "run", flags: { packages: ["app"], features: ["a", "b"] } });
  expect(command.valuesOf("target-dir")).toEqual(["out"]);
  expect(command.without("target-dir").args.join(" ")).toMatch(/^\+stable run -p app -F.* --target-dir x -p y$/);
});
