import { appendFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stdoutOf } from "../../scripts/toolchain.mjs";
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
function built(rest, ...args: string[]) {
  const folder = folderWith({
    ...library("", "my-wire", "[features]\nx = []"),
    "build.rs": script(rest),
    "src/lib.rs": LIB,
    "variants.txt": "Ping, Pong",
    "notes.txt": "",
  });
  const env = {
    PATH: process.env.PATH,
    HOME: process.env.HOME,
    RUSTUP_TOOLCHAIN: process.env.RUSTUP_TOOLCHAIN,
    RUSTUP_HOME: process.env.RUSTUP_HOME,
  };
  const unset = Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined]));
  stdoutOf("cargo", ["check", "--quiet", "--offline", ...args], { cwd: folder, env: { ...unset, ...env } });
  appendFileSync(join(folder, "src/lib.rs"), MATCHES);
  return {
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
  const { missing, touch } = built("", "--release", "--features=x", "--target=host-tuple");
  const settings = { features: ["x"], target: "host-tuple" };
  expect(missing(settings)).toEqual(FOUND);
  touch(name);
  expect(missing(settings)).toEqual([]);
});
