// What we say that stable Rust accepts, it accepts: the results of the rewrites and of the fix, and the example crate.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { ADDED_ARMS } from "../outputs/added-arms";
import { REWRITES } from "../stable/rewrites";
import { actionTitles, applyAction, checkDiagnostics } from "../support/analysis";

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "nevermiss-stable-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** `RUSTC_BOOTSTRAP=-1` closes the gates even on a nightly compiler. */
function run(command, args, cwd) {
  const env = { ...process.env, RUSTC_BOOTSTRAP: "-1", CARGO_TARGET_DIR: join(cwd, "target") };
  const { status, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (error) throw error;
  return { status, stderr };
}

/** Each source is a module of one crate, so that rustc starts once. */
function compile(sources, edition, ...flags) {
  const folder = scratchFolder();
  for (const [index, source] of sources.entries()) writeFileSync(join(folder, `case${index}.rs`), source);
  writeFileSync(join(folder, "lib.rs"), sources.map((_, index) => `pub mod case${index};\n`).join(""));
  const args = ["--crate-type=lib", "--emit=metadata", `--edition=${edition}`, "--check-cfg=cfg(nevermiss, test)"];
  return run("rustc", [...args, ...flags, "lib.rs"], folder);
}

const CLEAN = { status: 0, stderr: "" };

test.each([2021, 2024])("each rewrite compiles without a warning in edition %i", (edition) => {
  const results = REWRITES.map(([, before]) => applyAction(before, "Rewrite as stable Rust"));
  expect(compile(results, edition)).toEqual(CLEAN);
});

test("the dialect's forms do not compile before it", () => {
  const compiling = REWRITES.filter(
    ([, before]) => compile([before.replace("$0", "")], 2021, "--cfg=test").status === 0,
  );
  expect(compiling.map(([name]) => name)).toEqual([]);
});

test("the arms that are added for missing outputs compile", () => {
  const results = ADDED_ARMS.map(([, before]) => applyAction(before, "Add arms for the missing outputs"));
  expect(compile(results, 2021, "-Aunreachable_code")).toEqual(CLEAN);
});

test("the example crate compiles without a warning, and only nevermiss sees a variant that is not produced", () => {
  const folder = scratchFolder();
  cpSync("examples/stable-dialect", folder, { recursive: true, filter: (path) => !path.endsWith("target") });
  const path = join(folder, "src/lib.rs");
  const build = () => run("cargo", ["build", "--offline", "--quiet"], folder);
  const findings = () => new Analysis(diskFileSystem).check(path).diagnostics;
  expect(build()).toEqual(CLEAN);
  expect(findings()).toEqual([]);

  const withHydrogen = readFileSync(path, "utf8")
    .replace("    Electric,\n", "$&    Hydrogen,\n")
    .replace("Self::Electric => 'E',", "$& Self::Hydrogen => 'H',");
  writeFileSync(path, withHydrogen);
  expect(build()).toEqual(CLEAN);
  expect(findings()).toMatchObject([
    { code: "exhaustive_output_missing", severity: "error", missing: ["Fuel::Hydrogen"] },
  ]);
});

const INPUTS = join(__dirname, "../stable/inputs");
const inputNamed = (name) => readFileSync(join(INPUTS, `rewrite-${name}.rs`), "utf8");

test.each([
  ["drops-temporary", 2024, "injective_match", "Rewrite as"],
  ["leaves-dialect", 2021, "#![feature", "Rewrite the whole file"],
])("%s is rewritten, and compiles in edition %i", (name, edition, form, title) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "lib.rs"), applyAction(inputNamed(name).replace(form, "$$0$&"), title));
  const flags = ["--crate-type=lib", "--emit=metadata", `--edition=${edition}`, "--check-cfg=cfg(nevermiss)"];
  expect(run("rustc", [...flags, "lib.rs"], folder)).toEqual(CLEAN);
});

test("a rewritten match is still judged on its range, and a conversion that is refused is not rewritten", () => {
  checkDiagnostics(inputNamed("loses-range-check"));
  const refused = inputNamed("truncates-refused-conversion");
  checkDiagnostics(refused);
  expect(actionTitles(refused.replace("into()", "$$0into()")).filter((title) => title.startsWith("Rewrite"))).toEqual(
    [],
  );
});
