import { join } from "node:path";
import { expect, test } from "vitest";
import { cargoDiagnostics, primarySpan } from "../../scripts/toolchain.mjs";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { SETTINGS, UNUSED_PACKAGE } from "../configurations/unused-cases";
import { lineAt } from "../support/analysis";
import { folderWith } from "../support/command";

test("rustc warns of each finding under its command, and of nothing else with any features", () => {
  const folder = folderWith(UNUSED_PACKAGE);
  const warningsOf = (args) => {
    const { status, diagnostics } = cargoDiagnostics(args, { cwd: folder });
    expect(status).toBe(0);
    return diagnostics
      .filter(({ code }) => /^unused_(imports|variables)$/.test(code?.code))
      .map((each) => `${primarySpan(each).file_name}:${primarySpan(each).line_start} ${each.code.code}`);
  };
  const analysis = new Analysis(diskFileSystem, { ...SETTINGS, workingFolder: folder }, process.env);
  const ours = Object.entries<string>(UNUSED_PACKAGE)
    .filter(([file]) => file.endsWith(".rs"))
    .flatMap(([file, text]) =>
      analysis.check(join(folder, file)).diagnostics.map(({ start, cause, command }) => ({
        warning: `${file}:${lineAt(text, start)} ${cause}`,
        command,
      })),
    );
  for (const { warning, command } of ours) expect(warningsOf(command.split(" ").slice(1))).toContain(warning);
  const all = ["", "a", "b", "a,b", "c", "b,c"].flatMap((features) =>
    warningsOf(["check", "--no-default-features", "--features", features]),
  );
  expect(new Set(ours.map(({ warning }) => warning))).toEqual(new Set(all));
});
