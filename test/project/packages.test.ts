import { homedir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { empty, library, projectOf } from "./support";

describe("targets", () => {
  const discovered = ["src/main.rs", "src/bin/a.rs", "src/bin/b/main.rs", "tests/t.rs", "examples/e/main.rs"];

  test.each([...discovered, "benches/x.rs", "build.rs"])("%s is discovered as a root", (path) => {
    expect(projectOf({ ...library("", "p"), ...empty(path) }).roots(path)[0]).toBe(path);
  });

  test("a module is offered to the nearest roots first", () => {
    const { roots } = projectOf({ ...library("", "p"), ...empty(...discovered, "build.rs") });
    expect(roots("src/util.rs").slice(0, 2)).toEqual(["src/lib.rs", "src/main.rs"]);
    expect(roots("src/bin/b/util.rs").slice(0, 2)).toEqual(["src/bin/b/main.rs", "src/bin/a.rs"]);
    expect(roots("tests/common/mod.rs")[0]).toBe("tests/t.rs");
    expect(roots("src/util.rs")).not.toContain("tests/t.rs");
  });

  test("declared targets replace discovered ones, and discovery can be turned off", () => {
    const rest = `autotests = false\nbuild = false\n[lib]\npath = "lib/root.rs"\n[[test]]\nname = "all"\nedition = "2018"`;
    const { roots, crate } = projectOf({
      ...library("", "p", rest),
      ...empty("tests/all.rs", "tests/a.rs", "build.rs"),
    });
    expect(roots("tests/a.rs")).toEqual(["tests/all.rs", "lib/root.rs"]);
    expect(crate("tests/all.rs").edition).toBe(2018);
  });

  test("without an edition a package is of 2015, where one declared binary ends discovery", () => {
    const manifest = `[package]\nname = "p"\n[[bin]]\nname = "tool"`;
    const { roots, crate } = projectOf({ "Cargo.toml": manifest, ...empty("src/tool.rs", "src/bin/a.rs") });
    expect(roots("src/bin/a.rs")).toEqual(["src/tool.rs"]);
    expect(crate("src/tool.rs").edition).toBe(2015);
  });

  test("a file outside packages is a crate of its own", () => {
    const { project } = projectOf({ "Cargo.toml": "[workspace]", "a.rs": "" }, { edition: 2018 });
    for (const path of ["/w/a.rs", "untitled:Untitled-1"]) {
      expect(project.cratesFor(path)).toEqual([]);
      expect(project.detachedCrate(path)).toMatchObject({ rootFile: path, edition: 2018 });
    }
  });

  test("a stray file in a package keeps its edition and sees its library", () => {
    const { project, crate } = projectOf(library("", "my-lib"), { edition: 2018 });
    const detached = project.detachedCrate("/w/notes/a.rs");
    expect(detached.edition).toBe(2021);
    expect(detached.dependency("my_lib")).toBe(crate());
  });
});

describe("workspaces", () => {
  const member = `[package]\nname = "a"\nedition.workspace = true\n[lints]\nworkspace = true`;
  const root = `[workspace]\nmembers = ["crates/*"]\nexclude = ["odd"]\npackage.edition = "2024"\nlints.rust.unused = "deny"`;

  test("a member inherits", () => {
    const { crate } = projectOf({
      "Cargo.toml": root,
      "crates/a/Cargo.toml": member,
      "crates/a/src/lib.rs": "",
    });
    expect(crate("crates/a/src/lib.rs")).toMatchObject({ edition: 2024, lints: [{ name: "unused", level: "deny" }] });
  });

  test("an excluded package inherits nothing", () => {
    const { project } = projectOf({ "Cargo.toml": root, "odd/Cargo.toml": member });
    expect(project.problemsFor("/w/odd/src/lib.rs")).toEqual([
      { path: "/w/odd/Cargo.toml", message: "the workspace has no `package.edition` to inherit" },
    ]);
  });

  test("a package may point at a workspace that is not above it", () => {
    const manifest = member.replace("\n", '\nworkspace = "../hub"\n');
    const { crate } = projectOf({ "hub/Cargo.toml": root, "a/Cargo.toml": manifest, "a/src/lib.rs": "" });
    expect(crate("a/src/lib.rs").edition).toBe(2024);
  });

  test("lints are ordered by priority, and our own tables win", () => {
    const rest = `[lints.rust]\nunreachable-patterns = "deny"\nunused = { level = "allow", priority = -1 }
[lints.clippy]\nexcessive_precision = { level = "warn", priority = 2 }
[workspace.metadata.nevermiss]\noverlapping_arms = "warn"
[package.metadata.nevermiss.lints]\noverlapping_arms = "forbid"`;
    const { lints } = projectOf(library("", "p", rest)).crate();
    expect(lints.map(({ name, level }) => `${level} ${name}`)).toEqual([
      "allow unused",
      "deny unreachable_patterns",
      "warn clippy::excessive_precision",
      "warn overlapping_arms",
      "forbid overlapping_arms",
    ]);
  });

  test("a crate stays the same object until something that shapes it changes", () => {
    const { crate, save } = projectOf(library("", "p"));
    const before = crate();
    const manifest = library("", "p", '# A comment.\n[dependencies]\nlog = "0.4"')["Cargo.toml"];
    expect(before.dependency("log")).toBeUndefined();
    save("Cargo.toml", manifest);
    save("tests/new.rs", "");
    expect(crate()).toBe(before);
    expect(before.dependency("log")).toBe("unknown");
    save("Cargo.toml", manifest.replace("2021", "2024"));
    expect(crate().edition).toBe(2024);
  });
});

describe("cfg", () => {
  const features = `[features]
default = ["a", "weak?/x", "plain/x", "named/x"]
a = ["b", "implicit/x"]
b = ["a"]
c = ["d", "dep:named"]
d = []
[dependencies]
plain = "1"
implicit = { version = "1", optional = true }
weak = { version = "1", optional = true }
named = { version = "1", optional = true }
[[example]]
name = "e"
required-features = ["d"]`;
  const all = ["default", "a", "b", "c", "d", "plain", "implicit", "weak", "named"];
  const enabled = (settings, path?) => {
    const { cfg } = projectOf({ ...library("", "p", features), "examples/e.rs": "" }, settings).crate(path);
    return all.filter((name) => cfg("feature", name)).join(" ");
  };

  test("default features are followed through cycles and optional dependencies", () => {
    expect(enabled({})).toBe("default a b implicit");
  });

  test("more are turned on by the user or by a target", () => {
    expect(enabled({ features: ["c"] })).toBe("default a b c d implicit");
    expect(enabled({ features: ["p/d", "other/c"] })).toBe("default a b d implicit");
    expect(enabled({}, "examples/e.rs")).toBe("default a b d implicit");
  });

  test("what is not on is unknown, unless the user turns it off", () => {
    const { cfg } = projectOf(library("", "p", features), { cfg: ['not(feature = "a")', "loom", "mode=fast"] }).crate();
    expect([cfg("feature", "c"), cfg("test"), cfg("debug_assertions")]).toEqual([undefined, undefined, undefined]);
    expect([cfg("feature", "a"), cfg("loom"), cfg("mode", "fast"), cfg("nevermiss")]).toEqual([
      false,
      true,
      true,
      true,
    ]);
  });

  test("choosing an operating system rules out the host's", () => {
    const { cfg } = projectOf(library("", "p"), { cfg: ['target_os="none"'] }).crate();
    expect(["none", "linux", "macos"].map((os) => cfg("target_os", os))).toEqual([true, false, false]);
  });

  test("the host is the platform of rustup's toolchain, whose settings are under the home folder", () => {
    const settings = 'default_toolchain = "nightly-2026-01-01-aarch64-unknown-linux-musl"';
    const { cfg } = projectOf({ ...library("", "p"), [join(homedir(), ".rustup/settings.toml")]: settings }).crate();
    expect([cfg("target_env", "musl"), cfg("target_env", "gnu"), cfg("target_arch", "aarch64")]).toEqual([
      true,
      false,
      true,
    ]);
  });

  test("a configured target counts for all but build scripts", () => {
    const config = '[build]\ntarget = "thumbv7em-none-eabi"';
    const { crate } = projectOf({ ...library("", "p"), "build.rs": "", ".cargo/config.toml": config });
    expect(crate().cfg("unix")).toBe(false);
    expect([crate().cfg("target_os", "none"), crate("build.rs").cfg("target_os", "none")]).toEqual([true, false]);
  });
});

describe("a broken manifest", () => {
  test.each(['half = "', "half = { version = ", "half", 'half = ["a",'])("loses only the faulty line: %s", (line) => {
    const contents = { ...library("", "p", `[dependencies]\nb = { path = "b" }\n${line}\n`), ...library("b", "b") };
    const { project, crate } = projectOf(contents, { edition: 2018 });
    const problems = project.problemsFor("/w/src/lib.rs");
    expect(problems).toMatchObject([{ path: "/w/Cargo.toml", message: expect.stringContaining("not valid TOML") }]);
    expect(problems[0].span.start).toBeGreaterThanOrEqual(contents["Cargo.toml"].indexOf("half"));
    expect(crate().edition).toBe(2021);
    expect(crate().dependency("b").name).toBe("b");
  });

  test.each([
    ["UTF-16", Buffer.from("\ufeff[package]", "utf16le")],
    ["neither `[package]` nor `[workspace]`", ""],
    ["`package.name` is missing", "[package]"],
    ["`package.edition` must be", '[package]\nname = "p"\nedition = 2020'],
    ["no dependency `x` to inherit", '[package]\nname = "p"\nedition = "2021"\n[dependencies]\nx.workspace = true'],
    ["the level of the lint `x`", '[package]\nname = "p"\nedition = "2021"\nmetadata.nevermiss.x = "loud"'],
  ])("gets one message, and its files a crate: %s", (message, manifest) => {
    const { project, crate } = projectOf({ "Cargo.toml": manifest, "src/lib.rs": "" });
    expect(project.problemsFor("/w/src/lib.rs")).toMatchObject([{ message: expect.stringContaining(message) }]);
    expect(crate()).toMatchObject({ rootFile: "/w/src/lib.rs", edition: 2021 });
  });

  test("of a workspace is blamed, not the member that inherits from it", () => {
    const member = '[package]\nname = "a"\nedition.workspace = true';
    const { project } = projectOf({ "Cargo.toml": "[workspace", "a/Cargo.toml": member });
    expect(project.problemsFor("/w/a/src/lib.rs")).toMatchObject([{ path: "/w/Cargo.toml" }]);
  });

  test("is not what a byte-order mark and CRLF make", () => {
    const manifest = `\ufeff${library("", "p")["Cargo.toml"].replaceAll("\n", "\r\n")}`;
    expect(projectOf({ "Cargo.toml": manifest }).project.problemsFor("/w/src/lib.rs")).toEqual([]);
  });
});
