// The command that a finding names fails with that error, and no fix breaks a configuration that compiled.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { run, stdoutOf } from "../../scripts/toolchain.mjs";
import { library } from "../project/support";
import { folderWith, nevermiss, ROOT } from "../support/command";

beforeAll(() => void stdoutOf(process.execPath, ["scripts/build.mjs"], { cwd: ROOT }), 600_000);

const FEATURES = '[features]\ndefault = ["a"]\na = []\n';
const needing = (predicate) => `pub fn f(on: bool) { match on { true => {} #[cfg(${predicate})] false => {} } }`;
const NEEDS_A = needing('feature = "a"');

function expectCommandToFail(files, { args = [], env = {}, from = "." } = {}) {
  const cwd = join(folderWith(files), from);
  const { diagnostics } = JSON.parse(nevermiss(["check", "--format=json", ...args], cwd, env).stdout);
  expect(diagnostics).toMatchObject([{ code: "broken_configuration" }]);
  const [{ command }] = diagnostics;
  expect(run("sh", ["-c", command], { cwd, env }).stderr, command).toContain("error[E0004]");
}

test("where a dependency has the package's name", () => {
  expectCommandToFail({
    "Cargo.toml": '[workspace]\nmembers = ["a", "b"]\nexclude = ["old"]\nresolver = "2"',
    ...library("a", "twice", `${FEATURES}[dependencies]\nold = { package = "twice", path = "../old" }`),
    ...library("b", "b"),
    ...library("old", "twice", "", "0.1.0"),
    "a/src/lib.rs": NEEDS_A,
  });
});

test("for the tests of an example", () => {
  expectCommandToFail({
    ...library("", "p", '[[example]]\nname = "e"\ntest = true'),
    "examples/e.rs": `${needing("not(test)")}\nfn main() {}`,
  });
});

test("under --manifest-path, from the working folder", () => {
  const files = { ...library("p", "p", FEATURES), "p/src/lib.rs": NEEDS_A, "elsewhere/keep": "" };
  expectCommandToFail(files, { from: "elsewhere", args: ["--manifest-path=../p/Cargo.toml"] });
});

test("for a debug build, under --release", () => {
  expectCommandToFail({ ...library("", "p"), "src/lib.rs": needing("not(debug_assertions)") }, { args: ["--release"] });
});

test.each([
  ["[build]\nrustflags = ['--cfg', 'theirs']", {}],
  ["[build]\nrustflags = '--cfg theirs'", {}],
  ["[target.'cfg(all())']\nrustflags = ['--cfg', 'theirs']", {}],
  ["[target.'cfg(any(unix, windows))']\nrustflags = '--cfg theirs'", {}],
  ["", { RUSTFLAGS: "--cfg theirs" }],
])("with --cfg beside the flags of %j %j", (config, env) => {
  const source = `#[cfg(all(ours, theirs))] ${NEEDS_A}`;
  const files = { ...library("", "p", FEATURES), "src/lib.rs": source, ".cargo/config.toml": config };
  expectCommandToFail(files, { args: ["--cfg=ours"], env });
});

test("--unsafe-fixes removes only the arms that no set of features needs", () => {
  const kept = `pub enum E { A, #[cfg(not(feature = "a"))] B }
pub fn f(e: E) -> u8 { match e { E::A => 1, _ => 0 } }\n`;
  const withArm = (arm) => `${kept}pub fn g(e: E) -> u8 { match e { E::A => 1, _ => 0${arm} } }\n`;
  const cwd = folderWith({ ...library("", "p", FEATURES), "src/lib.rs": withArm(", E::A => 2") });
  nevermiss(["check", "--fix", "--unsafe-fixes"], cwd);
  expect(readFileSync(join(cwd, "src/lib.rs"), "utf8")).toBe(withArm(""));
  for (const flags of [[], ["--no-default-features"]]) stdoutOf("cargo", ["check", "--offline", ...flags], { cwd });
});
