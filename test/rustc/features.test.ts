import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { run, stdoutOf } from "../../scripts/toolchain.mjs";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { Files } from "../../server/src/project/files";
import { Project } from "../../server/src/project/project";
import { Database } from "../../server/src/query/database";
import { folderWith } from "../support/command";
import { Dice } from "../support/dice";
import { randomWorkspace, TESTING_TARGETS } from "./workspaces";

const WORKSPACES = Number(process.env.WORKSPACES ?? 60);

function argumentsFor({ workspace, exclude = [], packages = [], features, allFeatures, noDefaultFeatures, target }) {
  return [
    workspace && "--workspace",
    ...exclude.map((name) => `--exclude=${name}`),
    ...packages.map((name) => `--package=${name}`),
    ...features.map((name) => `--features=${name}`),
    allFeatures && "--all-features",
    noDefaultFeatures && "--no-default-features",
    target && `--target=${target}`,
  ].filter(Boolean);
}

/** The lines of the tree, each with the side that it is built for. */
function* packagesIn(tree: string, isOnHost: boolean) {
  const isBelowHost: boolean[] = [];
  const names: string[] = [];
  for (const line of tree.split("\n")) {
    const [, indent, rest] = /^([|` -]*)(.*)/.exec(line);
    const depth = indent.length / 4;
    if (rest === "[build-dependencies]") isBelowHost[depth] = true;
    if (!rest.includes("=")) continue;
    isBelowHost[depth] = (isBelowHost[depth - 1] ?? isOnHost) || rest.includes("(proc-macro)");
    const features = rest.split("=").at(-1).split(",").filter(Boolean);
    names[depth] = rest.split(" ")[0];
    yield { name: names[depth], side: isBelowHost[depth] ? "host" : "target", features, above: names.slice(0, depth) };
  }
}

test(`${WORKSPACES} random workspaces have the features that Cargo gives them`, { timeout: 600_000 }, () => {
  let accepted = 0;
  for (let seed = 0; seed < WORKSPACES; seed++) {
    const { files, flags, workingFolder, folderOf } = randomWorkspace(new Dice(seed));
    const root = folderWith(files);
    const cwd = join(root, workingFolder);
    const args = ["tree", "--offline", "--edges=no-dev", "--no-dedupe", "--charset=ascii", "--format={p}={f}"];
    const cargo = run("cargo", [...args, ...argumentsFor(flags)], { cwd });
    // Cargo refuses some flags, such as a feature of a package that is not selected.
    if (cargo.status !== 0) continue;
    accepted++;

    const db = new Database();
    const settings = db.input({ edition: 2021, cfg: [], workingFolder: cwd, ...flags });
    const project = new Project(db, new Files(db, diskFileSystem), settings, process.env);
    const trees = cargo.stdout.trim().split("\n\n");
    const { build } = project.cratesFor(join(root, folderOf(cargo.stdout.split(" ")[0]), "src/lib.rs"))[0].origin;
    const featuresOf = (name, side) => {
      const manifest = build.workspace.cargo.manifests.packageAt(join(root, folderOf(name)));
      const ruledOut = name[0] === "v" ? build.unreachableFeaturesOf(manifest, side) : new Set();
      const features = [...build.featuresOf(manifest, side)].filter((feature) => !ruledOut.has(feature));
      return features.sort();
    };
    const ours = (line) => {
      const { name, side, features, above } = line;
      // A package with the same features on both sides is one node of the tree, which has the children of either side.
      const isShared = above.some((each) => isDeepStrictEqual(featuresOf(each, "host"), featuresOf(each, "target")));
      const ofOtherSide = featuresOf(name, side === "host" ? "target" : "host");
      const isMerged = isShared && build.namedTarget() === undefined && isDeepStrictEqual(ofOtherSide, features);
      return isMerged ? line : { ...line, features: featuresOf(name, side) };
    };
    for (const tree of trees) {
      // A member that is built for both sides may get a tree for either, which does not say which it is.
      const onHost = [...packagesIn(tree, true)];
      const expected = isDeepStrictEqual(onHost.map(ours), onHost) ? onHost : [...packagesIn(tree, false)];
      expect(expected.map(ours), `seed ${seed}: in ${workingFolder}, ${argumentsFor(flags).join(" ")}`).toEqual(
        expected,
      );
    }
  }
  expect(accepted).toBeGreaterThan(WORKSPACES / 2);
});

test("their tests, examples and benchmarks have the features of dev-dependencies and `required-features`", () => {
  let deletions = 0;
  for (let seed = 0; seed < WORKSPACES / 3; seed++) {
    const { files, folderOf, keysOf, requiredOf } = randomWorkspace(new Dice(seed));
    // A procedural macro exports no enum.
    if (files[`${folderOf("m0")}/src/lib.rs`] === "") continue;
    const root = folderWith(files);
    const cwd = join(root, folderOf("m0"));
    const flags = ["--offline", "--package=m0", "--target=host-tuple", `--features=${requiredOf.m0}`];
    const format = ["--edges=normal,dev", "--depth=1", "--no-dedupe", "--charset=ascii", "--format={p}={f}"];
    const tree = stdoutOf("cargo", ["tree", ...flags, ...format], { cwd });
    const libraries = new Map(
      [...packagesIn(tree, false)].filter(({ side }) => side === "target").map((p) => [p.name, p]),
    );
    const matches = [...libraries.values()].map(({ name, features }) => {
      const path = `${keysOf.m0.includes(`alias-${name}`) ? `alias_${name}` : name}::E`;
      const variants = ["Always", ...features.filter((each) => /^[abc]$/.test(each)).map((each) => each.toUpperCase())];
      return (kept = variants.length) =>
        `pub fn ${name}(e: ${path}) { match e { ${variants
          .slice(0, kept)
          .map((each) => `${path}::${each} => {}`)
          .join(" ")} } }`;
    });
    const paths = Object.values(TESTING_TARGETS).map((path) => join(cwd, path));
    const errorsWith = (kept?: number) => {
      const source = [...matches.map((write) => write(kept)), "fn main() {}"].join("\n");
      for (const path of paths) writeFileSync(path, source);
      const analysis = new Analysis(diskFileSystem, { workingFolder: cwd, packages: ["m0"], target: "host-tuple" });
      return paths.flatMap((path) => analysis.check(path).diagnostics.filter(({ severity }) => severity === "error"));
    };

    expect(errorsWith(), `seed ${seed}`).toEqual([]);
    stdoutOf("cargo", ["check", "--all-targets", ...flags], { cwd });
    // Without the last arm of each match, each of them is an error.
    const codes = errorsWith(-1).map(({ code }) => code);
    expect(codes, `seed ${seed}`).toEqual(Array(paths.length * matches.length).fill("E0004"));
    deletions += codes.length;
  }
  expect(deletions).toBeGreaterThan(WORKSPACES);
});
