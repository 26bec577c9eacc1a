import { describe, expect, test } from "vitest";
import { satisfies } from "../../server/src/project/cargo/versions";
import { folderOf, library, projectOf, published, REGISTRY } from "./support";

const CRATES_IO = "registry+https://github.com/rust-lang/crates.io-index";
const GIT = "git+https://example.invalid/me/Tools.git?branch=next#0123456789abcdef";

const app = (rest: string) => library("", "app", `[dependencies]\n${rest}`);

function lock(...packages: [name: string, version: string, source?: string, dependencies?: string[]][]) {
  const entries = packages.map(
    ([name, version, source, dependencies = []]) =>
      `[[package]]\nname = "${name}"\nversion = "${version}"\n${source ? `source = "${source}"` : ""}
dependencies = ${JSON.stringify(dependencies)}\n`,
  );
  return { "Cargo.lock": entries.join("") };
}

describe("names", () => {
  test("a dependency goes by its library's name, unless it is renamed", () => {
    const crate = projectOf({
      ...app(`xml-rs = { path = "x" }\nmy-name = { package = "other", path = "o" }\nnot-here = "1"`),
      ...library("x", "xml-rs", '[lib]\nname = "xml"'),
      ...library("o", "other", '[lib]\nname = "unused"'),
    }).crate();
    expect(crate.dependencyNames()).toEqual(["xml", "my_name", "not_here"]);
    const folders = ["xml", "my_name", "not_here", "xml_rs", "other"].map((name) => folderOf(crate, name));
    expect(folders).toEqual(["/w/x", "/w/o", "unknown", undefined, undefined]);
  });

  test("each kind of target sees its own kind of dependency", () => {
    const rest = `n = "1"\n[dev-dependencies]\nd = "1"\n[build-dependencies]\nb = "1"\n[target.'cfg(unix)'.dependencies]\nu = "1"`;
    const { crate } = projectOf({ ...app(rest), "build.rs": "", "tests/t.rs": "" });
    expect(crate().dependencyNames()).toEqual(["n", "d", "u"]);
    expect(crate("build.rs").dependencyNames()).toEqual(["b"]);
    expect(crate("tests/t.rs").dependency("app")).toBe(crate());
  });

  test("a procedural macro is not read, and a name that differs by platform goes by the target", () => {
    const platforms = `[target.'cfg(unix)'.dependencies]\nsys = "1"\n[target.'cfg(windows)'.dependencies]\nsys = "2"`;
    const crate = projectOf(
      {
        ...app(`derive = { path = "derive" }\n${platforms}`),
        ...library("derive", "derive", "[lib]\nproc-macro = true"),
        ...published("sys", "1.0.0"),
        ...published("sys", "2.0.0"),
      },
      { target: "i686-pc-windows-msvc" },
    ).crate();
    expect([crate.dependency("derive"), folderOf(crate, "sys")]).toEqual(["proc-macro", `${REGISTRY}/sys-2.0.0`]);
  });

  test("looking up a type or one dependency reads no other's manifest", () => {
    const { crate, fs } = projectOf({
      ...app('a = "1"\nb = "1"'),
      ...published("a", "1.0.0"),
      ...published("b", "1.0.0"),
    });
    for (const name of ["Option", "u8", "std", "a"]) crate().dependency(name);
    expect(fs.reads.filter((path) => path.includes("b-1.0.0"))).toEqual([]);
  });
});

describe("members", () => {
  const workspace = (request: string) =>
    projectOf({
      "Cargo.toml": `[workspace]\nmembers = ["*"]\n[workspace.dependencies]\nb = { path = "b"${request} }`,
      ...library("a", "a", "[dependencies]\nb.workspace = true"),
      ...library("b", "b", '[features]\ndefault = ["x"]\nx = []\n[dev-dependencies]\na = { path = "../a" }'),
    });

  test("are one crate whoever asks, even in a cycle", () => {
    const { crate } = workspace("");
    expect(crate("a/src/lib.rs").dependency("b")).toBe(crate("b/src/lib.rs"));
    expect(crate("a/src/lib.rs").dependency("b").dependency("a")).toBe(crate("a/src/lib.rs"));
  });

  test("are one crate for one who declines the defaults, too", () => {
    const { crate } = workspace(", default-features = false");
    expect(crate("a/src/lib.rs").dependency("b")).toBe(crate("b/src/lib.rs"));
    expect(crate("b/src/lib.rs").cfg("feature", "x")).toBe(true);
  });
});

describe("registries", () => {
  const onDisk = {
    ...published("log", "0.3.9"),
    ...published("log", "0.4.9", '[features]\ndefault = ["std"]\nstd = []'),
    ...published("log", "0.4.20"),
    ...published("log-2", "0.4.99"),
    ...published("shim", "1.0.0", '[dependencies]\nlog = "*"'),
  };
  const locked = lock(
    ["app", "1.0.0", undefined, ["log 0.4.9", "shim"]],
    ["shim", "1.0.0", CRATES_IO, ["log 0.3.9"]],
    ["log", "0.3.9", CRATES_IO],
    ["log", "0.4.9", CRATES_IO],
  );

  test("the lock gives each dependent its version", () => {
    const crate = projectOf({ ...app('log = "0.4"\nshim = "1"'), ...locked, ...onDisk }).crate();
    expect(folderOf(crate, "log")).toBe(`${REGISTRY}/log-0.4.9`);
    expect(folderOf(crate, "shim", "log")).toBe(`${REGISTRY}/log-0.3.9`);
    const { cfg } = crate.dependency("log");
    expect([cfg("feature", "std"), cfg("test"), cfg("docsrs")]).toEqual([true, false, false]);
  });

  test.each([
    ["without a lock", {}],
    ["with a lock that is behind the manifest", locked],
  ])("%s, the newest version that fits is taken", (_, lockFile) => {
    const crate = projectOf({ ...app('log = "0.4.10"'), ...lockFile, ...onDisk }).crate();
    expect(folderOf(crate, "log")).toBe(`${REGISTRY}/log-0.4.20`);
  });

  test("a locked version is unknown until it is downloaded", () => {
    const { crate, save } = projectOf({ ...app('log = "0.4"'), ...lock(["log", "0.4.1", CRATES_IO]), ...onDisk });
    expect(folderOf(crate(), "log")).toBe("unknown");
    for (const [path, text] of Object.entries(published("log", "0.4.1"))) save(path, text);
    expect(folderOf(crate(), "log")).toBe(`${REGISTRY}/log-0.4.1`);
  });

  test("a patch applies to every dependent that its version fits", () => {
    const crate = projectOf({
      ...app('log = "0.3"\nshim = "1"\n[patch.crates-io]\nlog = { path = "fork" }'),
      ...library("fork", "log", "", "0.4.50"),
      ...onDisk,
    }).crate();
    expect([folderOf(crate, "shim", "log"), folderOf(crate, "log")]).toEqual(["/w/fork", `${REGISTRY}/log-0.3.9`]);
  });

  test("a broken lock file is reported", () => {
    const { project } = projectOf({ ...app(""), "Cargo.lock": "<<<<<<< HEAD" });
    expect(project.problemsFor("/w/src/lib.rs")).toMatchObject([{ path: "/w/Cargo.lock" }]);
  });
});

describe("other sources", () => {
  const tools = app('tool = { git = "https://example.invalid/me/Tools.git", branch = "next" }\nlog = "0.4"');
  const locked = lock(["tool", "1.0.0", GIT], ["base", "1.0.0", GIT], ["log", "0.4.9", CRATES_IO]);
  const needsBase = '[dependencies]\nbase = { path = "../../base" }';

  test("a git package is searched for in the locked commit's checkout", () => {
    const checkouts = "/home/.cargo/git/checkouts/tools-89abcdef";
    const crate = projectOf({
      ...tools,
      ...locked,
      ...library(`${checkouts}/0000000`, "tool"),
      ...library(`${checkouts}/0123456/crates/t`, "tool", needsBase),
      ...library(`${checkouts}/0123456/base`, "base"),
    }).crate();
    expect(folderOf(crate, "tool", "base")).toBe(`${checkouts}/0123456/base`);
  });

  test("vendored folders replace the registry and git", () => {
    const crate = projectOf({
      ...tools,
      ...locked,
      ".cargo/config.toml": `[source.crates-io]\nreplace-with = "vendored"\n[source.vendored]\ndirectory = "vendor"
[source.tools]\ngit = "https://example.invalid/me/Tools"\nreplace-with = "vendored"`,
      ...published("log", "0.4.9"),
      ...library("vendor/log", "log", "", "0.5.0"),
      ...library("vendor/log-0.4.9", "log", "", "0.4.9"),
      ...library("vendor/tool", "tool", needsBase),
      "vendor/tool/.cargo-checksum.json": "{}",
      ...library("vendor/base", "base"),
    }).crate();
    expect([folderOf(crate, "log"), folderOf(crate, "tool", "base")]).toEqual([
      "/w/vendor/log-0.4.9",
      "/w/vendor/base",
    ]);
  });

  test("a loop of replacements ends", () => {
    const config = '[source.crates-io]\nreplace-with = "a"\n[source.a]\nreplace-with = "crates-io"';
    const crate = projectOf({ ...app('log = "1"'), "/home/.cargo/config.toml": config }).crate();
    expect(crate.dependency("log")).toBe("unknown");
  });
});

test.each([
  ["1.2.3", "1.2.3 1.9.0 1.10.0+build", "1.2.2 2.0.0 1.3.0-rc.1"],
  ["0.2", "0.2.0 0.2.11", "0.3.0 0.1.9"],
  ["^0.0.3", "0.0.3", "0.0.4"],
  ["0.0", "0.0.7", "0.1.0"],
  ["0", "0.9.0", "1.0.0"],
  ["~1.2.3", "1.2.9", "1.3.0 1.2.2"],
  ["~1", "1.9.0", "2.0.0"],
  ["1.2.*", "1.2.7", "1.3.0"],
  ["*", "0.0.1 9.0.0", "1.0.0-alpha"],
  ["= 1.2", "1.2.5", "1.3.0"],
  ["> 1.1, <= 1.4", "1.2.0 1.4.9", "1.1.9 1.5.0"],
  [">=1.2, <1.5", "1.2.0", "1.5.0"],
  ["1.0.0-rc.2", "1.0.0-rc.10 1.0.0 1.1.0", "1.0.0-rc.1 1.1.0-rc.3"],
])("the requirement %s takes %s, and not %s", (requirement, taken, refused) => {
  const versions = `${taken} ${refused}`.split(" ");
  expect(versions.filter((version) => satisfies(version, requirement)).join(" ")).toBe(taken);
});
