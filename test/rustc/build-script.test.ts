import { appendFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stdoutOf, UNSTABLE } from "../../scripts/toolchain.mjs";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { library } from "../project/support";
import { folderWith } from "../support/command";

const script = (rest) => `fn main() {
    let out = std::env::var("OUT_DIR").unwrap();
    let variants = std::fs::read_to_string("variants.txt").unwrap();
    std::fs::write(format!("{out}/wire.rs"), format!("pub enum Frame {{ {variants} }}")).unwrap();
    println!("cargo::rustc-env=WIRE={out}/wire.rs");
    println!("cargo::rustc-check-cfg=cfg(has_a, has_b)");
    println!("cargo::rustc-cfg=has_a");
    ${rest}
}`;

const LIB = `macro_rules! generated { ($name:expr) => { include!(concat!(env!("OUT_DIR"), concat!("/", $name, ".rs"))); }; }
pub mod wire { generated!("wire"); }
pub mod again { include!(env!("WIRE")); }
pub enum Gated { Always, #[cfg(has_a)] A, #[cfg(has_b)] B }
`;
const MATCHES = `pub fn f(a: wire::Frame, b: again::Frame, c: Gated) {
    match a { wire::Frame::Ping => {} }
    match b { again::Frame::Pong => {} }
    match c { Gated::Always => {} }
}`;
const FOUND = [["Frame::Pong"], ["Frame::Ping"], ["Gated::A"]];

/** The mistakes are made after the build, as they are in an editor. */
function built(rest, args: string[] = [], files = {}, variables = {}) {
  const folder = folderWith({
    ...library("", "my-wire", "[features]\nx = []"),
    "build.rs": script(rest),
    "src/lib.rs": LIB,
    "variants.txt": "Ping, Pong",
    "notes.txt": "",
    ...files,
  });
  const env = {
    PATH: process.env.PATH,
    HOME: process.env.HOME,
    RUSTUP_TOOLCHAIN: process.env.RUSTUP_TOOLCHAIN,
    RUSTUP_HOME: process.env.RUSTUP_HOME,
  };
  const unset = Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined]));
  stdoutOf("cargo", ["check", "--quiet", "--offline", ...args], {
    cwd: folder,
    env: { ...unset, ...env, ...variables },
  });
  appendFileSync(join(folder, "src/lib.rs"), MATCHES);
  return {
    folder,
    touch: (name) => utimesSync(join(folder, name), new Date(), new Date(Date.now() + 5000)),
    missing(settings = {}, variables = {}) {
      const analysis = new Analysis(diskFileSystem, settings, { ...env, ...variables });
      const { diagnostics } = analysis.check(join(folder, "src/lib.rs"));
      return diagnostics
        .filter(({ code }) => code === "E0004")
        .map(({ missing }) => missing.map((one) => one.replace(/^\w+::(?=\w+::)/, "")));
    },
  };
}

test("output counts for the features, target and flags that it was made with, until a listed input changes", () => {
  const triggers = 'println!("cargo::rerun-if-changed=variants.txt\\ncargo::rerun-if-env-changed=MODE");';
  const { missing, touch } = built(triggers);
  touch("notes.txt");
  expect(missing()).toEqual(FOUND);
  expect(missing({ features: ["x"] })).toEqual([]);
  expect(missing({ target: "wasm32-unknown-unknown" })).toEqual([]);
  expect(missing({}, { RUSTFLAGS: "--cfg other" })).toEqual([]);
  expect(missing({}, { MODE: "fast" })).toEqual([]);
  touch("variants.txt");
  expect(missing()).toEqual([]);
});

test.each(["build.rs", "notes.txt"])("without listed inputs, it is stale after a change to %s", (name) => {
  const { missing, touch } = built("", ["--release", "--features=x", "--target=host-tuple"]);
  const settings = { features: ["x"], target: "host-tuple" };
  expect(missing(settings)).toEqual(FOUND);
  touch(name);
  expect(missing(settings)).toEqual([]);
});

const configured = (text) => ({ ".cargo/config.toml": text });

test.each([
  ["templates in `build-dir`", configured('build.build-dir = "{workspace-root}/made/{workspace-path-hash}"')],
  ["a target folder that Cargo did not make, and so did not tag", { "target/keep": "" }],
  ["such a folder of another name", { ...configured('build.target-dir = "made"'), "made/keep": "" }],
])("output is found with %s", (_, files) => {
  expect(built("", [], files).missing()).toEqual(FOUND);
});

test("output is found in the layout of Cargo 1.100", () => {
  expect(built("", ["-Zbuild-dir-new-layout"], {}, UNSTABLE).missing()).toEqual(FOUND);
});

test("output is found under `--target-dir` and `--profile`", () => {
  const files = configured('profile.quick.inherits = "dev"');
  const { folder, missing } = built("", ["--target-dir=made", "--profile=quick"], files);
  expect(missing({ targetFolder: join(folder, "made"), profile: "quick" })).toEqual(FOUND);
  expect(missing({ targetFolder: join(folder, "made") })).toEqual([]);
});

test("a variable of `[env]` counts for a script that asks to be run when it changes", () => {
  const { missing } = built('println!("cargo::rerun-if-env-changed=MODE");', [], configured('env.MODE = "fast"'));
  expect(missing()).toEqual(FOUND);
  expect(missing({}, { MODE: "slow" })).toEqual([]);
});
