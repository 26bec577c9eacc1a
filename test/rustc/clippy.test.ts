import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diagnosticsOf } from "../../scripts/toolchain.mjs";
import { analyse, lineAt } from "../support/analysis";

test("the wildcard lints are reported where Clippy reports them", () => {
  const source = readFileSync(join(__dirname, "../cases/patterns/clippy-wildcards.rs"), "utf8");
  const theirs = diagnosticsOf(source, { compiler: "clippy-driver", flags: ["-Aclippy::all", "-Aunused"] })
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
