// The command where Cargo's own would stand. test/rustc/messages.test.ts has Cargo's messages read by its own crates.
import { spawn, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { COMPLETE, MISSING, UNREACHABLE } from "../lsp/sources";
import { library } from "../project/support";
import { folderWith, LAUNCHER, nevermiss } from "../support/command";

const WORKSPACE = {
  "Cargo.toml": '[workspace]\nmembers = ["a", "b"]',
  ...library("a", "a"),
  ...library("b", "b"),
  "a/src/lib.rs": UNREACHABLE,
  "a/tests/ui/fails.rs": MISSING,
  "b/src/lib.rs": MISSING,
};

test("under Cargo it checks the package around the working folder, and takes levels after --", () => {
  const args = ["nevermiss", "--message-format=short", "--all-targets", "--", "-D", "warnings"];
  const { status, stdout } = nevermiss(args, join(folderWith(WORKSPACE), "a/src"));
  expect(stdout).toMatch(/^lib\.rs:4:9: error\[unreachable_patterns\]: unreachable pattern\n/);
  expect(stdout).toMatch(
    /\nSkipped 1 file that no target reaches\.\nChecked 1 of 1 match in 1 file: 1 error\. Covered .*\n$/,
  );
  expect(status).toBe(1);
});

test("it takes Clippy's arguments, and passes over the lints that are not ours", () => {
  const folder = folderWith({ ...WORKSPACE, "a/src/lib.rs": `#![allow(unused)]\n${UNREACHABLE}` });
  const flags = "--all --exclude b --tests --lib --bin x --release --no-deps --target-dir out -j 2 -vv".split(" ");
  const run = (levels) => nevermiss(["nevermiss", ...flags, "--", ...levels.split(" ")], folder);
  expect(run("-Dclippy::pedantic -D unreachable_patterns --no-deps")).toMatchObject({ status: 0, stderr: "" });
  expect(run("-F unreachable_patterns -C opt-level=1 --warn=missing-docs")).toMatchObject({
    status: 1,
    stderr: "note: no lint of nevermiss, and ignored: `missing-docs`\n",
  });
  expect(run("-F unreachable_patterns --cap-lints warn").status).toBe(0);
});

test("a module that git ignores is checked if a target reaches it", () => {
  const folder = folderWith({
    ...library("", "p"),
    ".gitignore": "debug\n",
    "src/lib.rs": "mod debug;",
    "src/debug/mod.rs": MISSING,
    "debug/scratch.rs": MISSING,
  });
  const { diagnostics } = JSON.parse(nevermiss(["check", "--format=json"], folder).stdout);
  expect(diagnostics.map(({ file }) => file)).toEqual([join("src/debug/mod.rs")]);
});

test("a package with checksums is checked from within, and never edited", () => {
  const folder = folderWith({
    ...library("v", "v", '[features]\ndefault = ["a"]\na = []'),
    "v/.cargo-checksum.json": "{}",
    "v/src/lib.rs": `#[cfg(feature = "a")] ${MISSING}`,
  });
  expect(nevermiss(["check"], folder).stdout).toContain("Skipped 1 vendored file.");
  expect(nevermiss(["check", "--manifest-path=v/Cargo.toml"], folder).status).toBe(1);
  const { status, stdout } = nevermiss(["check", "--fix", "--unsafe-fixes", "--format=json"], join(folder, "v"));
  expect([status, JSON.parse(stdout).fixed, JSON.parse(stdout).diagnostics[0].fix]).toEqual([1, [], undefined]);
  expect(readFileSync(join(folder, "v/src/lib.rs"), "utf8")).toContain(MISSING);
});

test("-p finds a package from anywhere in the workspace, or says that there is none", () => {
  const folder = join(folderWith(WORKSPACE), "a");
  const { diagnostics } = JSON.parse(nevermiss(["check", "-p", "b", "--format=json"], folder).stdout);
  expect(diagnostics).toMatchObject([{ file: join("../b/src/lib.rs"), code: "E0004", fix: { safe: false } }]);
  expect(nevermiss(["check", "-p", "c"], folder)).toMatchObject({ status: 2, stderr: expect.stringContaining("`c`") });
});

test("a file that no target reaches is checked when it is named, whatever the cache holds", () => {
  const folder = join(folderWith(WORKSPACE), "a");
  const statuses = [".", "tests/ui/fails.rs", "."].map((path) => nevermiss(["check", path], folder).status);
  expect(statuses).toEqual([0, 1, 0]);
});

test("--diff prints a patch that makes what --fix would, and writes nothing", () => {
  const before = `\ufeff${MISSING}\n\n${MISSING.replace("fn f", "fn g").trim()}`.replaceAll("\n", "\r\n");
  const [patched, fixed] = [0, 1].map(() => folderWith({ "my é.rs": before }));
  const { status, stdout, stderr } = nevermiss(["check", "--diff", "--unsafe-fixes"], patched);
  expect({ status, stderr }).toEqual({ status: 1, stderr: "Would apply 2 fixes in 1 file.\n" });
  const textIn = (folder) => readFileSync(join(folder, "my é.rs"), "utf8");
  expect(textIn(patched)).toBe(before);
  spawnSync("git", ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], { cwd: patched, input: stdout });
  nevermiss(["check", "--fix", "--unsafe-fixes"], fixed);
  expect(textIn(patched)).toBe(textIn(fixed));
  expect(textIn(patched)).not.toBe(before);
});

test("standard input stands in for a file of its crate, and is fixed to standard output", () => {
  const folder = folderWith({ ...library("", "p"), "src/lib.rs": "mod new;\npub enum E { A, B }" });
  const input = "fn f(e: crate::E) { match e { crate::E::A => {} } }\n";
  const args = [LAUNCHER, "check", "--stdin-filename", "src/new.rs", "--fix", "--unsafe-fixes"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, input, encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: input.replace("{} }", "{} crate::E::B => todo!() }") });
  expect(stderr).toMatch(/^fixed\[E0004\]: src.new\.rs/);
  expect(readdirSync(join(folder, "src"))).toEqual(["lib.rs"]);
});

test("--watch reports again after a change, a new file, and a change to .gitignore", async () => {
  const folder = folderWith({ "a.rs": MISSING, ".gitignore": "" });
  const child = spawn(process.execPath, [LAUNCHER, "check", "--watch", "--format=short"], { cwd: folder });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  const ends = (ending) => expect.poll(() => output, { timeout: 60_000 }).toMatch(ending);
  await ends(/1 file: 1 error\.\n$/);
  writeFileSync(join(folder, "a.rs"), COMPLETE);
  await ends(/1 match in 1 file: no findings\.\n$/);
  writeFileSync(join(folder, "b.rs"), UNREACHABLE);
  await ends(/2 files: 1 warning\.\n$/);
  writeFileSync(join(folder, ".gitignore"), "a.rs");
  await ends(/1 file: 1 warning\.\n$/);
});
