import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { COMPLETE, MISSING, UNREACHABLE } from "../lsp/sources";
import { folderWith, LAUNCHER, MANIFEST, nevermiss } from "../support/command";

function check(files, ...flags: string[]) {
  const { status, stdout, stderr } = nevermiss(["check", "--format", "json", ...flags], folderWith(files));
  const { diagnostics, stats } = JSON.parse(stdout);
  return {
    status,
    stderr,
    stats,
    diagnostics,
    findings: diagnostics.map(({ severity, code }) => `${severity} ${code}`),
  };
}

test("the JSON has rustc's positions and witnesses, whatever marks and line ends the file has", () => {
  const { status, diagnostics, stats } = check({
    "src/a.rs": `\ufeff/*🦀*/\t${MISSING}`.replace("\n", "\r\n"),
    "empty.rs": "",
  });
  expect(diagnostics).toMatchObject([
    {
      file: "src/a.rs",
      line: 1,
      column: 29,
      endLine: 1,
      endColumn: 30,
      code: "E0004",
      severity: "error",
      missing: ["false"],
    },
  ]);
  expect(stats).toEqual({ files: 2, matches: 1, checked: 1, presumed: 0 });
  expect(status).toBe(1);
});

test("the last flag that names a lint sets its level, and only errors fail the run", () => {
  const files = { "a.rs": UNREACHABLE };
  expect(check(files, "-A", "unused", "-D", "unreachable-patterns")).toMatchObject({
    status: 1,
    findings: ["error unreachable_patterns"],
  });
  expect(check(files, "-Dunreachable_patterns", "-W", "unreachable_patterns")).toMatchObject({
    status: 0,
    findings: ["warning unreachable_patterns"],
  });
  expect(check(files, "-D", "warnings")).toMatchObject({ status: 1, findings: ["error unreachable_patterns"] });
});

test("an undecided match is counted, and listed on request", () => {
  const folder = folderWith({ "a.rs": `${COMPLETE}fn g() { match far::away() { 0..=255 => {} } }` });
  expect(nevermiss(["check"], folder).stdout).toBe(
    "Checked 1 of 2 matches in 1 file: no findings. `-W unchecked_match` lists the others.\n",
  );
  expect(nevermiss(["check", "-W", "unchecked_match"], folder).stdout).toMatch(
    /^warning\[unchecked_match\].*\n --> a\.rs:2:/,
  );
});

test("--features and --cfg decide what is there", () => {
  const files = {
    "Cargo.toml": `${MANIFEST}[features]\na = []\nb = []\n`,
    "src/lib.rs": 'enum E { A, #[cfg(all(feature = "b", mode = "x"))] B }\nfn f(e: E) { match e { E::A => {} } }',
  };
  expect(check(files).findings).toEqual([]);
  expect(check(files, "--cfg", 'mode="x"').findings).toEqual(["warning broken_configuration"]);
  expect(check(files, "--cfg", 'mode="x"', "--features", "a,b").findings).toEqual(["error E0004"]);
});

test("--edition applies to a file outside a package", () => {
  const files = { "a.rs": "enum E { A, B }\nmod m { use E; fn f(e: E) { match e { E::A => {} } } }" };
  expect(check(files, "--edition", "2015").findings).toEqual(["error E0004"]);
  expect(check(files).findings).toEqual([]);
});

test("what cannot be read gets one line each, the rest is checked, and the status is 2", () => {
  const files = {
    "Cargo.toml": "[package\n",
    "src/lib.rs": MISSING,
    "src/other.rs": "",
    "src/wide.rs": Buffer.from(`\ufeff${COMPLETE}`, "utf16le"),
  };
  const { status, stderr, findings } = check(files, ".", "nowhere.rs");
  expect(stderr.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/^error: Cargo\.toml:\d+:\d+: /),
    "error: nowhere.rs: cannot be read: no such file or directory",
    expect.stringMatching(/^error: src\/wide\.rs: .*UTF-16/),
  ]);
  expect({ status, findings }).toEqual({ status: 2, findings: ["error E0004"] });
});

test("threads change nothing in the output", () => {
  const folder = folderWith(
    Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`m${index}.rs`, index % 2 ? MISSING : UNREACHABLE])),
  );
  const alone = nevermiss(["check"], folder);
  expect(alone.stdout).toContain("Checked 60 of 60 matches in 60 files: 30 errors, 30 warnings.");
  expect(nevermiss(["check", "--no-cache"], folder, { NEVERMISS_THREADS: "3" })).toEqual(alone);
});

test("a long chain does not overflow the stack", () => {
  const files = { "a.rs": `fn f(n: u32) -> u32 { match n${" | n".repeat(20_000)} { 0 => 0 } }` };
  expect(check(files)).toMatchObject({ status: 1, stderr: "", findings: ["error E0004"] });
});

test("a closed pipe is no crash", async () => {
  const child = spawn(process.execPath, [LAUNCHER, "check"], { cwd: folderWith({ "a.rs": MISSING }) });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  expect({ stderr, status }).toEqual({ stderr: [], status: 1 });
});

test.each([
  ["check --frmat json", "Did you mean --format?"],
  ["check --format xml", "human, json, github, sarif"],
  ["check --edition 2020", "2015, 2018, 2021, 2024"],
  ["check --cfg all(a)", "or not(..) of either"],
  ["check -W unchecked", "the nearest is `unchecked_match`"],
  ["check -A e0004", "its level cannot be changed"],
  ["check --unsafe-fixes", "without --fix"],
  ["explain E10000", "there is no code `E10000`; the nearest is `E00"],
  ["lsp --socket=1", "unknown option"],
  ["chek", "Did you mean check?"],
])("`%s` is refused", (line, message) => {
  expect(nevermiss(line.split(" "))).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.each([
  ["--version", `nevermiss ${version}`],
  ["check --help", "--unsafe-fixes"],
  ["explain e0004", "# E0004\n"],
  ["explain", "\nunchecked_match "],
])("`%s` is answered", (line, answer) => {
  expect(nevermiss(line.split(" "))).toEqual({ status: 0, stdout: expect.stringContaining(answer), stderr: "" });
});
