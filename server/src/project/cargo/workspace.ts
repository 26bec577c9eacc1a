import { isDeepStrictEqual } from "node:util";
import { type Input, sameElements } from "../../query/database";
import type { CfgOptions } from "../cfg";
import { HOST } from "../host";
import type { CrateInfo, ProjectSettings } from "../model";
import { crateOptions } from "../options";
import type { Dependency } from "./dependencies";
import { enabledFeatures } from "./features";
import type { Manifest } from "./manifest";
import { type Cargo, Sources } from "./sources";
import { crateName, isProcMacro, libraryName, libraryOf, type Target } from "./targets";

/** A member is built with its default features and maybe as a test. Of a dependency, no feature is known. */
type Role = "member" | "dependency";

type Found = CrateInfo | "unknown" | undefined;

/** Names that are looked up all the time, and that no library takes in place of its package's name. */
const NO_LIBRARY_NAME = /^(\p{Lu}.*|std|core|alloc|bool|char|str|[iuf](\d+|size))$/u;

/** The crates of one workspace and of all that it depends on, each made when it is first asked for. */
export class Workspace {
  readonly sources: Sources;
  private readonly crates: (key: string) => CrateInfo;

  constructor(
    private readonly cargo: Cargo,
    private readonly root: string,
    private readonly settings: Input<ProjectSettings>,
  ) {
    this.sources = new Sources(cargo, root);
    const shapeOf = cargo.db.table("crate shape", (key: string) => this.shapeOf(JSON.parse(key)), {
      equals: isDeepStrictEqual,
    });
    this.crates = cargo.db.table("crate", (key: string) => this.build(JSON.parse(key), shapeOf(key)));
  }

  crateOf({ folder }: Manifest, target: Target, role: Role = "member"): CrateInfo {
    return this.crates(JSON.stringify({ folder, target, role } satisfies Unit));
  }

  private shapeOf({ folder, target, role }: Unit): Shape {
    const manifest = this.cargo.manifests.packageAt(folder);
    const settings = this.settings.get();
    const member = role === "member" ? manifest : undefined;
    const requested = settings.features.map((name) =>
      name.replace(/^[^/]+\//, (own) => (own === `${member?.name}/` ? "" : own)),
    );
    return {
      edition: target.edition ?? manifest?.edition ?? settings.edition,
      lints: member?.lints ?? [],
      features: member ? enabledFeatures(member, ["default", ...requested, ...target.requiredFeatures]) : new Set(),
      // What the user says of features is meant for the workspace's own packages.
      specs: settings.cfg.filter((spec) => member || !/^\s*(not\s*\(\s*)?(feature|test)\b/.test(spec)),
      forHost:
        target.kind === "build" || (manifest && isProcMacro(manifest)) || !this.sources.config.get().crossCompiles,
    };
  }

  private build(unit: Unit, { edition, lints, features, specs, forHost }: Shape): CrateInfo {
    const { db } = this.cargo;
    const own: CfgOptions = (name, value) => {
      if (name === "feature" && value !== undefined) return features.has(value) || undefined;
      // These are set for the package that is being tested or documented, and for no other.
      if ((name === "test" || name === "docsrs") && unit.role === "dependency") return false;
      return forHost ? HOST(name, value) : undefined;
    };
    const names = db.memo("dependency names", () => this.dependencyNames(unit), { equals: sameElements });
    return {
      name: unit.target.name,
      rootFile: unit.target.rootFile,
      edition,
      lints,
      cfg: crateOptions(specs, own),
      dependency: db.table("dependency", (name: string) => this.dependency(unit, name)),
      dependencyNames: () => names.get(),
    };
  }

  private dependency(unit: Unit, name: string): Found {
    const manifest = this.cargo.manifests.packageAt(unit.folder);
    if (!manifest) return undefined;
    if (seesOwnLibrary(unit) && name === libraryName(manifest)) {
      const library = this.libraryCrate(manifest, "member");
      if (library) return library;
    }
    const declared = visibleDependencies(unit, manifest);
    const isCalled = (dependency: Dependency): boolean => this.nameOf(dependency, manifest) === name;
    let matching = declared.filter((dependency) => crateName(dependency.key) === name && isCalled(dependency));
    // A library may be named unlike its package, which only the manifests of all dependencies can tell.
    if (!matching.length && !NO_LIBRARY_NAME.test(name)) matching = declared.filter(isCalled);
    if (!matching.length) return undefined;

    // Platforms may give one name to different packages.
    const [found, ...others] = new Set(matching.map((dependency) => this.sources.locate(dependency, manifest)));
    if (!found || others.length) return "unknown";
    return this.libraryCrate(found, this.roleOf(found, matching)) ?? "unknown";
  }

  private dependencyNames(unit: Unit): string[] {
    const manifest = this.cargo.manifests.packageAt(unit.folder);
    if (!manifest) return [];
    const names = visibleDependencies(unit, manifest).map((dependency) => this.nameOf(dependency, manifest));
    if (seesOwnLibrary(unit) && libraryOf(manifest, this.cargo.files)) names.unshift(libraryName(manifest));
    return [...new Set(names)];
  }

  private nameOf(dependency: Dependency, dependent: Manifest): string {
    const found = dependency.renamed ? undefined : this.sources.locate(dependency, dependent);
    return found ? libraryName(found) : crateName(dependency.key);
  }

  /** A procedural macro exports nothing that can be read from its source. */
  private libraryCrate(manifest: Manifest, role: Role): Found {
    const library = libraryOf(manifest, this.cargo.files);
    return library && (isProcMacro(manifest) ? "unknown" : this.crateOf(manifest, library, role));
  }

  /** A member that is asked for without its default features may be built without them. */
  private roleOf(found: Manifest, requests: readonly Dependency[]): Role {
    const isMember = found.workspaceRoot === this.root && !this.sources.isVendored(found);
    const keepsDefaults =
      requests.some(({ defaultFeatures }) => defaultFeatures) || enabledFeatures(found, ["default"]).size === 0;
    return isMember && keepsDefaults ? "member" : "dependency";
  }
}

/** Says which crate is meant. As JSON, it is the key under which that crate is kept. */
interface Unit {
  readonly folder: string;
  readonly target: Target;
  readonly role: Role;
}

/** All that a crate's identity rests on. Its dependencies are not among it, so adding one disturbs little. */
interface Shape extends Pick<CrateInfo, "edition" | "lints"> {
  readonly features: ReadonlySet<string>;
  readonly specs: readonly string[];
  readonly forHost: boolean;
}

function seesOwnLibrary({ target }: Unit): boolean {
  return target.kind !== "lib" && target.kind !== "build";
}

/** A member's library and binaries see the dev-dependencies too, for their `#[cfg(test)]` code. */
function visibleDependencies({ target, role }: Unit, { dependencies }: Manifest): Dependency[] {
  return dependencies.filter(({ kind }) =>
    target.kind === "build" ? kind === "build" : kind === "normal" || (kind === "dev" && role === "member"),
  );
}
