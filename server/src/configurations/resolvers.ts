/** Caches feature resolutions and their formulas for all the crates of a workspace. */
import { appliesTo, compilerFor } from "../project/cargo/compiler";
import {
  type Fact,
  FeatureRules,
  impliedFeatures,
  type PackageGraph,
  publicFeatures,
  type Resolution,
  resolveFeatures,
  type Selection,
} from "../project/cargo/features";
import type { Manifest } from "../project/cargo/manifest";
import { libraryOf } from "../project/cargo/targets";
import type { Workspace } from "../project/cargo/workspace";
import { effectsOf, FeatureFormulas } from "./feature-formulas";

/** Identifies a feature resolution. Its JSON text is the key in the cache. */
export interface Request {
  readonly root: string;
  readonly triple: string | null;
  readonly tests: boolean;
  /** Whether to follow only path dependencies, which leaves most manifests unread. */
  readonly isLocal: boolean;
  /** The dependencies of the root whose features may be asked for too. */
  readonly meetsDependencies: "all" | "members" | "none";
}

/** What of a request holds for every package in it. */
type Setting = Pick<Request, "triple" | "tests" | "isLocal">;

export interface Resolvers {
  formulas(request: Request): FeatureFormulas;
  resolution(request: Request, features: readonly string[]): Resolution & { readonly isWhole: boolean };
  defaultFeaturesOf(manifest: Manifest): ReadonlySet<string>;
  /** Maps a feature of a package to the features of that package that it turns on. */
  impliedBy(manifest: Manifest): (feature: string) => readonly string[];
}

const resolvers = new WeakMap<Workspace, Resolvers>();

export function resolversOf(workspace: Workspace): Resolvers {
  const known = resolvers.get(workspace);
  if (known) return known;
  const { db, manifests, files } = workspace.cargo;
  const rootOf = ({ root }: Request): Manifest => {
    const manifest = manifests.packageAt(root);
    if (!manifest) throw new Error(`there is no package at ${root}`);
    return manifest;
  };
  const prepare = ({ triple, tests, isLocal }: Setting): [PackageGraph, Omit<Selection, "roots">] => {
    const config = workspace.sources.config.get();
    const compilers = { target: compilerFor(triple ?? undefined, config), host: compilerFor(undefined, config) };
    const locate: PackageGraph["locate"] = (dependency, dependent) =>
      isLocal && dependency.path === undefined ? undefined : workspace.locate(dependency, dependent);
    return [
      { resolver: workspace.resolver, locate },
      { tests, appliesTo: (platform, side) => appliesTo(platform, compilers[side]) === true },
    ];
  };
  const effectsIn = db.table("effects of features", (key: string) => {
    const [graph, build] = prepare(JSON.parse(key));
    const rules = new FeatureRules(graph, { ...build, roots: [] });
    return db.table("effects of a feature", (fact: Fact) => effectsOf(rules.consequencesOf(fact)));
  });
  const formulas = db.table("feature formulas", (key: string) => {
    const request: Request = JSON.parse(key);
    const root = rootOf(request);
    const [graph, build] = prepare(request);
    const ofDependencies = root.dependencies.flatMap((dependency) => {
      const found =
        request.meetsDependencies !== "none" && dependency.kind === "normal" && graph.locate(dependency, root);
      const isMet =
        found && (request.meetsDependencies === "all" || (workspace.isMember(found) && libraryOf(root, files)));
      return isMet && libraryOf(found, files) ? publicFeatures(found).map((name) => `${dependency.key}/${name}`) : [];
    });
    const rules = new FeatureRules(graph, { ...build, roots: [{ manifest: root, features: [] }] });
    // Only the root has its tests built.
    const elsewhere: Setting = { triple: request.triple, tests: false, isLocal: request.isLocal };
    const entries = [...publicFeatures(root), ...new Set(ofDependencies)];
    return new FeatureFormulas(rules, root, entries, effectsIn(JSON.stringify(elsewhere)));
  });
  const resolution = db.table("features of a configuration", (key: string) => {
    const [request, features]: [Request, string[]] = JSON.parse(key);
    const manifest = rootOf(request);
    const [graph, build] = prepare(request);
    let isWhole = true;
    const locate: PackageGraph["locate"] = (dependency, dependent) => {
      const found = graph.locate(dependency, dependent);
      isWhole &&= found !== undefined || request.isLocal;
      return found;
    };
    const { featuresOf } = resolveFeatures({ ...graph, locate }, { ...build, roots: [{ manifest, features }] });
    return { featuresOf, isWhole };
  });
  const made: Resolvers = {
    formulas: (request) => formulas(JSON.stringify(request)),
    resolution: (request, features) => resolution(JSON.stringify([request, features])),
    defaultFeaturesOf: db.table("default features", (manifest: Manifest) => impliedFeatures(manifest, ["default"])),
    impliedBy: db.table("implied features", (manifest: Manifest) =>
      db.table("implied by a feature", (feature: string) => [...impliedFeatures(manifest, [feature])]),
    ),
  };
  resolvers.set(workspace, made);
  return made;
}
