import { afterEach, expect, test, vi } from "vitest";
import { Progress } from "../../server/src/cli/progress";

afterEach(() => vi.restoreAllMocks());

test("progress shows only once a run is long", () => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const progress = new Progress(9);
  progress.show("Checking", 1);
  clock.mockReturnValue(10_000);
  progress.show("Checking", 2);
  progress.show("Checking", 3);
  expect(write.mock.calls).toEqual([[expect.stringContaining("Checking: 2 of 9 files")]]);
});
