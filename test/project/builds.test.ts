// What the flags and the configuration make of a build. test/rustc/features.test.ts compares features with Cargo's.
import { describe, expect, test } from "vitest";
import { withoutShortcuts } from "../../server/src/support/shortcuts";
import { checkDiagnostics } from "../support/analysis";
import { folderOf, library, projectOf, published } from "./support";

const DEFAULT = "registry+https://github.com/rust-lang/crates.io-index";

describe("features", () => {
  const FEATURES = '[features]\ndefault = ["d"]\nd = []\nx = []\ny = []\nz = []';
  const workspace = {
    ...library(
      "",
      "app",
      `publish = false\n[workspace]\nmembers = ["tool"]\n[features]\nmore = ["log/y"]
[dependencies]\nlog = { version = "1", default-features = false }\nshared = { path = "shared" }\nhelper = "1"`,
    ),
    ...library("tool", "tool", 'publish = false\n[dependencies]\nshared = { path = "../shared", features = ["x"] }'),
    ...library("shared", "shared", FEATURES),
    ...published("log", "1.0.0", FEATURES),
    ...published(
      "helper",
      "1.0.0",
      '[dependencies]\nlog = { version = "1", default-features = false, features = ["x"] }',
    ),
  };
  const valuesIn = ({ cfg }) => ["d", "x", "y", "z"].map((name) => cfg("feature", name));

  test("a dependency's are on, off, or left to a feature of the workspace", () => {
    expect(valuesIn(projectOf(workspace).crate().dependency("log"))).toEqual([false, true, undefined, false]);
  });

  test("none is off for a library that may be published, or below a package that is not on the disk", () => {
    const publishable = { ...workspace, "Cargo.toml": workspace["Cargo.toml"].replace("publish = false", "") };
    expect(projectOf(publishable).crate().dependency("log").cfg("feature", "z")).toBeUndefined();
    const unfetched = Object.fromEntries(Object.entries(workspace).filter(([path]) => !path.includes("helper-1")));
    expect(projectOf(unfetched).crate().dependency("log").cfg("feature", "x")).toBeUndefined();
  });

  test.each([
    [{}, undefined],
    [{ workspace: true }, true],
    [{ workspace: true, exclude: ["t*"] }, undefined],
    [{ packages: ["app", "tool@1"] }, true],
    [{ workingFolder: "/w/tool/src" }, true],
    [{ features: ["x"] }, true],
  ])("with %j, a member's feature that another asks for is %s", (flags, value) => {
    expect(projectOf(workspace, flags).crate("shared/src/lib.rs").cfg("feature", "x")).toBe(value);
  });

  test("a member that is not selected is built as from its own folder", () => {
    expect(projectOf(workspace).crate("tool/src/lib.rs").dependency("shared").cfg("feature", "x")).toBe(true);
  });

  test("are found without reading the packages that the lock shows to have no say", () => {
    const entry = (name, ...dependencies) =>
      `[[package]]\nname = "${name}"\nversion = "1.0.0"\nsource = "${DEFAULT}"\ndependencies = ${JSON.stringify(dependencies)}`;
    const files = {
      ...workspace,
      "Cargo.toml": `${workspace["Cargo.toml"]}\nbystander = "1"`,
      "Cargo.lock": [entry("log"), entry("helper", "log"), entry("bystander")].join("\n"),
      ...published("bystander", "1.0.0"),
    };
    const resolved = () => {
      const { crate, fs } = projectOf(files);
      return [valuesIn(crate().dependency("log")), fs.reads.some((path) => path.includes("bystander"))];
    };
    expect(resolved()).toEqual([[false, true, undefined, false], false]);
    expect(withoutShortcuts(resolved)).toEqual([[false, true, undefined, false], true]);
  });

  test.each([
    [2021, true],
    [2024, false],
  ])("a member of edition %i that declines inherited default features has them: %s", (edition, hasThem) => {
    const manifest = `[package]\nname = "app"\nedition = "${edition}"\n[workspace.dependencies]\nlog = "1"
[dependencies]\nlog = { workspace = true, default-features = false }`;
    const { crate } = projectOf({ "Cargo.toml": manifest, "src/lib.rs": "", ...published("log", "1.0.0", FEATURES) });
    expect(crate().dependency("log").cfg("feature", "d")).toBe(hasThem);
  });

  test("a binary of a member that is only depended on has its default features, and shares the libraries", () => {
    const files = {
      ...library("", "app", '[workspace]\n[dependencies]\nshared = { path = "shared", default-features = false }'),
      ...library("shared", "shared", FEATURES),
      "shared/src/main.rs": "",
    };
    const { crate } = projectOf(files);
    const [lib, bin] = [crate("shared/src/lib.rs"), crate("shared/src/main.rs")];
    expect([lib, bin].map(({ cfg }) => cfg("feature", "d"))).toEqual([undefined, true]);
    expect(bin.dependency("shared")).toBe(lib);
  });

  test("follow a change to another member's manifest", () => {
    const { crate, save } = projectOf(workspace, { workspace: true });
    expect(crate("shared/src/lib.rs").cfg("feature", "y")).toBeUndefined();
    save("tool/Cargo.toml", workspace["tool/Cargo.toml"].replace('"x"', '"y"'));
    expect(crate("shared/src/lib.rs").cfg("feature", "y")).toBe(true);
  });
});

describe("the configuration", () => {
  const member = { "Cargo.toml": '[workspace]\nmembers = ["fw"]', ...library("fw", "fw") };

  test.each([
    ["/w/fw", true],
    ["/w", false],
    ["/elsewhere", true],
  ])("from %s, a member's own counts: %s", (workingFolder, counts) => {
    const files = { ...member, "fw/.cargo/config.toml": 'build.target = "wasm32-unknown-unknown"' };
    expect(projectOf(files, { workingFolder }).crate("fw/src/lib.rs").cfg("target_arch", "wasm32")).toBe(counts);
  });

  const flagsOf = (config, settings = {}, env = {}) => {
    const files = {
      ...library("", "p"),
      ".cargo/config.toml": config,
      "/home/.cargo/config.toml": 'build.rustflags = ["--cfg=home"]',
    };
    const { cfg, lints } = projectOf(files, settings, env).crate();
    return [...["a", "b", "home"].filter((name) => cfg(name)), ...lints.map(({ level, name }) => `${level} ${name}`)];
  };
  const CONFIG = `build.rustflags = ["--cfg", "a", "-Dunreachable-patterns", "-C", "opt-level=1"]
target.'cfg(target_os = "none")'.rustflags = "--cfg b --allow unused"`;

  test("gives cfgs and lint levels through the first source of rustflags that has any", () => {
    expect(flagsOf(CONFIG)).toEqual(["a", "home", "deny unreachable_patterns"]);
    expect(flagsOf(CONFIG, { target: "thumbv7em-none-eabi" })).toEqual(["b", "allow unused"]);
    expect(flagsOf(CONFIG, {}, { RUSTFLAGS: "--cfg b" })).toEqual(["b"]);
  });

  test("a target feature is unknown once another was switched the opposite way, since it may imply that one", () => {
    const sse2With = (features) =>
      projectOf(
        library("", "p"),
        { target: "x86_64-unknown-linux-gnu" },
        { RUSTFLAGS: `-C target-feature=${features}` },
      )
        .crate()
        .cfg("target_feature", "sse2");
    expect(["+avx", "-sse", "-sse2", "-sse2,+avx"].map(sse2With)).toEqual([true, undefined, false, undefined]);
  });

  test("a file that includes itself is read once, and one that is missing is a problem", () => {
    const config = 'include = ["config.toml", "gone.toml"]\nbuild.rustflags = ["-Dunused"]';
    const { crate, project } = projectOf({ ...library("", "p"), ".cargo/config.toml": config });
    expect(crate().lints).toHaveLength(1);
    expect(project.problemsFor("/w/src/lib.rs")).toMatchObject([{ message: expect.stringContaining("`gone.toml`") }]);
  });

  test("the built-in library follows the target", () => {
    const source = (mark) => `fn f(c: std::ffi::c_char) { match c { 0..=127 => {} } } //~ E0004 \`${mark}\``;
    checkDiagnostics(source("128_u8..=u8::MAX"), { target: "aarch64-unknown-linux-gnu" });
    checkDiagnostics(source("i8::MIN..=-1_i8"), { target: "aarch64-apple-darwin" });
  });
});

describe("sources", () => {
  const locked = (source, rest = "") => `[[package]]\nname = "log"\nversion = "1.0.0"\nsource = "${source}"\n${rest}`;
  const logOf = (manifest, files) =>
    folderOf(
      projectOf({
        ...library("", "app", `[dependencies]\n${manifest}`),
        ...library("fork", "log", "", "1.5.0"),
        ...library("/home/.cargo/registry/src/other.invalid-0123abcd/log-1.0.0", "log"),
        ...files,
      }).crate(),
      "log",
    );
  const PATCH = 'log = "1"\n[patch.crates-io]\nlog.path = "fork"';

  test("a patch that the lock has not seen applies, and one that it calls unused does not", () => {
    const files = published("log", "1.0.0");
    expect(logOf(PATCH, { ...files, "Cargo.lock": locked(DEFAULT) })).toBe("/w/fork");
    const unused = '[[patch.unused]]\nname = "log"\nversion = "1.5.0"';
    expect(logOf(PATCH, { ...files, "Cargo.lock": locked(DEFAULT, unused) })).toMatch(/crates\.io.*log-1\.0\.0/);
  });

  test("a patch is for one source, under any of its names", () => {
    const config = { ".cargo/config.toml": 'registries.other.index = "sparse+https://other.invalid/index/"' };
    const request = 'log = { version = "1", registry = "other" }';
    expect(logOf(`${request}\n[patch.crates-io]\nlog.path = "fork"`, config)).toMatch(/other\.invalid/);
    expect(logOf(`${request}\n[patch.other]\nlog.path = "fork"`, config)).toBe("/w/fork");
    expect(logOf(`${request}\n[patch."sparse+https://other.invalid/index"]\nlog.path = "fork"`, config)).toBe(
      "/w/fork",
    );
  });

  test("a replacement is for one version", () => {
    const files = { ...published("log", "1.0.0"), "Cargo.lock": locked(DEFAULT) };
    expect(logOf('log = "1"\n[replace]\n"log:1.0.0".path = "fork"', files)).toBe("/w/fork");
    expect(logOf('log = "1"\n[replace]\n"log:1.1.0".path = "fork"', files)).toMatch(/log-1\.0\.0/);
  });

  test("only the lock's registry is read", () => {
    expect(logOf('log = "1"', { "Cargo.lock": locked(DEFAULT) })).toBe("unknown");
    const files = { ...published("log", "1.0.0"), "Cargo.lock": locked("sparse+https://other.invalid/index/") };
    expect(logOf('log = { version = "1", registry = "other" }', files)).toMatch(/other\.invalid/);
  });
});
