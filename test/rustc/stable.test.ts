import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diagnosticsOf, run, STABLE } from "../../scripts/toolchain.mjs";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { ADDED_ARMS } from "../outputs/added-arms";
import { REWRITES } from "../stable/rewrites";
import { actionTitles, applyAction, checkDiagnostics } from "../support/analysis";
import { folderWith } from "../support/command";

function complaintsAbout(files, edition, ...more) {
  const flags = ["--check-cfg=cfg(nevermiss, test)", ...more];
  return diagnosticsOf(files, { edition, flags, env: STABLE });
}

/** Each source is a module of one crate, so that rustc starts once. */
function compile(sources, edition, ...flags) {
  const modules = Object.fromEntries(sources.map((source, index) => [`case${index}.rs`, source]));
  const root = sources.map((_, index) => `pub mod case${index};\n`).join("");
  return complaintsAbout({ ...modules, "lib.rs": root }, edition, ...flags);
}

test.each([2021, 2024])("each rewrite compiles without a warning in edition %i", (edition) => {
  const results = REWRITES.map(([, before]) => applyAction(before, "Rewrite as stable Rust"));
  expect(compile(results, edition)).toEqual([]);
});

test("the dialect's forms do not compile before it", () => {
  const compiling = REWRITES.filter(([, before]) =>
    compile([before.replace("$0", "")], 2021, "--cfg=test").every(({ level }) => level !== "error"),
  );
  expect(compiling.map(([name]) => name)).toEqual([]);
});

test("the arms that are added for missing outputs compile", () => {
  const results = ADDED_ARMS.map(([, before]) => applyAction(before, "Add arms for the missing outputs"));
  expect(compile(results, 2021, "-Aunreachable_code")).toEqual([]);
});

test("the example crate compiles without a warning, and only nevermiss sees a variant that is not produced", () => {
  const folder = folderWith();
  cpSync("examples/stable-dialect", folder, { recursive: true, filter: (path) => !path.endsWith("target") });
  const path = join(folder, "src/lib.rs");
  const build = () =>
    run("cargo", ["build", "--offline", "--quiet", "--target-dir=target"], { cwd: folder, env: STABLE });
  const findings = () => new Analysis(diskFileSystem).check(path).diagnostics;
  expect(build()).toMatchObject({ status: 0, stderr: "" });
  expect(findings()).toEqual([]);

  const withHydrogen = readFileSync(path, "utf8")
    .replace("    Electric,\n", "$&    Hydrogen,\n")
    .replace("Self::Electric => 'E',", "$& Self::Hydrogen => 'H',");
  writeFileSync(path, withHydrogen);
  expect(build()).toMatchObject({ status: 0, stderr: "" });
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
  expect(complaintsAbout(applyAction(inputNamed(name).replace(form, "$$0$&"), title), edition)).toEqual([]);
});

test("a rewritten match is still judged on its range, and a conversion that is refused is not rewritten", () => {
  checkDiagnostics(inputNamed("loses-range-check"));
  const refused = inputNamed("truncates-refused-conversion");
  checkDiagnostics(refused);
  expect(actionTitles(refused.replace("into()", "$$0into()")).filter((title) => title.startsWith("Rewrite"))).toEqual(
    [],
  );
});
