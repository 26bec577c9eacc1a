import { rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { discover } from "../../server/src/project/discovery";
import { folderWith, MANIFEST } from "../support/command";

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));

function namesOf(folder: string, found) {
  return [...found]
    .filter(({ kind }) => kind === "file" || kind === "unreadable")
    .map(({ kind, path }) => relative(folder, path) + (kind === "file" ? "" : "?"));
}

const found = (folder: string, ...roots: string[]) =>
  namesOf(folder, discover(roots.map((root) => join(folder, root))));

test("hidden names and build output are left out, but not a module called target", () => {
  const folder = folderWith(
    empty(".a.rs", ".b/a.rs", "target/a.rs", "out/CACHEDIR.TAG", "out/a.rs", "src/target/mod.rs", "a.txt"),
  );
  expect(found(folder, ".")).toEqual(["src/target/mod.rs"]);
  expect(found(folder, "target", ".a.rs", "out")).toEqual(["target/a.rs", ".a.rs", "out/a.rs"]);
});

test("each .gitignore applies from its own folder down, unless what it hides is asked for", () => {
  const folder = folderWith({
    ...empty(".git/HEAD", "top.rs", "vendor/v/a.rs", "src/top.rs", "src/a.gen.rs", "src/b.gen.rs"),
    ".gitignore": "/top.rs\r\nvendor/\r\n*.gen.rs\r\n",
    "src/.gitignore": "!b.gen.rs\n",
  });
  expect(found(folder, ".")).toEqual(["src/b.gen.rs", "src/top.rs"]);
  expect(found(folder, "src")).toEqual(["src/b.gen.rs", "src/top.rs"]);
  expect(found(folder, "vendor/v", "top.rs")).toEqual(["vendor/v/a.rs", "top.rs"]);
});

test("in a workspace, what git ignores is found too, unless it is another project or build output", () => {
  const folder = folderWith({
    ...empty("src/lib.rs", "src/debug/inline/a.rs", "src/a.gen.rs", "crates/debug/src/lib.rs", "vendor/v/src/lib.rs"),
    ...empty("made/.rustc_info.json", "made/debug/a.rs", ".git/HEAD"),
    "Cargo.toml": `${MANIFEST}[workspace]\nmembers = ["crates/*"]`,
    "crates/debug/Cargo.toml": MANIFEST.replace("sample", "debug"),
    "vendor/v/Cargo.toml": MANIFEST.replace("sample", "v"),
    ".gitignore": "debug\nvendor\nmade\n*.gen.rs\n",
  });
  const sources = ["src/a.gen.rs", "src/debug/inline/a.rs", "src/lib.rs"];
  expect(found(folder, ".")).toEqual(["crates/debug/src/lib.rs", ...sources]);
  expect(found(folder, "src")).toEqual(sources);
});

test("links are followed, their loops end, and a file comes once", () => {
  const folder = folderWith(empty("in/z.rs", "out/b.rs"));
  const links = { "in/a.rs": "z.rs", "in/again": ".", "in/far": "../out", "in/gone.rs": "nothing", "in/self": "self" };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, link));
  expect(found(folder, "in", "in/z.rs")).toEqual(["in/z.rs", "in/far/b.rs", "in/gone.rs?"]);
});

test("a file that vanishes midway costs only itself", () => {
  const folder = folderWith(empty("a.rs", "b.rs", "c.rs"));
  const walk = discover([folder]);
  while (walk.next().value.kind !== "file");
  rmSync(join(folder, "b.rs"));
  expect(namesOf(folder, walk)).toEqual(["b.rs?", "c.rs"]);
});
