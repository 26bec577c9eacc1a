import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { run } from "../../scripts/toolchain.mjs";
import { diskFileSystem } from "../../server/src/project/file-system";
import { Files } from "../../server/src/project/files";
import { Project } from "../../server/src/project/project";
import { Database } from "../../server/src/query/database";
import { folderWith } from "../support/command";
import { Dice } from "../support/dice";
import { randomWorkspace } from "./workspaces";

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
  for (const line of tree.split("\n")) {
    const [, indent, rest] = /^([|` -]*)(.*)/.exec(line);
    const depth = indent.length / 4;
    if (rest === "[build-dependencies]") isBelowHost[depth] = true;
    if (!rest.includes("=")) continue;
    isBelowHost[depth] = (isBelowHost[depth - 1] ?? isOnHost) || rest.includes("(proc-macro)");
    const features = rest.split("=").at(-1).split(",").filter(Boolean);
    yield { name: rest.split(" ")[0], side: isBelowHost[depth] ? "host" : "target", features };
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
    const ours = ({ name, side }) => {
      const manifest = build.workspace.cargo.manifests.packageAt(join(root, folderOf(name)));
      const ruledOut = name[0] === "v" ? build.unreachableFeaturesOf(manifest, side) : new Set();
      const features = [...build.featuresOf(manifest, side)].filter((feature) => !ruledOut.has(feature));
      return { name, side, features: features.sort() };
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
