// Clippy as the judge of the lints that we take over from it.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyse, lineAt } from "../support/analysis";
import { folderWith } from "../support/command";

test("the wildcard lints are reported where Clippy reports them", () => {
  const source = readFileSync(join(__dirname, "../cases/patterns/clippy-wildcards.rs"), "utf8");
  const flags = "--edition 2021 --crate-type lib --emit metadata --error-format json -A clippy::all -A unused case.rs";
  const cwd = folderWith({ "case.rs": source });
  const { status, stderr } = spawnSync("clippy-driver", flags.split(" "), { cwd, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  const theirs = stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .filter(({ code }) => code?.code.startsWith("clippy::"))
    .map(
      ({ code, spans: [span] }) => `${span.line_start} ${source.slice(span.byte_start, span.byte_end)} ${code.code}`,
    );

  const { analysis, path } = analyse(source);
  const ours = analysis
    .check(path)
    .diagnostics.map(({ start, end, code }) => `${lineAt(source, start)} ${source.slice(start, end)} clippy::${code}`);
  expect(theirs.length).toBeGreaterThan(25);
  expect(ours).toEqual(theirs);
});
