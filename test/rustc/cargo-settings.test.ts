// Under each of Cargo's settings, `cargo nevermiss` has the findings of `cargo check` with the same arguments.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { cargoDiagnostics, primarySpan, stdoutOf } from "../../scripts/toolchain.mjs";
import { diskFileSystem } from "../../server/src/project/file-system";
import { Files } from "../../server/src/project/files";
import { hostPlatform } from "../../server/src/project/platforms";
import { Project } from "../../server/src/project/project";
import { Database } from "../../server/src/query/database";
import { library } from "../project/support";
import { folderWith, nevermiss, ROOT } from "../support/command";
import { commitAll, gitIn, repositoryWith, writeFiles } from "../support/repository";

beforeAll(() => void stdoutOf(process.execPath, ["scripts/build.mjs"], { cwd: ROOT }), 600_000);

const HOST = hostPlatform().triple;
const variableFor = (triple) => `CARGO_TARGET_${triple.replace(/[-.]/g, "_").toUpperCase()}_RUSTFLAGS`;

/** An error where the predicate holds, and another where it does not. Exactly one is found if its value is known. */
const probe = (predicate) => `pub enum E { A, #[cfg(${predicate})] B }
pub fn f(e: E) { match e { E::A => {} } }
pub enum F { A, #[cfg(not(${predicate}))] B }
pub fn g(f: F) { match f { F::A => {} } }`;

const UNREACHABLE = "pub fn f(b: bool) { match b { _ => {} true => {} } }";
const OUR_CODES = ["E0004", "unreachable_patterns"];

/** Gives the findings, on which the two have to agree. */
function compare({ source, config = "", manifest = "", files = {}, args = [], env = {}, from = "." }) {
  const root = folderWith({
    ...library("", "p", manifest),
    "src/lib.rs": source,
    ".cargo/config.toml": config,
    ...files,
  });
  const cwd = join(root, from);
  const theirs = cargoDiagnostics(["check", "--offline", ...args], { cwd, env })
    .diagnostics.filter(({ code }) => OUR_CODES.includes(code?.code))
    .map((each) => `${primarySpan(each).line_start} ${each.level} ${each.code.code}`);
  const { stdout, stderr } = nevermiss(["nevermiss", "--format=json", "--no-cache", ...args], cwd, env);
  expect(stderr).toBe("");
  const ours = JSON.parse(stdout)
    .diagnostics.filter(({ code }) => OUR_CODES.includes(code))
    .map(({ line, severity, code }) => `${line} ${severity} ${code}`);
  expect(ours).toEqual(theirs);
  return ours;
}

const [HOLDS, FAILS] = [["2 error E0004"], ["4 error E0004"]];
const SETS_X = 'build.rustflags = ["--cfg", "x"]';

test.each([
  ["a target's variable", { env: { [variableFor(HOST)]: "--cfg x" }, config: 'build.rustflags = ["--cfg", "y"]' }],
  ["an included file", { config: 'include = ["more/a.toml"]', files: { ".cargo/more/a.toml": SETS_X } }],
  [
    "the later of two files that an included one includes",
    {
      config: 'include = [{ path = "a.toml" }, { path = "none.toml", optional = true }]',
      files: {
        ".cargo/a.toml": 'include = ["b.toml", "c.toml"]',
        ".cargo/b.toml": 'build.rustflags = "--cfg y"',
        ".cargo/c.toml": 'build.rustflags = "--cfg x"',
      },
    },
  ],
  ["--config", { args: ["--config", SETS_X] }],
  ["a file named by --config", { args: ["--config", "more.toml"], files: { "more.toml": SETS_X } }],
  [
    "the working folder's configuration, under --manifest-path",
    { from: "other", args: ["--manifest-path=../Cargo.toml"], files: { "other/.cargo/config.toml": SETS_X } },
  ],
])("a cfg is set by %s", (_, setting) => {
  expect(compare({ source: probe("x"), ...setting })).toEqual(HOLDS);
});

test("--manifest-path does not bring in the package's own configuration", () => {
  const files = {
    ...library("inner", "inner"),
    "inner/src/lib.rs": UNREACHABLE,
    "inner/.cargo/config.toml": 'build.rustflags = ["-Dwarnings"]',
  };
  expect(compare({ source: "", files, args: ["--manifest-path=inner/Cargo.toml"] })).toEqual([
    "1 warning unreachable_patterns",
  ]);
});

const OFF = "debug-assertions = false";

test.each([
  [
    "the configuration, over the manifest",
    { config: `profile.dev.${OFF}`, manifest: "[profile.dev]\ndebug-assertions = true" },
  ],
  ["a variable", { env: { CARGO_PROFILE_DEV_DEBUG_ASSERTIONS: "false" } }],
  [
    "the package's own table",
    { manifest: `[profile.dev.package.p]\n${OFF}`, config: "profile.dev.debug-assertions = true" },
  ],
  ["rustflags", { env: { RUSTFLAGS: "-C debug-assertions=off" } }],
  ["--release", { args: ["--release"] }],
  ["a profile that inherits", { args: ["--profile=ship"], manifest: '[profile.ship]\ninherits = "release"' }],
])("debug_assertions is switched off by %s", (_, setting) => {
  expect(compare({ source: probe("debug_assertions"), ...setting })).toEqual(FAILS);
});

test("debug_assertions may be off in a dependency alone", () => {
  const files = { ...library("d", "d"), "d/src/lib.rs": "pub enum D { A, #[cfg(debug_assertions)] B }" };
  const manifest = `[dependencies]\nd.path = "d"\n[profile.dev.package."*"]\n${OFF}`;
  const source = `${probe("debug_assertions")}\npub fn h(d: d::D) { match d { d::D::A => {} } }`;
  expect(compare({ source, manifest, files })).toEqual(HOLDS);
});

test("`r#true` is a name, and `true` is not", () => {
  expect(compare({ source: probe("all(true, not(false))") })).toEqual(HOLDS);
  expect(compare({ source: probe("r#false"), env: { RUSTFLAGS: "--cfg r#false" } })).toEqual(HOLDS);
  expect(compare({ source: probe("r#true").split("\npub enum F")[0] })).toEqual([]);
});

test.skipIf(process.arch !== "x64").each([
  ["+avx2", "avx2", HOLDS],
  ["-fxsr", "fxsr", FAILS],
])("-Ctarget-feature=%s decides %s", (flag, feature, expected) => {
  const env = { RUSTFLAGS: `-Ctarget-feature=${flag}` };
  expect(compare({ source: probe(`target_feature = "${feature}"`), env })).toEqual(expected);
});

test.each([
  ["-Dwarnings --cap-lints warn", ["1 warning unreachable_patterns"]],
  ["--cap-lints=allow --cap-lints=warn", []],
  ["--cap-lints deny -F unreachable-patterns", ["1 error unreachable_patterns"]],
  ["--force-warn unreachable_patterns -Dwarnings --cap-lints allow", ["1 warning unreachable_patterns"]],
])("lint levels follow %s", (RUSTFLAGS, expected) => {
  expect(compare({ source: UNREACHABLE, env: { RUSTFLAGS } })).toEqual(expected);
});

test("`[env]` gives `env!` its variables", () => {
  const source = 'include!(env!("KINDS"));\npub fn f(e: E) { match e { E::A => {} } }';
  const files = { "a.in": "pub enum E { A, B }" };
  const config = (rest) => `env.KINDS = { value = "a.in", relative = true ${rest} }`;
  expect(compare({ source, files, config: config("") })).toEqual(HOLDS);
  expect(compare({ source, files, config: config(", force = true"), env: { KINDS: "none" } })).toEqual(HOLDS);
  const other = { ...files, "src/b.in": "pub enum E { A }" };
  expect(compare({ source, files: other, config: config(""), env: { KINDS: "b.in" } })).toEqual([]);
});

test("two branches of one repository are two checkouts", () => {
  const origin = repositoryWith({ ...library("", "dep"), "src/lib.rs": "pub enum E { A }" });
  gitIn(origin, "checkout", "--quiet", "-b", "next/one");
  writeFiles(origin, { ...library("", "dep", "", "1.1.0"), "src/lib.rs": "pub enum E { A, B }" });
  commitAll(origin);
  const from = (branch) => `{ package = "dep", git = "${pathToFileURL(origin)}", branch = "${branch}" }`;
  const root = folderWith({
    ...library("", "p", `[dependencies]\nold = ${from("main")}\nnew = ${from("next/one")}`),
    "src/lib.rs": ["old", "new"]
      .map((name) => `pub fn ${name}(e: ${name}::E) { match e { ${name}::E::A => {} } }`)
      .join("\n"),
  });
  const env = { CARGO_HOME: folderWith() };
  const theirs = cargoDiagnostics(["check"], { cwd: root, env }).diagnostics.filter(primarySpan);
  const { diagnostics, stats } = JSON.parse(nevermiss(["check", "--format=json"], root, env).stdout);
  expect([diagnostics.map(({ line }) => line), theirs.map((each) => primarySpan(each).line_start)]).toEqual([[2], [2]]);
  expect(stats.checked).toBe(2);
});

test.each([
  ["[target.thumbv8m.main-none-eabi]\nrustflags = ['--cfg', 'x']", {}],
  ["[target.'thumbv8m.main-none-eabi']\nrustflags = ['--cfg', 'x']", {}],
  ["", { [variableFor("thumbv8m.main-none-eabi")]: "--cfg x" }],
])("a triple with a dot has the flags that Cargo gives it: %j %j", (config, env) => {
  const target = "thumbv8m.main-none-eabi";
  const root = folderWith({
    ...library("", "p", "[target.'cfg(x)'.dependencies]\nonly-with-x.path = 'x'"),
    ...library("x", "only-with-x"),
    ".cargo/config.toml": config,
  });
  const tree = stdoutOf("cargo", ["tree", "--offline", "--target", target], { cwd: root, env });
  const db = new Database();
  const settings = db.input({ edition: 2021, features: [], cfg: [], target });
  const [crate] = new Project(db, new Files(db, diskFileSystem), settings, env).cratesFor(join(root, "src/lib.rs"));
  expect(crate.cfg("x", undefined) === true).toBe(tree.includes("only-with-x"));
});

test("-p takes the id that Cargo prints", () => {
  const root = folderWith({
    "Cargo.toml": '[workspace]\nmembers = ["a", "my b"]\nresolver = "2"',
    ...library("a", "a"),
    ...library("my b", "b"),
    "my b/src/lib.rs": probe("true"),
  });
  const statusOf = (name) => {
    const id = stdoutOf("cargo", ["pkgid", "--offline", name], { cwd: root }).trim();
    return nevermiss(["nevermiss", "-p", id], root).status;
  };
  stdoutOf("cargo", ["generate-lockfile", "--offline"], { cwd: root });
  expect(["a", "b"].map(statusOf)).toEqual([0, 1]);
});
