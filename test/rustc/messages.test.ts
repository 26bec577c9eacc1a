// `cargo nevermiss --message-format json` as Cargo runs it, and as the crates that read Clippy's messages read it.
import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { run, stdoutOf } from "../../scripts/toolchain.mjs";
import { library } from "../project/support";
import { folderWith, LAUNCHER, nevermiss, ROOT } from "../support/command";

const TARGET = join(ROOT, ".cache/message-reader");

beforeAll(() => {
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: ROOT });
  stdoutOf("cargo", ["build", "--quiet", "--locked", "--target-dir", TARGET], {
    cwd: join(__dirname, "message-reader"),
  });
}, 1_200_000);

// Bytes, characters and UTF-16 units all differ here.
const SOURCE = `\ufeff// é🦀
pub const /* 🦀 */ THIRD: f32 = 0.333333333333;
pub enum Light { Red, Green }
pub fn f(light: Light) {
    match /* 日本 */ light {
        Light::Red => {}
    }
}
`.replaceAll("\n", "\r\n");

const workspace = () =>
  folderWith({
    "Cargo.toml": '[workspace]\nmembers = ["crates/*"]\nresolver = "2"',
    ...library("crates/one", "my-lib"),
    "crates/one/src/lib.rs": SOURCE,
  });

function messagesOf(subcommand, folder) {
  const bin = folderWith();
  symlinkSync(LAUNCHER, join(bin, "cargo-nevermiss"));
  const env = { PATH: bin + delimiter + process.env.PATH };
  const options = { cwd: join(folder, "crates/one/src"), env };
  return run("cargo", [subcommand, "--offline", "--message-format=json"], options).stdout;
}

test.each([
  [[], ["--fix"]],
  [["--all"], ["--fix", "--unsafe-fixes"]],
])("cargo_metadata parses them, and rustfix %j does what %j does", (filter, flags) => {
  const [theirs, ours] = [workspace(), workspace()];
  const options = { cwd: theirs, input: messagesOf("nevermiss", theirs), encoding: "utf8" } as const;
  const id = `path+file://${theirs}/crates/one#my-lib@1.0.0`;
  expect(execFileSync(join(TARGET, "debug/message-reader"), filter, options).trim().split("\n")).toEqual([
    `${id} my_lib Warning excessive_precision`,
    `${id} my_lib Error E0004`,
    "success: false",
  ]);
  nevermiss(["check", ...flags], ours);
  const [applied, fixed] = [theirs, ours].map((folder) => readFileSync(join(folder, "crates/one/src/lib.rs"), "utf8"));
  expect(applied).toBe(fixed);
  expect(applied).not.toBe(SOURCE);
});

test("an error that rustc shares has the package, the target and the span that Cargo gives it", () => {
  const folder = workspace();
  const [ours, cargos] = ["nevermiss", "check"].map((subcommand) => {
    const messages = messagesOf(subcommand, folder)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const { message, ...origin } = messages.find(({ message }) => message?.code?.code === "E0004");
    return { origin, span: message.spans.find((span) => span.is_primary) };
  });
  expect(ours).toEqual(cargos);
});
