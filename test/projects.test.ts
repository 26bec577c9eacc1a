import { readdirSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { analyse, checkDiagnostics } from "./support/analysis";
import { filesOfProject, PROJECTS } from "./support/projects";

afterEach(() => vi.restoreAllMocks());

test.each(readdirSync(PROJECTS))("%s has the findings that it is annotated with", (project) => {
  checkDiagnostics(filesOfProject(project), {}, { bothWays: true });
});

function checkInSlices(project, sliceMs) {
  const { analysis, paths } = analyse(filesOfProject(project));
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
  for (const project of readdirSync(PROJECTS)) {
    const [whole, sliced] = [checkInSlices(project, undefined), checkInSlices(project, 0)];
    expect(sliced.reports, project).toEqual(whole.reports);
    interruptions += sliced.pauses - whole.pauses;
  }
  expect(interruptions).toBeGreaterThan(20);
});
