import { chmodSync, existsSync, readFileSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { isRustFile } from "../../server/src/project/baseline";
import { baselineOf } from "../history/support";
import { folderWith } from "../support/command";
import { commitAll, gitIn, repositoryWith, writeFiles } from "../support/repository";

const textOf = (content) => content && Buffer.from(content).toString();
const onPosix = test.skipIf(process.platform === "win32");

test("files are as they were committed, except those that git ignores", () => {
  const committed = { ".gitignore": "/built\n", "same.rs": "1", "edited.rs": "2", "gone/naïve name.rs": "3" };
  const root = repositoryWith(committed, {
    "edited.rs": "two",
    "gone/naïve name.rs": undefined,
    "new.rs": "4",
    "built/out.rs": "5",
  });
  const baseline = baselineOf(root);
  const names = ["same.rs", "edited.rs", "gone/naïve name.rs", "new.rs", "built/out.rs"];
  expect(names.map((name) => textOf(baseline.read(join(root, name))))).toEqual(["1", "2", "3", undefined, "5"]);
  expect(
    baseline
      .list(root)
      .map(({ name }) => name)
      .sort(),
  ).toEqual([".gitignore", "built", "edited.rs", "gone", "same.rs"]);
  expect(baseline.changed(isRustFile)).toEqual([join(root, "edited.rs"), join(root, "gone/naïve name.rs")]);
});

test("a file that was checked out with other line ends has not changed", () => {
  expect(baselineOf(repositoryWith({ "a.rs": "1\n2\n" }, { "a.rs": "1\r\n2\r\n" })).changed(isRustFile)).toEqual([]);
});

onPosix("a repository may be reached through a link", () => {
  const root = repositoryWith(
    { "src/a.rs": "old", "src/gone.rs": "gone" },
    { "src/a.rs": "new", "src/gone.rs": undefined },
  );
  const link = join(folderWith(), "link");
  symlinkSync(join(root, "src"), link);
  expect(["a.rs", "gone.rs"].map((name) => textOf(baselineOf(link).read(join(link, name))))).toEqual(["old", "gone"]);
});

onPosix("no hook, filter or monitor runs, and the index is left alone", () => {
  const root = repositoryWith(
    { ".gitattributes": "*.rs filter=f diff=d\n", "a.rs": "old", "b.rs": "same" },
    { "a.rs": "new", "c.rs": "" },
  );
  const tools = folderWith();
  const [script, trace] = [join(tools, "post-index-change"), join(tools, "ran")];
  writeFiles(tools, { "post-index-change": `#!/bin/sh\ntouch '${trace}'\n` });
  chmodSync(script, 0o755);
  for (const key of ["core.fsmonitor", "filter.f.clean", "filter.f.smudge", "diff.d.textconv"])
    gitIn(root, "config", key, script);
  gitIn(root, "config", "core.hooksPath", tools);
  utimesSync(join(root, "b.rs"), 1, 1);
  const index = readFileSync(join(root, ".git/index"));

  const baseline = baselineOf(root);
  baseline.ensureComplete();
  expect(baseline.list(root)).toHaveLength(3);
  expect(textOf(baseline.read(join(root, "a.rs")))).toBe("old");
  expect(existsSync(trace)).toBe(false);
  expect(readFileSync(join(root, ".git/index"))).toEqual(index);
  gitIn(root, "status");
  expect(existsSync(trace), "an ordinary command of git does run them").toBe(true);
});

test("a partial clone fetches nothing, and says what it lacks", () => {
  const origin = repositoryWith({ "a.rs": "old" }, { "a.rs": "new" });
  commitAll(origin);
  gitIn(origin, "config", "uploadpack.allowFilter", "true");
  const clone = folderWith();
  gitIn(clone, "clone", "--filter=blob:none", pathToFileURL(origin).href, ".");
  expect(() => baselineOf(clone, "HEAD~1").ensureComplete()).toThrow("without `--filter`");
});
