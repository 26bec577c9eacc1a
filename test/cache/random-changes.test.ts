// Random changes between runs of the real command. CACHE_STEPS sets how many, and CACHE_SEED which.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, LAUNCHER, nevermiss } from "../support/command";
import { Dice } from "../support/dice";

const STEPS = Number(process.env.CACHE_STEPS ?? 5);
const SEED = Number(process.env.CACHE_SEED ?? 1);

const manifest = (name, version, rest = "") => `[package]\nname = "${name}"\nversion = "${version}"\n${rest}`;
const lock = (version) =>
  `version = 4\n[[package]]\nname = "app"\nversion = "0.1.0"\ndependencies = ["dep"]\n[[package]]\nname = "dep"\nversion = "${version}"\nsource = "registry+https://github.com/rust-lang/crates.io-index"\n`;
const app = (edition, more) =>
  manifest("app", "0.1.0", `edition = "${edition}"\n[dependencies]\ndep = "1"\n[features]\nwide = []\n${more}`);
const shapes = (variants, top, comment = "") =>
  `${comment}pub enum Shape { ${variants}, #[cfg(feature = "wide")] Wide, #[cfg(extra)] Extra }\npub const fn top() -> u8 { ${top} }\n`;
const onShape = (arms) => `use crate::shapes::Shape;\npub fn f(s: Shape) { match s { ${arms} } }\n`;
const REGISTRY = "home/registry/src/index.crates.io-0";

/** The contents that each file takes turns to have. Undefined is no file. */
const CONTENTS = {
  "app/Cargo.toml": [
    app(2021, ""),
    app(2021, 'default = ["wide"]'),
    app(2018, '[lints.rust]\nunreachable_patterns = "deny"'),
    "[",
  ],
  "app/Cargo.lock": [lock("1.0.0"), lock("1.1.0"), undefined],
  "app/src/lib.rs": ["mod shapes; mod a; mod b; mod c;", "mod shapes; mod a; mod b; #[cfg(any())] mod c;"],
  "app/src/shapes.rs": [
    shapes("A", 9),
    shapes("A", 8),
    shapes("A, B", 9),
    shapes("A, B", 9, "// Moved.\n"),
    shapes("A", "9 {"),
    undefined,
  ],
  "app/src/shapes/mod.rs": [undefined, shapes("A, C", 10)],
  "app/src/a.rs": [onShape("Shape::A => {}"), onShape("Shape::A => {} Shape::A => {}"), onShape("_ => {}"), undefined],
  "app/src/b.rs": ["const N: u8 = crate::shapes::top();\npub fn f(n: u8) { match n { ..=N => {} 10.. => {} } }"],
  "app/src/c.rs": ["pub fn f(d: dep::D) { match d { dep::D::Old => {} } }", "pub fn f(d: dep::D) { match d {} }"].map(
    (f) => `${f}\npub fn g(b: bool) { match b { _ => {} } }`,
  ),
  [`${REGISTRY}/dep-1.0.0/Cargo.toml`]: [manifest("dep", "1.0.0")],
  [`${REGISTRY}/dep-1.0.0/src/lib.rs`]: ["pub enum D { Old, One }", "pub enum D { Old, Two }"],
  [`${REGISTRY}/dep-1.1.0/Cargo.toml`]: [manifest("dep", "1.1.0"), undefined],
  [`${REGISTRY}/dep-1.1.0/src/lib.rs`]: ["pub enum D { Old, New }"],
};
const FLAGS = [["--features", "wide"], ["--cfg", "extra"], ["-A", "unreachable_patterns"], ["src/b.rs"]];

test("whatever changes between runs, and whatever befalls them, the cached result is the fresh one", {
  timeout: 0,
}, async () => {
  const dice = new Dice(SEED);
  const folder = folderWith();
  const cwd = join(folder, "app");
  const cache = join(folder, "cache", "nevermiss");
  const env = { XDG_CACHE_HOME: dirname(cache), CARGO_HOME: join(folder, "home") };
  const put = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    if (content === undefined) rmSync(join(folder, name), { force: true });
    else writeFileSync(join(folder, name), content);
  };
  const change = () => {
    const name = dice.pick(Object.keys(CONTENTS).filter((each) => CONTENTS[each].length > 1));
    put(name, dice.chance(25) ? CONTENTS[name][0] : dice.pick(CONTENTS[name]));
  };
  const start = (args) =>
    spawn(process.execPath, [LAUNCHER, ...args], { cwd, env: { ...process.env, ...env }, stdio: "ignore" });
  const MISHAPS = [
    async function killedMidway(args) {
      const child = start(args);
      const timer = setTimeout(() => child.kill("SIGKILL"), dice.below(300));
      await once(child, "exit");
      clearTimeout(timer);
    },
    async function twoAtOnceDuringAChange(args) {
      const ends = [start(args), start(args)].map((child) => once(child, "exit"));
      await new Promise((resolve) => setTimeout(resolve, dice.below(300)));
      change();
      await Promise.all(ends);
    },
    function damaged() {
      const path = join(cache, dice.pick(readdirSync(cache)));
      const bytes = readFileSync(path);
      bytes[dice.below(bytes.length)] ^= 1;
      writeFileSync(path, dice.chance(50) ? bytes : bytes.subarray(0, dice.below(bytes.length)));
    },
  ];
  for (const [name, [first]] of Object.entries(CONTENTS)) put(name, first);

  const first = nevermiss(["check", "--no-cache"], cwd, env);
  expect([first.stdout.includes("D::One"), existsSync(cache)]).toEqual([true, false]);
  expect([nevermiss(["check"], cwd, env), readdirSync(cache).length]).toEqual([first, 1]);
  for (let step = 0; step < STEPS; step++) {
    const args = ["check", "--format", "json", ...(dice.chance(30) ? dice.pick(FLAGS) : [])];
    dice.several(1, 2, change);
    if (step % 2 === 1) await MISHAPS[(step >> 1) % MISHAPS.length](args);
    const threads = { NEVERMISS_THREADS: dice.chance(15) ? "2" : "1" };
    const cached = nevermiss(args, cwd, { ...env, ...threads });
    expect(cached, `seed ${SEED}, step ${step}`).toEqual(nevermiss([...args, "--no-cache"], cwd, env));
  }
});
