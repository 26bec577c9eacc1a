import { expect, test } from "vitest";
import { allPlatforms, hostPlatform, platformNamed } from "../../server/src/project/platforms";

test("a platform decides its own keys, and leaves the others unknown", () => {
  const options = platformNamed("thumbv6m-none-eabi")?.options;
  expect(options?.("target_pointer_width", "32")).toBe(true);
  expect(options?.("target_env", "")).toBe(true);
  expect(options?.("target_has_atomic", "8")).toBe(false);
  expect(options?.("target_family", "")).toBe(false);
  expect(options?.("unix", undefined)).toBe(false);
  expect(options?.("target_feature", "neon")).toBeUndefined();
  expect(options?.("feature", "std")).toBeUndefined();
});

test("a name that is no target gives none", () => {
  expect(platformNamed("constructor")).toBeUndefined();
  expect(hostPlatform("sunos", "mips")).toBeUndefined();
  expect(hostPlatform("darwin", "arm64")?.triple).toBe("aarch64-apple-darwin");
});

test("no platform is both unix and windows", () => {
  const families = allPlatforms().map(
    ({ options }) => `${options("unix", undefined)} ${options("windows", undefined)}`,
  );
  expect(new Set(families)).toEqual(new Set(["true false", "false true", "false false"]));
});
