// Seeded random packages and workspaces are built in every configuration, before and after each kind of fix.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { applyEdits } from "../../server/src/support/span";
import { lineAt } from "../support/analysis";
import { folderWith } from "../support/command";
import { Dice } from "../support/dice";
import { Judge } from "./configurations/judge";
import { type Plan, randomPackage } from "./configurations/packages";

const PLANS: Plan[] = [
  { theme: "patterns" },
  { theme: "patterns", isWorkspace: true },
  { theme: "patterns", onPlatforms: true },
  { theme: "literals", onPlatforms: true },
  { theme: "arithmetic" },
  { theme: "literals", isWorkspace: true },
  { theme: "imports" },
  { theme: "paths", onPlatforms: true },
  { theme: "members" },
  { theme: "members", isWorkspace: true },
  { theme: "crates" },
  { theme: "clashes" },
  { theme: "paths", isWorkspace: true },
  { theme: "imports", isWorkspace: true },
  { theme: "constants", isSmall: true },
  { theme: "extern crates", isSmall: true },
  { theme: "platform parts", onPlatforms: true },
  { theme: "unsafe code", isSmall: true },
];
const PACKAGES = Number(process.env.PACKAGES ?? PLANS.length);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);

const DECLARE = "Declare this configuration unsupported";

const sysroot = mkdtempSync(join(tmpdir(), "nevermiss-sysroot-"));
const totals = { cases: 0, failing: 0, commands: 0, fixes: 0, builds: 0 };
const causes = new Set();
afterAll(() => {
  rmSync(sysroot, { recursive: true });
  console.log(totals, [...causes].sort().join(" "));
});

const isRefusal = ({ message }) => message === "unsupported";
const isDeclared = ({ message }) => message.startsWith("this crate cannot be built");

test.each(Array.from({ length: PACKAGES }, (_, index) => FIRST_SEED + index))("random package %i", (seed) => {
  const dice = new Dice(seed);
  const plan = PLANS[seed % PLANS.length];
  const { files, cases, configurations, triples } = randomPackage(dice, plan);
  const root = folderWith(files);
  const judge = new Judge(root, sysroot);
  const analysis = new Analysis(diskFileSystem, { workingFolder: root });
  const commands = configurations.flatMap((flags) =>
    triples.map((triple) => [
      plan.theme === "arithmetic" ? "build" : "check",
      ...flags,
      ...(triple ? ["--target", triple] : []),
    ]),
  );
  const buildAll = () => {
    totals.builds += commands.length;
    return commands.map((args) => judge.errors(args)).filter((errors) => !errors.some(isRefusal));
  };
  const findingsIn = (file) => {
    const { diagnostics, failures } = analysis.check(join(root, file));
    expect(failures).toEqual([]);
    return diagnostics.filter(({ code, severity }) => code === "broken_configuration" || severity === "error");
  };
  const shown = (file) =>
    [files[file], files[file.replace(/^p\//, "model/")]].filter((text, at, all) => all.indexOf(text) === at).join("");
  const complaints: string[] = [];
  const complain = (file, what) => complaints.push(`${file}: ${what}\n${shown(file)}`);

  const before = buildAll();
  const failing = new Set(before.flat().map(({ file }) => file));
  expect([...failing].filter((file) => !cases.includes(file))).toEqual([]);
  const replayed = new Map();
  // One finding stands for all the clashes of a set of features.
  const mayBeSilent = plan.theme === "clashes" && cases.some((file) => findingsIn(file).length > 0);
  for (const file of cases) {
    const findings = findingsIn(file);
    if (findings.length > 0 ? !failing.has(file) : failing.has(file) && !mayBeSilent)
      complain(file, findings[0]?.message ?? `missed: ${before.flat().find((error) => error.file === file).message}`);
    for (const { cause, code } of findings) causes.add(cause ?? code);
    for (const { command, cause, start } of findings.filter(({ command }) => command)) {
      if (!replayed.has(command)) replayed.set(command, judge.errors(command.split(" ").slice(1)));
      const errors = replayed.get(command);
      const isIt = (error) => error.file === file && error.code === cause && error.line === lineAt(files[file], start);
      if (!errors.some(isIt) || errors.some(isRefusal)) complain(file, `\`${command}\` does not show ${cause}`);
      totals.commands++;
    }
  }
  totals.cases += cases.length;
  totals.failing += failing.size;

  // One fix for each case, chosen at random.
  const fixed = new Map();
  for (const file of cases) {
    const [finding] = findingsIn(file);
    const actions = finding?.command ? analysis.actions(join(root, file), finding) : [];
    const offered = actions.filter(
      ({ diagnostic, title, elsewhere }) =>
        diagnostic?.start === finding.start && !title.startsWith("Allow") && elsewhere.length === 0,
    );
    if (offered.length > 0) fixed.set(file, { ...dice.pick(offered), finding });
  }
  for (const [file, { edits }] of fixed) {
    files[file] = applyEdits(files[file], edits);
    writeFileSync(join(root, file), files[file]);
    analysis.fileChanged(join(root, file));
  }
  const after = fixed.size > 0 ? buildAll() : [];
  for (const [file, { title, finding }] of fixed) {
    const errorsIn = (builds, index) => builds[index].filter((error) => error.file === file);
    const isHarmed = after.some(
      (_, index) => errorsIn(after, index).length > 0 && errorsIn(before, index).length === 0,
    );
    if (isHarmed) complain(file, `"${title}" breaks a configuration that compiled`);
    const left = judge.errors(finding.command.split(" ").slice(1)).filter((error) => error.file === file);
    const isMended =
      title === DECLARE ? left.some(isDeclared) : !left.some(({ code }) => code === "E0004" && finding.cause === code);
    if (!isMended) complain(file, `"${title}" does not mend \`${finding.command}\``);
    totals.fixes++;
  }
  expect(complaints.join("\n"), files[plan.isWorkspace ? "p/Cargo.toml" : "Cargo.toml"]).toBe("");
});
