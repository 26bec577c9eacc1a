import { join } from "node:path";
import { expect, test } from "vitest";
import { cargoDiagnostics, primarySpan } from "../../scripts/toolchain.mjs";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { folderWith } from "../support/command";

const PREDICATES = [
  'feature = "disk-io"',
  'feature = "DISK_IO"',
  'feature = "net"',
  'feature = "undeclared"',
  "unix",
  "not(windows)",
  'target_os = "macos"',
  'target_env = ""',
  'target_has_atomic = "64"',
  'target_pointer_width = "32"',
  "test",
  "debug_assertions",
  "all(alias_0, not(alias_2))",
  "any(alias_14, alias_6)",
  'all(any(unix, windows), not(all(feature = "net", alias_11)))',
];

// Each line lacks an arm, on the condition that its alias is not set.
const LIBRARY = PREDICATES.map(
  (_, n) => `pub fn f${n}(b: bool) { match b { true => {} #[cfg(alias_${n})] false => {} } }`,
);

test("each alias holds just where the real macro sets it, before and after the script has run", () => {
  const folder = folderWith({
    "Cargo.toml": `[package]\nname = "p"\nedition = "2021"\n[features]\ndisk-io = []\nnet = []
      [build-dependencies]\ncfg_aliases = "=0.2.1"`,
    "build.rs": `fn main() { cfg_aliases::cfg_aliases! { ${PREDICATES.map((each, n) => `alias_${n}: { ${each} }`)} } }`,
    "src/lib.rs": LIBRARY.join("\n"),
  });
  const ours = (settings) =>
    new Analysis(diskFileSystem, settings, process.env)
      .check(join(folder, "src/lib.rs"))
      .diagnostics.filter(({ code }) => code === "E0004")
      .map(({ start }) => LIBRARY.join("\n").slice(0, start).split("\n").length);
  for (const features of [[], ["disk-io"], ["net"], ["disk-io", "net"]]) {
    const before = ours({ features });
    const { diagnostics } = cargoDiagnostics(["check", "--features", features.join()], { cwd: folder });
    const lines = diagnostics.filter(({ code }) => code?.code === "E0004").map((each) => primarySpan(each).line_start);
    expect(lines.length).toBeGreaterThan(4);
    expect(before).toEqual(lines.sort((a, b) => a - b));
    expect(ours({ features })).toEqual(before);
  }
});
