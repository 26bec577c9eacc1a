import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith, MANIFEST, nevermiss } from "../support/command";
import { commitAll, gitIn, repositoryWith, writeFiles } from "../support/repository";

const OLD_WARNING = "pub fn old(c: bool) -> u8 {\n    match c {\n        _ => 0,\n        true => 1,\n    }\n}\n";
const PACKAGE = {
  "Cargo.toml": MANIFEST,
  "src/lib.rs": `pub mod shape;\npub mod draw;\n${OLD_WARNING}`,
  "src/shape.rs": "pub enum Shape {\n    Dot,\n    Line(u8),\n}\n",
  "src/draw.rs": `use crate::shape::Shape;

pub fn is_long(shape: &Shape) -> bool {
    match shape {
        Shape::Line(length) => *length > 9,
        _ => false,
    }
}
`,
};
const WITH_ARC = { "src/shape.rs": PACKAGE["src/shape.rs"].replace("}", "    Arc(f32),\n}") };

test("the report names the wildcard, the variant and the commit, and leaves old warnings out", () => {
  const root = repositoryWith(PACKAGE, WITH_ARC);
  commitAll(root);
  const { status, stdout } = nevermiss(["check", "--since", "main~1"], root);
  expect(stdout.replaceAll("\\", "/")).toMatchInlineSnapshot(`
    "warning[swallowed_variant]: \`_\` takes the new variant \`Shape::Arc(_)\`
     --> src/draw.rs:6:9
      |
    6 |         _ => false,
      |         ^ check that this arm is right for it
      |
     ::: src/shape.rs:4:5
      |
    4 |     Arc(f32),
      |     --- \`Arc\` is defined here
      |
      = note: the variant was added since \`main~1\`; give it an arm, or name it in this one
      = note: high priority: the patterns name \`Line\`, which is declared next to it
    help: Expand wildcard (\`--fix --unsafe-fixes\`)
      |
    6 -         _ => false,
    6 +         Shape::Dot | Shape::Arc(_) => false,
      |

    1 finding can be fixed with \`--fix --unsafe-fixes\`.
    Checked 2 of 2 matches in 3 files: 1 warning. Covered 0 features and 1 target, but not types.
    "
  `);
  expect(status).toBe(0);
});

test("-D warnings fails on the new variant alone, in every thread", () => {
  const check = (changes: object) => {
    const args = ["check", "--since=HEAD", "-D", "warnings", "--format", "json"];
    const { status, stdout } = nevermiss(args, join(repositoryWith(PACKAGE, changes), "src"), {
      NEVERMISS_THREADS: "2",
    });
    return [status, ...JSON.parse(stdout).diagnostics.map(({ file, code, missing }) => `${file} ${code} ${missing}`)];
  };
  expect(check({})).toEqual([0]);
  expect(check(WITH_ARC)).toEqual([1, "draw.rs swallowed_variant Shape::Arc(_)"]);
});

test("--fix keeps to what is new", () => {
  const root = repositoryWith(PACKAGE, WITH_ARC);
  nevermiss(["check", "--since", "HEAD", "--fix", "--unsafe-fixes"], root);
  expect(readFileSync(join(root, "src/lib.rs"), "utf8")).toBe(PACKAGE["src/lib.rs"]);
  expect(readFileSync(join(root, "src/draw.rs"), "utf8")).toContain("Shape::Dot | Shape::Arc(_) => false");
});

function expectTrouble(ref: string, root: string, message: RegExp, env = {}) {
  expect(nevermiss(["check", `--since=${ref}`], root, env)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
}

test("without a repository, or without git, it says so", () => {
  const folder = folderWith(PACKAGE);
  expectTrouble("HEAD", folder, /is not in a git repository; use a clone/, {
    GIT_CEILING_DIRECTORIES: join(folder, ".."),
  });
  expectTrouble("HEAD", repositoryWith(PACKAGE), /git was not found; install it/, { PATH: folder });
});

test("a name that is no commit is refused, and never taken for an option", () => {
  const root = repositoryWith(PACKAGE);
  for (const ref of ["mian", "--output=written", "HEAD\nHEAD"])
    expectTrouble(ref, root, /names no commit in .*; give a branch/);
  expect(existsSync(join(root, "written"))).toBe(false);
});

test("a shallow clone is told how to get the commit", () => {
  const origin = repositoryWith(PACKAGE, WITH_ARC);
  commitAll(origin);
  const clone = folderWith();
  gitIn(clone, "clone", "--depth=1", pathToFileURL(origin).href, ".");
  expectTrouble("HEAD~1", clone, /shallow clone has no commit `HEAD~1`; run `git fetch --unshallow`/);
});

function codesSince(ref: string, root: string) {
  const { stdout, stderr } = nevermiss(["check", `--since=${ref}`, "--format=json"], root);
  expect(stderr).toBe("");
  return JSON.parse(stdout).diagnostics.map(({ code }) => code);
}

test("a sparse, blobless clone needs only the old text of what has changed in its checkout", () => {
  const outside = { "far/a.rs": "// 1", "far/Cargo.toml": MANIFEST, "far/gone.rs": "// 2" };
  const origin = repositoryWith({ ...PACKAGE, ...outside }, { "far/a.rs": "// 3", "far/gone.rs": undefined });
  commitAll(origin);
  gitIn(origin, "config", "uploadpack.allowFilter", "true");
  const clone = folderWith();
  gitIn(clone, "clone", "--filter=blob:none", "--sparse", pathToFileURL(origin).href, ".");
  gitIn(clone, "sparse-checkout", "set", "src");
  writeFiles(clone, WITH_ARC);
  expect(codesSince("HEAD~1", clone)).toEqual(["swallowed_variant"]);
});

test("a blobless clone is told the command that fetches what it lacks", () => {
  const origin = repositoryWith(PACKAGE, WITH_ARC);
  commitAll(origin);
  gitIn(origin, "config", "uploadpack.allowFilter", "true");
  const clone = folderWith();
  gitIn(clone, "clone", "--filter=blob:none", pathToFileURL(origin).href, ".");
  const [, command] = /`git (.*?)`/.exec(nevermiss(["check", "--since=HEAD~1"], clone).stderr);
  gitIn(clone, ...command.split(" "));
  expect(codesSince("HEAD~1", clone)).toEqual(["swallowed_variant"]);
});

function filteredBy(clean: string, files: object) {
  const root = repositoryWith({ ".gitattributes": "*.rs filter=f\n" });
  gitIn(root, "config", "filter.f.clean", clean);
  writeFiles(root, files);
  commitAll(root);
  return root;
}

test.skipIf(process.platform === "win32")("a file that a clean filter stores otherwise has not changed", () => {
  const root = filteredBy("grep -v Arc", { ...PACKAGE, ...WITH_ARC });
  expect(gitIn(root, "status", "--porcelain")).toBe("");
  expect(codesSince("HEAD", root)).toEqual([]);
  writeFiles(root, { "src/shape.rs": PACKAGE["src/shape.rs"].replace("}", "    Ray(f32),\n}") });
  expect(codesSince("HEAD", root)).toEqual(["swallowed_variant"]);
});

test.skipIf(process.platform === "win32")("old text that only a filter can read is no pass", () => {
  const root = filteredBy("gzip -n", PACKAGE);
  expect(codesSince("HEAD", root)).toEqual([]);
  writeFiles(root, WITH_ARC);
  expectTrouble("HEAD", root, /shape\.rs has changed, and git keeps its old text behind a filter/);
});

test("findings of low priority are folded to a line for each file, and get no annotation", () => {
  const loud = (name: string) => `pub fn ${name}(s: Shape) { match s { Shape::Dot => {} _ => panic!() } }\n`;
  const area = `use crate::shape::Shape;\n${loud("a")}${loud("b")}`;
  const files = { ...PACKAGE, "src/lib.rs": `pub mod area;\n${PACKAGE["src/lib.rs"]}`, "src/area.rs": area };
  const root = repositoryWith(files, WITH_ARC);
  const report = (format: string) =>
    nevermiss(["check", "--since=HEAD", "--format", format], root).stdout.replaceAll("\\", "/");
  const folded = "low priority, for `Shape::Arc(_)`: src/area.rs:2:49 and line 3";
  expect(report("human").match(/^warning.*/gm)).toEqual([
    "warning[swallowed_variant]: `_` takes the new variant `Shape::Arc(_)`",
    `warning[swallowed_variant]: ${folded}`,
  ]);
  const [annotation, logged] = report("github").split("\n");
  expect(annotation).toMatch(/^::warning file=src\/draw.rs,/);
  expect(logged).toBe(`nevermiss (swallowed_variant): ${folded}`);
  expect(JSON.parse(report("json")).diagnostics.map(({ priority }) => priority)).toEqual(["low", "low", "high"]);
});
