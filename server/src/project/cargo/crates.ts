import { isDeepStrictEqual } from "node:util";
import { sameElements } from "../../query/database";
import type { CfgOptions } from "../cfg";
import { optionsFor } from "../host";
import type { BuildScriptOutput, CrateInfo, ExternCrate } from "../model";
import { crateOptions } from "../options";
import type { Build } from "./build";
import { buildScriptOutput, scriptOptions } from "./build-script";
import { cfgAliasesOf } from "./cfg-aliases";
import { appliesTo } from "./compiler";
import type { Dependency } from "./dependencies";
import type { Side } from "./features";
import type { Manifest } from "./manifest";
import type { Cargo } from "./sources";
import { crateName, libraryName, libraryOf, type Target } from "./targets";
import type { Workspace } from "./workspace";

/** Says which crate is meant. As JSON, it is the key under which that crate is kept. */
interface Unit {
  readonly folder: string;
  readonly target: Target;
  /** The side that the package is built for. Its build script runs on the host all the same. */
  readonly side: Side;
}

/** All that a crate's identity rests on. Its dependencies are not among it, so adding one disturbs little. */
interface Shape extends Pick<CrateInfo, "edition" | "lints" | "aliases"> {
  readonly isMember: boolean;
  readonly features: ReadonlySet<string>;
  readonly unreachableFeatures: ReadonlySet<string>;
  readonly specs: readonly string[];
  readonly triple: string | undefined;
  readonly buildScript: BuildScriptOutput | undefined;
  /** Whether the build script's `cfg`s hold however the features that are unknown are set. */
  readonly areScriptCfgsFixed: boolean;
}

const NONE: ReadonlySet<string> = new Set();

/** Names that are looked up all the time, and that no library takes in place of its package's name. */
const NO_LIBRARY_NAME = /^(\p{Lu}.*|std|core|alloc|bool|char|str|[iuf](\d+|size))$/u;

/** The crates of one build, each made when it is first asked for. */
export class Crates {
  private readonly workspace: Workspace;
  private readonly cargo: Cargo;
  private readonly crates: (key: string) => CrateInfo;

  constructor(private readonly build: Build) {
    this.workspace = build.workspace;
    this.cargo = build.workspace.cargo;
    const { db } = this.cargo;
    const shapeOf = db.table("crate shape", (key: string) => this.shapeOf(JSON.parse(key)), {
      equals: isDeepStrictEqual,
    });
    this.crates = db.table("crate", (key: string) => this.create(JSON.parse(key), shapeOf(key)));
  }

  at({ folder }: Manifest, target: Target, side: Side): CrateInfo {
    return this.crates(JSON.stringify({ folder, target, side } satisfies Unit));
  }

  private shapeOf(unit: Unit): Shape {
    const { folder, target, side } = unit;
    const manifest = this.cargo.manifests.packageAt(folder);
    const settings = this.workspace.settings.get();
    const member = manifest && this.workspace.isMember(manifest) ? manifest : undefined;
    const { triple, cfg, lints } = this.build.compilerOf(sideOfCode(unit));
    const features = new Set(manifest && this.build.featuresOf(manifest, side));
    const unreachableFeatures = manifest && !member ? this.build.unreachableFeaturesOf(manifest, side) : NONE;
    const buildScript = manifest && target.kind !== "build" ? buildScriptOutput(this.build, manifest, side) : undefined;
    const areFeaturesKnown = features.size + unreachableFeatures.size === manifest?.features.size;
    return {
      edition: target.edition ?? manifest?.edition ?? settings.edition,
      lints: member ? [...member.lints, ...lints] : [],
      isMember: member !== undefined,
      features,
      unreachableFeatures,
      // What the user says of features is meant for the workspace's own packages.
      specs: [...cfg, ...settings.cfg.filter((spec) => member || !/^\s*(not\s*\(\s*)?(feature|test)\b/.test(spec))],
      triple,
      buildScript,
      aliases: manifest && target.kind !== "build" ? cfgAliasesOf(manifest, this.workspace) : undefined,
      areScriptCfgsFixed: areFeaturesKnown || !buildScript?.mayReadFeatures,
    };
  }

  private create(unit: Unit, shape: Shape): CrateInfo {
    const { edition, lints, isMember, features, unreachableFeatures, specs, triple, buildScript, aliases } = shape;
    const { db } = this.cargo;
    const ofTarget = optionsFor(triple);
    const ofScript = buildScript && shape.areScriptCfgsFixed ? scriptOptions(buildScript) : undefined;
    const own: CfgOptions = (name, value) => {
      if (name === "feature" && value !== undefined) {
        if (ofScript?.(name, value) === true) return true;
        return features.has(value) || (unreachableFeatures.has(value) ? false : undefined);
      }
      // These are set for the package that is being tested or documented, and for no other.
      if ((name === "test" || name === "docsrs") && !isMember) return false;
      // What the script has set is of one configuration, while an alias has a predicate for all.
      return ofTarget(name, value) ?? (aliases?.has(name) ? undefined : ofScript?.(name, value));
    };
    const names = db.memo("dependency names", () => this.dependencyNames(unit), { equals: sameElements });
    return {
      name: unit.target.name,
      rootFile: unit.target.rootFile,
      edition,
      lints,
      triple,
      cfg: crateOptions(specs, own),
      aliases,
      origin: { ...unit, build: this.build, features, buildScript },
      dependency: db.table("dependency", (name: string) => this.dependency(unit, name)),
      isUnfetched: (name) => this.isUnfetched(unit, name),
      dependencyNames: () => names.get(),
    };
  }

  private dependency(unit: Unit, name: string): ExternCrate | undefined {
    const manifest = this.cargo.manifests.packageAt(unit.folder);
    if (!manifest) return undefined;
    if (seesOwnLibrary(unit) && name === libraryName(manifest)) {
      const library = this.libraryCrate(manifest, unit.side);
      if (library) return library;
    }
    const declared = this.visibleDependencies(unit, manifest);
    const isCalled = (dependency: Dependency): boolean => this.nameOf(dependency, manifest) === name;
    let matching = declared.filter((dependency) => crateName(dependency.key) === name && isCalled(dependency));
    // A library may be named unlike its package, which only the manifests of all dependencies can tell.
    if (!matching.length && !NO_LIBRARY_NAME.test(name)) matching = declared.filter(isCalled);
    if (!matching.length) return undefined;

    // Platforms may give one name to different packages.
    const side = sideOfCode(unit);
    const here = matching.filter(
      ({ platform }) => !platform || appliesTo(platform, this.build.compilerOf(side)) !== false,
    );
    const [found, ...others] = new Set(
      (here.length ? here : matching).map((one) => this.workspace.locate(one, manifest)),
    );
    return (found && others.length === 0 && this.libraryCrate(found, side)) || "unknown";
  }

  private isUnfetched(unit: Unit, name: string): boolean {
    const manifest = this.cargo.manifests.packageAt(unit.folder);
    if (!manifest) return false;
    return this.visibleDependencies(unit, manifest).some(
      (each) => crateName(each.key) === name && each.path === undefined && !this.workspace.locate(each, manifest),
    );
  }

  private dependencyNames(unit: Unit): string[] {
    const manifest = this.cargo.manifests.packageAt(unit.folder);
    if (!manifest) return [];
    const names = this.visibleDependencies(unit, manifest).map((dependency) => this.nameOf(dependency, manifest));
    if (seesOwnLibrary(unit) && libraryOf(manifest, this.cargo.files)) names.unshift(libraryName(manifest));
    return [...new Set(names)];
  }

  /** A member's library and binaries see the dev-dependencies too, for their `#[cfg(test)]` code. */
  private visibleDependencies({ target }: Unit, manifest: Manifest): Dependency[] {
    const isMember = this.workspace.isMember(manifest);
    return manifest.dependencies.filter(({ kind }) =>
      target.kind === "build" ? kind === "build" : kind === "normal" || (kind === "dev" && isMember),
    );
  }

  private nameOf(dependency: Dependency, dependent: Manifest): string {
    const found = dependency.renamed ? undefined : this.workspace.locate(dependency, dependent);
    return found ? libraryName(found) : crateName(dependency.key);
  }

  private libraryCrate(manifest: Manifest, side: Side): ExternCrate | undefined {
    const library = libraryOf(manifest, this.cargo.files);
    return library && (manifest.isProcMacro ? "proc-macro" : this.build.base.crates.at(manifest, library, side));
  }
}

function sideOfCode({ target, side }: Unit): Side {
  return target.kind === "build" ? "host" : side;
}

function seesOwnLibrary({ target }: Unit): boolean {
  return target.kind !== "lib" && target.kind !== "build";
}
