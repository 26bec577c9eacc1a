// Which configurations a package is held to.
import { describe, expect, test } from "vitest";
import { checkPackage, FEATURES, findingsIn, isOnLinux, manifest, packageOf } from "./packages";

/** A match that fails just where the predicate holds. */
const failsWhere = (predicate) => `pub enum E { X, #[cfg(${predicate})] Y }\npub fn f(e: E) { match e { E::X => {} } }`;
const commandsFor = (library, rest?, others?, settings?) =>
  findingsIn(packageOf(library, rest, others), settings).map(({ command, code }) => command ?? code);
const metadata = (line) => `${FEATURES}[package.metadata.nevermiss]\n${line}`;

describe("features", () => {
  test.each([
    [`feature = "b"`, "cargo check --features b"],
    [`not(feature = "a")`, "cargo check --no-default-features"],
    [`all(feature = "b", feature = "c", not(feature = "a"))`, "cargo check --no-default-features --features b,c"],
    [`any(all(feature = "b", feature = "c"), not(feature = "a"))`, "cargo check --no-default-features"],
    ["test", "cargo check --tests"],
    ["not(debug_assertions)", "cargo check --release"],
    [`feature = "a"`, "E0004"],
  ])("the nearest command under which %s holds", (predicate, command) => {
    expect(commandsFor(failsWhere(predicate))).toEqual([command]);
  });

  test("a private feature is on only through those that turn it on", () => {
    const features = `[features]\nring = ["_tls"]\n_tls = []\n_debug = []`;
    expect(commandsFor(failsWhere(`all(feature = "_tls", not(feature = "ring"))`), features)).toEqual([]);
    expect(commandsFor(failsWhere(`feature = "_tls"`), features)).toEqual(["cargo check --features ring"]);
    expect(commandsFor(failsWhere(`feature = "_debug"`), features)).toEqual(["cargo check --features _debug"]);
    const byDefault = `${features}\ndefault = ["ring"]`;
    expect(commandsFor(failsWhere(`not(feature = "ring")`), byDefault)).toEqual(["cargo check --no-default-features"]);
  });

  test("a combination that the features rule out", () => {
    expect(commandsFor(failsWhere(`all(feature = "b", not(feature = "c"))`), `[features]\nb = ["c"]\nc = []`)).toEqual(
      [],
    );
  });

  test("an option that no cargo command sets", () => {
    expect(commandsFor(failsWhere(`all(feature = "b", loom)`))).toEqual([]);
    expect(commandsFor(failsWhere(`all(feature = "b", not(loom))`))).toEqual([]);
    expect(commandsFor(failsWhere(`any(feature = "b", loom)`))).toEqual(["cargo check --features b"]);
  });

  test("only a library that may be published meets every feature of its dependencies", () => {
    const library = "pub fn f(e: db::E) { match e { db::E::X => {} } }";
    const dependency = `[dependencies]\ndb = { path = "db" }`;
    const db = {
      "db/Cargo.toml": manifest("db", "[features]\nb = []"),
      "db/src/lib.rs": `pub enum E { X, #[cfg(feature = "b")] Y }`,
    };
    expect(commandsFor(library, dependency, db)).toEqual(["cargo check --features db/b"]);
    expect(commandsFor(library, `publish = false\n${dependency}`, db)).toEqual([]);
  });

  test("a binary is built only with its required features", () => {
    const files = packageOf("", `${FEATURES}[[bin]]\nname = "p"\nrequired-features = ["a", "c"]`);
    const commands = (predicate) =>
      findingsIn({ "src/main.rs": `${failsWhere(predicate)} fn main() {}`, ...files }).map(({ command }) => command);
    expect(commands(`not(feature = "a")`)).toEqual([]);
    expect(commands(`feature = "b"`)).toEqual(["cargo check --features b,c"]);
  });

  test("300 features, each of which needs the one before", () => {
    const names = Array.from({ length: 300 }, (_, index) => `f${index}`);
    const features = names.map((name, index) => `${name} = [${index % 10 ? `"f${index - 1}"` : ""}]`);
    const forEachFeature = (write) => names.map((name, index) => write(name, `V${index}`)).join("\n");
    const library = `
      pub enum E { Base, ${forEachFeature((name, variant) => `#[cfg(feature = "${name}")] ${variant},`)} }
      pub fn f(e: E) { match e { E::Base => {} ${forEachFeature((name, variant) => `#[cfg(feature = "${name === "f155" ? "f156" : name}")] E::${variant} => {}`)} } }`;
    expect(commandsFor(library, `[features]\n${features.join("\n")}`)).toEqual(["cargo check --features f155"]);
  });

  test.each([
    [3, ["cargo build --features f0"]],
    [100, []],
  ])("a constant with a definition for each of %i features is followed only if they are few", (length, commands) => {
    const names = Array.from({ length }, (_, index) => `f${index}`);
    const anyOf = (some) => `any(${some.map((name) => `feature = "${name}"`).join()})`;
    const rates = names.map(
      (name, index) =>
        `#[cfg(all(feature = "${name}", not(${anyOf(names.slice(0, index))})))] const RATE: u32 = ${index};`,
    );
    const library = `${rates.join("\n")}
      #[cfg(not(${anyOf(names)}))] const RATE: u32 = 1000;
      pub fn f(n: u32) -> u32 { n / RATE }`;
    expect(commandsFor(library, `[features]\n${names.map((name) => `${name} = []`).join("\n")}`)).toEqual(commands);
  });
});

describe("what is turned down", () => {
  const broken = failsWhere(`any(feature = "b", all(feature = "c", not(feature = "a")))`);
  const further = ["cargo check --no-default-features --features c"];

  test.each([
    `#[cfg(feature = "b")] compile_error!("no");`,
    `#[cfg(feature = "b")] mod no { core::compile_error!("no"); }`,
    `#[cfg(feature = "b")] const _: () = { compile_error!("no"); };`,
    `#[cfg(feature = "b")] const _: () = compile_error!("no");`,
    `fn g() { #[cfg(feature = "b")] compile_error!("no"); }`,
    `cfg_if::cfg_if! { if #[cfg(feature = "b")] { compile_error!("no"); } }`,
    `macro_rules! refuse { () => { compile_error!("no"); } } #[cfg(feature = "b")] refuse!();`,
  ])("%s", (refusal) => {
    expect(commandsFor(`${broken}\n${refusal}`)).toEqual(further);
  });

  test("in a file two modules down", () => {
    const others = { "src/a.rs": "mod b;", "src/a/b.rs": `#[cfg(feature = "b")] compile_error!("no");` };
    expect(commandsFor(`${broken}\nmod a;`, FEATURES, others)).toEqual(further);
  });

  test("by a dependency", () => {
    const db = {
      "db/Cargo.toml": manifest("db", "[features]\nb = []"),
      "db/src/lib.rs": `#[cfg(feature = "b")] compile_error!("no");`,
    };
    const rest = `${FEATURES.replace("b = []", `b = ["db/b"]`)}[dependencies]\ndb = { path = "db" }`;
    expect(commandsFor(broken, rest, db)).toEqual(further);
  });

  test("by a build script, the package's own or a dependency's", () => {
    const script = `fn main() { #[cfg(feature = "b")] compile_error!("no"); }`;
    expect(commandsFor(broken, FEATURES, { "build.rs": script })).toEqual(further);
    const db = { "db/Cargo.toml": manifest("db", "[features]\nb = []"), "db/src/lib.rs": "", "db/build.rs": script };
    const rest = `${FEATURES.replace("b = []", `b = ["db/b"]`)}[dependencies]\ndb = { path = "db" }`;
    expect(commandsFor(broken, rest, db)).toEqual(further);
  });

  test("under `unsupported`", () => {
    expect(commandsFor(broken, metadata(`unsupported = ['feature = "b"']`))).toEqual(further);
  });

  test("the lint can be allowed", () => {
    expect(commandsFor(`#![cfg_attr(nevermiss, allow(broken_configuration))]\n${broken}`)).toEqual([]);
  });

  test("a lint of rustc's that is allowed there", () => {
    checkPackage(`
      #[cfg(feature = "a")] pub type Id = u16;
      #[cfg(not(feature = "a"))] pub type Id = u8;
      #[cfg_attr(not(feature = "a"), allow(overflowing_literals))]
      pub const LAST: Id = 300;`);
  });
});

describe.runIf(isOnLinux)("platforms", () => {
  const wide = "pub const BIG: usize = 0x1_0000_0000;";

  test("the host's 32-bit target, unless the package is private", () => {
    expect(commandsFor(wide)).toEqual(["cargo check --target i686-unknown-linux-gnu"]);
    expect(commandsFor(wide, "publish = false")).toEqual([]);
  });

  test("only those that are listed", () => {
    const targets = metadata(`targets = ["x86_64-unknown-linux-gnu", "wasm32-unknown-unknown"]`);
    expect(commandsFor(`${wide}\n${failsWhere("windows")}`, targets)).toEqual([
      "cargo check --target wasm32-unknown-unknown",
    ]);
  });

  test("only those of `build.target`", () => {
    const config = { ".cargo/config.toml": `build.target = ["x86_64-unknown-linux-gnu", "aarch64-apple-darwin"]` };
    expect(commandsFor(`${wide}\n${failsWhere(`not(target_os = "linux")`)}`, "", config)).toEqual([
      "cargo check --target aarch64-apple-darwin",
    ]);
  });

  test("a cfg of a package outside the workspace calls for no other platform", () => {
    const vendored = {
      ".cargo/config.toml": `source.crates-io.replace-with = "v"\nsource.v.directory = "vendor"`,
      "vendor/db/Cargo.toml": manifest("db"),
      "vendor/db/.cargo-checksum.json": "{}",
      "vendor/db/src/lib.rs": "pub enum E { X, #[cfg(windows)] Y }",
    };
    const body = "pub fn f(e: db::E) { match e { db::E::X => {} } }";
    expect(commandsFor(body, `[dependencies]\ndb = "1"`, vendored)).toEqual([]);
    expect(commandsFor(`#[cfg(windows)] ${body}`, `[dependencies]\ndb = "1"`, vendored)).toEqual([
      "cargo check --target x86_64-pc-windows-msvc",
    ]);
  });

  test("a procedural macro and a build script are built for the host", () => {
    expect(commandsFor(failsWhere("windows"), "[lib]\nproc-macro = true")).toEqual([]);
    expect(findingsIn({ "build.rs": `${wide} fn main() {}`, ...packageOf("") })).toEqual([]);
  });
});

test.each([
  ['fn main() { println!("cargo:rustc-cfg=feature=\\"b\\""); }', {}, ["c"]],
  ["mod probe; fn main() {}", { "probe.rs": 'fn f() { autocfg::emit(r#"feature="c""#) }' }, ["b"]],
  ['fn main() { println!("cargo::rustc-cfg=feature=\\"{}\\"", name()); }', {}, []],
  ['fn main() { println!("cargo:warning=no feature=\\"b\\""); }', {}, ["b", "c"]],
])("a feature that a build script may set is not taken to be off: %s", (script, others, surelyOff) => {
  const matchUnder = (name) =>
    `pub fn ${name}(on: bool) { match on { true => {} #[cfg(feature = "${name}")] false => {} } }`;
  const library = ["b", "c"].map(matchUnder).join("\n");
  const findings = findingsIn(packageOf(library, FEATURES, { "build.rs": script, ...others }));
  expect(findings.map(({ start }) => /fn (\w)[^\n]*$/.exec(library.slice(0, start))[1])).toEqual(surelyOff);
});
