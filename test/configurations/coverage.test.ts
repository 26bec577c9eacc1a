import { expect, test } from "vitest";
import { folderWith, nevermiss } from "../support/command";
import { FEATURES, isOnLinux, manifest } from "./packages";

const WORKSPACE = {
  "Cargo.toml": '[workspace]\nmembers = ["p", "q"]\nresolver = "2"',
  "p/Cargo.toml": manifest("p", FEATURES),
  "p/src/lib.rs": "mod sys;",
  "p/src/sys.rs": "#[cfg(windows)] pub fn f() {}",
  "q/Cargo.toml": manifest("q", "[features]\na = []"),
  "q/src/main.rs": "fn main() {}",
};

test.runIf(isOnLinux)("the closing line and the stats count the features and targets, from the cache too", () => {
  const folder = folderWith(WORKSPACE);
  const closing = "Checked 0 of 0 matches in 3 files: no findings. Covered 4 features and 2 targets, but not types.\n";
  expect(nevermiss(["check"], folder).stdout).toBe(closing);
  expect(nevermiss(["check", "p/src/sys.rs"], folder).stdout).toContain("Covered 3 features and at least 1 target");
  expect(JSON.parse(nevermiss(["check", "--format=json"], folder).stdout).stats).toMatchObject({
    features: 4,
    targets: 2,
  });
});

test("nothing is said to be covered where other configurations are not reported", () => {
  const { stdout } = nevermiss(["check", "-A", "broken_configuration"], folderWith(WORKSPACE));
  expect(stdout).toBe("Checked 0 of 0 matches in 3 files: no findings.\n");
});
