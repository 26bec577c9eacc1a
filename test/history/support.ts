import { readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { expect } from "vitest";
import { GitBaseline } from "../../server/src/git/baseline";
import { commitNamed, repositoryAround } from "../../server/src/git/commit";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { withoutShortcuts } from "../../server/src/support/shortcuts";
import { lineAt } from "../support/analysis";
import { repositoryWith } from "../support/repository";

export function baselineOf(root: string, ref = "HEAD") {
  return new GitBaseline(ref, [commitNamed(repositoryAround(root, diskFileSystem.realPath), ref)], diskFileSystem);
}

/** What `--since HEAD` reports, each as `file:line code missing`. */
export function findingsIn(root: string, { settings = {}, home = join(root, "no-home") } = {}) {
  const analysis = new Analysis(diskFileSystem, settings, { CARGO_HOME: home });
  analysis.compareWith(baselineOf(root), { hidesOldWarnings: true });
  const names = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rs"));
  return names.sort().flatMap((name) => {
    const path = join(root, name);
    const { diagnostics, failures } = analysis.check(path);
    expect(failures).toEqual([]);
    return diagnostics.map(({ start, code, missing = [] }) =>
      [`${name.replaceAll(sep, "/")}:${lineAt(analysis.text(path), start)}`, code, ...missing].join(" "),
    );
  });
}

/** The findings have to be the same with the shortcuts on and off. */
export function since(committed, changes, options = undefined) {
  const root = repositoryWith(committed, changes);
  const findings = findingsIn(root, options);
  expect(withoutShortcuts(() => findingsIn(root, options))).toEqual(findings);
  return findings;
}

export const manifest = (name: string, rest = "") =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}`;
