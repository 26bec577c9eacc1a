import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/command";

test("a compile cache that is foreign, stale or missing is passed over", () => {
  const folder = folderWith({ "package.json": "{}" });
  symlinkSync(join(ROOT, "grammar"), join(folder, "grammar"));
  for (const name of ["nevermiss.js", "cli.js", "cli.cache"]) cpSync(join(ROOT, "dist", name), join(folder, name));
  const help = (...flags: string[]) =>
    String(execFileSync(process.execPath, [...flags, join(folder, "nevermiss.js"), "-h"]));
  // V8 takes a cache made under other flags as it does one made by another version.
  expect(help("--no-opt")).toContain("check files and folders");

  const bundle = join(folder, "cli.js");
  const sameLength = readFileSync(bundle, "utf8").replace("check files and", "CHECK files and").replace(/\w\n$/, "-\n");
  writeFileSync(bundle, sameLength);
  expect(help()).toContain("CHECK files and folders");
  rmSync(join(folder, "cli.cache"));
  expect(help()).toContain("CHECK files and folders");
});
