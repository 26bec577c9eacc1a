// Each folder of test/projects is a package or a workspace. Its `.cargo-home` stands in for what Cargo would fetch.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { analyse, checkDiagnostics } from "./support/analysis";

const folder = join(__dirname, "projects");

function filesOf(project) {
  const pathOf = (name) => join(folder, project, name);
  const names = readdirSync(join(folder, project), { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(pathOf(name)).isFile());
  return Object.fromEntries(files.map((name) => [name, readFileSync(pathOf(name), "utf8")]));
}

afterEach(() => vi.restoreAllMocks());

test.each(readdirSync(folder))("%s has the findings that it is annotated with", (project) => {
  checkDiagnostics(filesOf(project), {}, { bothWays: true });
});

function checkInSlices(project, sliceMs) {
  const { analysis, paths } = analyse(filesOf(project));
  let pauses = 0;
  const reports = paths.map((path) => {
    for (const steps = analysis.checkInSteps(path, sliceMs); ; pauses++) {
      const { done, value } = steps.next();
      if (done) return { ...value, fixables: undefined };
    }
  });
  return { reports, pauses };
}

test("they have the same ones when their checks are broken off at every chance", () => {
  // With time standing still, a slice of no length is over at its first progress.
  vi.spyOn(performance, "now").mockReturnValue(0);
  let interruptions = 0;
  for (const project of readdirSync(folder)) {
    const [whole, sliced] = [checkInSlices(project, undefined), checkInSlices(project, 0)];
    expect(sliced.reports, project).toEqual(whole.reports);
    interruptions += sliced.pauses - whole.pauses;
  }
  expect(interruptions).toBeGreaterThan(20);
});
