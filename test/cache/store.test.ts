import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { cacheFolder, Store } from "../../server/src/cache/store";
import { folderWith } from "../support/command";

const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

test("a value comes back under its own key alone", () => {
  const folder = join(folderWith(), "not", "yet");
  new Store(folder, ["build 1"]).save({ a: 1 });
  expect([1, 2].map((build) => new Store(folder, [`build ${build}`]).load())).toEqual([{ a: 1 }, undefined]);
});

test.each([
  ["cut short", (path) => writeFileSync(path, readFileSync(path).subarray(0, -1))],
  ["changed but well-formed", (path) => writeFileSync(path, readFileSync(path, "utf8").replace("[1000]", "[1001]"))],
  ["empty", (path) => writeFileSync(path, "")],
  ["a folder", (path) => rmSync(path) ?? mkdirSync(path)],
  [
    "another key's",
    (path) => {
      const other = folderWith();
      new Store(other, "other").save([1000]);
      copyFileSync(filesIn(other)[0], path);
    },
  ],
])("a file that is %s holds nothing", (_, damage) => {
  const folder = folderWith();
  const store = new Store(folder, "key");
  store.save([1000]);
  damage(filesIn(folder)[0]);
  expect(store.load()).toBeUndefined();
  store.save([2]);
  expect(filesIn(folder)).toHaveLength(1);
});

test("a folder that cannot be made loses the value in silence", () => {
  const store = new Store(join(folderWith({ file: "" }), "file", "cache"), "key");
  store.save(1);
  expect(store.load()).toBeUndefined();
});

test.each([
  { bytes: 2500, files: 100 },
  { bytes: 1e6, files: 2 },
])("past %o, what was used longest ago goes, and nothing that is not ours", (bounds) => {
  const folder = folderWith({ theirs: "x".repeat(5000) });
  const [a, b, c] = ["a", "b", "c"].map((key) => new Store(folder, key, bounds));
  for (const store of [a, b]) store.save("x".repeat(1000));
  for (const path of filesIn(folder)) utimesSync(path, 1000, 1000);
  a.load();
  c.save("x".repeat(1000));
  expect([a, b, c].map((store) => store.load() !== undefined)).toEqual([true, false, true]);
  expect(readdirSync(folder)).toContain("theirs");
});

test("the folder follows XDG_CACHE_HOME if that is absolute, and otherwise the platform", () => {
  const [xdg, local] = [resolve("/xdg"), resolve("/local")];
  expect(cacheFolder({ XDG_CACHE_HOME: xdg }, "darwin")).toBe(join(xdg, "nevermiss"));
  expect(cacheFolder({ XDG_CACHE_HOME: "relative", LOCALAPPDATA: local }, "win32")).toBe(join(local, "nevermiss"));
  expect(cacheFolder({}, "linux")).toContain(join(".cache", "nevermiss"));
});
