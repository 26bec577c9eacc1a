import { readdirSync } from "node:fs";
import { join, relative } from "node:path";

/** What an analysis says of the files that a crate's targets reach, and its own faults. Files are relative to the crate. */
export function reportOn(crate, analysis) {
  const reports = readdirSync(crate, { recursive: true })
    .filter((name) => name.endsWith(".rs"))
    .map((name) => join(crate, name))
    .filter((path) => !analysis.reasonToSkip(path))
    .map((path) => ({ path, ...analysis.check(path) }));
  const diagnostics = reports
    .flatMap(({ path, diagnostics, inMacros }) => [...diagnostics.map((each) => ({ ...each, path })), ...inMacros])
    .map(({ path, ...each }) => {
      const line = analysis.text(path).slice(0, each.start).split("\n").length;
      return { ...each, file: relative(crate, path), line };
    });
  return { diagnostics, faults: reports.flatMap(({ failures }) => failures) };
}

export const placeOf = ({ file, line }) => `${file}:${line}`;
