import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { Progress } from "../../server/src/cli/progress";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test.each([
  [true, [[expect.stringContaining("Checking: 2 of 9 files")]]],
  [false, []],
])("progress shows only on a terminal, once a run is long (a terminal: %s)", (isTTY, expected) => {
  const before = process.stderr.isTTY;
  onTestFinished(() => void Object.assign(process.stderr, { isTTY: before }));
  process.stderr.isTTY = isTTY;
  vi.stubEnv("TERM", "xterm");
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const progress = new Progress(9);
  progress.show("Checking", 1);
  clock.mockReturnValue(60_000);
  progress.show("Checking", 2);
  progress.show("Checking", 3);
  expect(write.mock.calls).toEqual(expected);
});
