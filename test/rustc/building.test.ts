// `nevermiss cargo` and `nevermiss lower`, with cargo and rustc as the judges.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fetchCrate } from "../../scripts/corpus/fetch.mjs";
import { run, STABLE, UNSTABLE } from "../../scripts/toolchain.mjs";
import { randomArithmetic } from "../stable/random-arithmetic";
import { folderWith, LAUNCHER, MANIFEST, nevermiss, ROOT } from "../support/command";
import { Dice } from "../support/dice";

const PLAIN = { ...STABLE, CARGO_TERM_COLOR: "never" };

const lowered = (args: string, cwd: string, env = {}) =>
  nevermiss(["cargo", ...args.split(" ")], cwd, { ...PLAIN, ...env });

const plain = (args: string, cwd: string, env = {}) =>
  run("cargo", args.split(" "), { cwd, env: { ...PLAIN, ...env } });

function copyOf(path: string) {
  const folder = folderWith();
  cpSync(join(ROOT, path), folder, { recursive: true, filter: (each) => !each.endsWith("target") });
  return folder;
}

const program = (main: string, more = {}) => folderWith({ "Cargo.toml": MANIFEST, "src/main.rs": main, ...more });

test("the example runs alike in debug and release, without a warning", () => {
  const folder = copyOf("examples/chip8");
  const debug = lowered("run -q", folder);
  expect(debug).toEqual({ status: 0, stdout: expect.stringContaining("v0 = 109 after 161 steps"), stderr: "" });
  expect(lowered("run -q --release", folder)).toEqual(debug);
  for (const args of ["test", "test --release"]) {
    const { status, stdout } = lowered(args, folder);
    expect([status, stdout.match(/\d+ passed/g)]).toEqual([0, ["4 passed", "0 passed", "1 passed"]]);
  }
  for (const args of ["clippy -q --all-targets -- -D warnings", "fmt --check"]) {
    expect(lowered(args, folder)).toEqual({ status: 0, stdout: "", stderr: "" });
  }
  expect(plain("check", folder).status).not.toBe(0);
});

test.each([2021, 2024])("lowered patterns do what rustc does with its gates open, in edition %i", (edition) => {
  const folder = copyOf("test/stable/tour");
  writeFileSync(join(folder, "Cargo.toml"), MANIFEST.replace("2021", String(edition)));
  const { status, stdout } = plain("run -q", folder, UNSTABLE);
  expect(status).toBe(0);
  expect(lowered("run -q", folder)).toEqual({ status, stdout, stderr: "" });
});

test("random arithmetic under `on` and `off` does what `-C overflow-checks` does, whatever the profile", () => {
  const withAttribute = randomArithmetic(new Dice(Number(process.env.SEED ?? 1)), Number(process.env.FUNCTIONS ?? 60));
  const profile = (checks: boolean) => ({
    CARGO_PROFILE_DEV_OVERFLOW_CHECKS: String(checks),
    CARGO_PROFILE_DEV_DEBUG: "0",
  });
  const [checked, wrapped] = [true, false].map((checks) => {
    const expected = plain("run -q", program(withAttribute("")), profile(checks));
    const actual = lowered(
      "run -q",
      program(withAttribute(`#[overflow_checks(${checks ? "on" : "off"})]`)),
      profile(!checks),
    );
    expect([expected.stderr, actual.stderr]).toEqual(["", ""]);
    const lines = actual.stdout.split("\n");
    expect(
      expected.stdout
        .split("\n")
        .filter((line, index) => line !== lines[index])
        .slice(0, 5),
    ).toEqual([]);
    return expected.stdout;
  });
  expect(checked).not.toBe(wrapped);
});

test("a panic names the user's file and line, and a cast overflows only where `on` is written", () => {
  const folder = program(
    `#![feature(value_range_analysis)]
mod narrow;
fn main() {
    let n = std::hint::black_box(300u32);
    println!("{} {}", n as u8, std::num::Wrapping(u32::MAX) + std::num::Wrapping(n));
    narrow::byte(n);
}
`,
    { "src/narrow.rs": "#![overflow_checks(on)]\n\npub fn byte(n: u32) -> u8 {\n    n as u8\n}\n" },
  );
  const { status, stdout, stderr } = lowered("run -q --release", folder);
  expect([status, stdout]).toEqual([101, "44 299\n"]);
  expect(stderr).toMatch(/panicked at src\/narrow\.rs:4:\d+:\nattempt to cast with overflow/);
});

describe("a workspace", () => {
  const manifest = (name: string, rest = "") => MANIFEST.replace("sample", name) + rest;
  const workspace = () =>
    folderWith({
      "notes.txt": "from above",
      "outside/Cargo.toml": manifest("outside"),
      "outside/src/lib.rs": "pub const HALF: f32 = 0x1p-1;\npub const FILE: &str = file!();\n",
      "ws/Cargo.toml": '[workspace]\nmembers = ["app", "member"]\nresolver = "2"\n',
      "ws/member/Cargo.toml": manifest("member"),
      "ws/member/src/lib.rs": "#[macro_export]\nmacro_rules! double { ($x:expr) => { $x * 0x1p1 } }\n",
      "ws/app/Cargo.toml": manifest(
        "app",
        '[dependencies]\nmember.path = "../member"\noutside.path = "../../outside"\n',
      ),
      "ws/app/build.rs": 'fn main() { println!("cargo:rustc-env=BUILT={}", 0x1p3); }\n',
      "ws/app/src/main.rs": `fn main() {
    let args: Vec<_> = std::env::args().skip(1).collect();
    println!("{} {} {} {args:?}", member::double!(outside::HALF), env!("BUILT"), include_str!("../../../notes.txt"));
    println!("{}\\n{}\\n{}", file!(), outside::FILE, std::env::current_dir().unwrap().display());
    std::process::exit(7);
}
`,
    });

  test("runs with its dependencies, build script and included files, and is rebuilt only where it changed", () => {
    const folder = workspace();
    const app = join(folder, "ws/app");
    const first = lowered("run -- --help", app);
    const paths = `app/src/main.rs\n${join(folder, "outside/src/lib.rs")}\n${app}\n`;
    expect([first.status, first.stdout]).toEqual([7, `1 8 from above ["--help"]\n${paths}`]);

    const rebuilt = () => lowered("build", app).stderr.match(/(?<=Compiling )\w+/g);
    expect(rebuilt()).toBeNull();
    writeFileSync(
      join(folder, "ws/member/src/lib.rs"),
      "#[macro_export]\nmacro_rules! double { ($x:expr) => { $x } }\n",
    );
    expect(rebuilt()).toEqual(["member", "app"]);
  });

  test("is written out so that plain cargo builds it", () => {
    const folder = workspace();
    expect(nevermiss(["lower", "ws", "--out", "out"], folder).status).toBe(0);
    expect(plain("run -q -p app", join(folder, "out/ws")).stdout).toMatch(/^1 8 from above/);
  });
});

test("rustc's own errors name the user's file and line, with cargo's status", () => {
  const { status, stderr } = lowered("build", program("fn main() {\n    let _: u8 = 0x1p1;\n}\n"));
  expect(status).toBe(101);
  expect(stderr).toContain("--> src/main.rs:2:17");
});

test("a signal reaches the program, and the command ends by it", async () => {
  const folder = program('fn main() { println!("ready"); std::thread::sleep(std::time::Duration::from_secs(600)); }');
  const child = spawn(process.execPath, [LAUNCHER, "cargo", "run", "-q"], { cwd: folder });
  await once(child.stdout, "data");
  child.kill("SIGTERM");
  // The output closes only when the program has ended too.
  expect(await once(child, "close")).toEqual([null, "SIGTERM"]);
});

test("a published crate passes its tests, unchanged and with all its arithmetic lowered", () => {
  const folder = fetchCrate("adler2", "2.0.1", folderWith());
  const passed = ({ status, stdout }) => [status, stdout.match(/\d+ passed/g)];
  const expected = passed(plain("test", folder));
  expect(expected[0]).toBe(0);
  expect(passed(lowered("test", folder))).toEqual(expected);

  const root = join(folder, "src/lib.rs");
  writeFileSync(root, `#![overflow_checks(off)]\n${readFileSync(root, "utf8")}`);
  expect(passed(lowered("test", folder))).toEqual(expected);
  expect(readFileSync(join(folder, "target/nevermiss/.lowered/build/src/algo.rs"), "utf8")).toContain("wrapping_add");
});
