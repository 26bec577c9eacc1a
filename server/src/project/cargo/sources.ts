/**
 * Finds the source of a dependency on the disk, where Cargo would have put it.
 *
 * Cargo names its folders after a hash of each source's URL, and has changed that hash before. So we do not compute
 * it: we look in the registries of that host for `name-version`, and in all checkouts of a repository for the commit.
 */
import { homedir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Database, Input, Memo } from "../../query/database";
import type { Files } from "../files";
import type { Environment, FileProblem, ProjectSettings } from "../model";
import { childPath, isWithin, resolvePath } from "../paths";
import { type Config, canonicalUrl, DEFAULT_REGISTRY, readConfig, replacementOf, sourceId } from "./config";
import { layersOfFiles, layersOfFlags } from "./config-layers";
import { type Patch, type Request, readPatches } from "./dependencies";
import { hasGitRef, isGit, type Lock, type LockedPackage, lockedFor, readLock } from "./lock";
import type { Manifest, Manifests } from "./manifest";
import { startFolderOf } from "./members";
import { compareVersions, satisfies } from "./versions";

/** What all workspaces share. */
export interface Cargo {
  readonly db: Database;
  readonly files: Files;
  readonly manifests: Manifests;
  readonly home: string;
  readonly env: Environment;
}

export function cargoHome(env: Environment): string {
  return resolvePath(env.CARGO_HOME || join(homedir(), ".cargo"));
}

/** Whether a package is a copy that Cargo verifies against its checksums, as those of `cargo vendor` are. */
export function hasChecksums(folder: string, files: Files): boolean {
  return files.exists(childPath(folder, ".cargo-checksum.json"));
}

/** Such a copy is somebody else's, unless the command starts in it, as that of a packager does. */
export function isVendored(folder: string, files: Files, settings: Input<ProjectSettings>): boolean {
  return hasChecksums(folder, files) && !isWithin(folder, startFolderOf(settings.get()) ?? "");
}

/** How many folders of a git checkout are searched for a package. */
const MAX_CHECKOUT_FOLDERS = 2000;

/** The hosts that name the folders of the default registry: its sparse index, and its older one in git. */
const DEFAULT_HOSTS = ["index.crates.io", "github.com"];

export class Sources {
  readonly config: Memo<Config>;
  readonly lock: Memo<Lock>;
  private readonly lockPath: string;
  readonly patches: Memo<readonly Patch[]>;
  private readonly located = new WeakMap<Request, Memo<Manifest | undefined>>();

  constructor(
    private readonly cargo: Cargo,
    root: string,
    configuredFolder: string | undefined,
    private readonly settings: Input<ProjectSettings>,
  ) {
    const { db, manifests, home, env } = cargo;
    const byValue = { equals: isDeepStrictEqual };
    this.lockPath = join(root, "Cargo.lock");
    const config = (): Config => {
      const { config: flags = [], workingFolder = root } = settings.get();
      const { toml } = manifests;
      return readConfig(
        [...layersOfFlags(flags, workingFolder, toml), ...layersOfFiles(configuredFolder, home, toml)],
        env,
      );
    };
    this.config = db.memo("cargo config", config, byValue);
    this.lock = db.memo("lock file", () => readLock(manifests.toml(this.lockPath)?.table ?? {}));
    const ownPatches = (): Patch[] => readPatches({ folder: root, table: manifests.fileAt(root)?.table ?? {} });
    this.patches = db.memo<readonly Patch[]>("patches", () => [...this.config.get().patches, ...ownPatches()], byValue);
  }

  problems(): FileProblem[] {
    const problem = this.cargo.manifests.toml(this.lockPath)?.problem;
    return [...this.config.get().problems, ...(problem ? [problem] : [])];
  }

  isVendored({ folder }: Manifest): boolean {
    return isVendored(folder, this.cargo.files, this.settings);
  }

  /** Whether it comes from a registry or from git, and not from a path of the user's. */
  isFetched(manifest: Manifest): boolean {
    return isWithin(this.cargo.home, manifest.folder) || this.isVendored(manifest);
  }

  /** Only through these can a fetched package depend on one of the user's. */
  hasPathPatches(): boolean {
    return this.patches.get().some(({ path }) => path !== undefined);
  }

  locate(request: Request, dependent: Manifest): Manifest | undefined {
    const memo = this.located.get(request) ?? this.cargo.db.memo("source", () => this.search(request, dependent));
    this.located.set(request, memo);
    return memo.get();
  }

  private search(request: Request, dependent: Manifest): Manifest | undefined {
    const { package: name, path, version } = request;
    if (path !== undefined) {
      const found = this.packageNamed(name, path);
      // A vendored git package keeps the paths that it had in its repository.
      if (found || !this.isVendored(dependent)) return found;
      const locked = lockedFor(request, dependent, this.lock.get(), isGit);
      return locked?.source === undefined ? undefined : this.fetched(name, `=${locked.version}`, locked.source);
    }
    const patches = this.patches.get().filter((patch) => patch.package === name);
    const patched = patches.map((patch) => this.patched(request, dependent, patch)).find((found) => found);
    if (patched) return patched === "unknown" ? undefined : patched;
    const locked = this.lockedFrom(request, dependent, request);
    const chosen = locked?.version;
    const replacement = patches.find(({ overrides }) => "version" in overrides && overrides.version === chosen);
    if (replacement) return this.search(replacement, dependent);
    return this.fetched(name, locked ? `=${chosen}` : version, locked?.source ?? sourceOf(request));
  }

  /** Undefined if Cargo would not apply the patch to this request. */
  private patched(request: Request, dependent: Manifest, patch: Patch): Manifest | "unknown" | undefined {
    const { package: name, path, overrides } = patch;
    const config = this.config.get();
    const lock = this.lock.get();
    const original = this.lockedFrom(request, dependent, request);
    const isMeant =
      "source" in overrides
        ? sourceId(overrides.source, config) === sourceId(sourceOf(request), config)
        : !original && satisfies(overrides.version, request.version);
    if (!isMeant) return undefined;
    if (path !== undefined) {
      const found = this.packageNamed(name, path);
      if (!found) return "unknown";
      const isUnused = lock.unusedPatches.some((unused) => unused.name === name && unused.version === found.version);
      // A patch that the lock has not heard of takes over at the next build.
      return satisfies(found.version, request.version) && !(isUnused && original) ? found : undefined;
    }
    const locked = this.lockedFrom(request, dependent, patch);
    if (locked?.source) return this.fetched(name, `=${locked.version}`, locked.source) ?? "unknown";
    const isKnown = [...lock.unusedPatches, ...(lock.packages.get(name) ?? [])].some(
      (one) => one.name === name && this.isFrom(patch, one.source),
    );
    return isKnown ? undefined : (this.fetched(name, request.version, sourceOf(patch)) ?? "unknown");
  }

  /** What the lock has for a request, from the source that `origin` names. */
  private lockedFrom(request: Request, dependent: Manifest, origin: Request): LockedPackage | undefined {
    return lockedFor(request, dependent, this.lock.get(), (source) => this.isFrom(origin, source));
  }

  private isFrom(origin: Request, source: string | undefined): boolean {
    if (source === undefined || (isGit(source) && !hasGitRef(source, origin.gitRef))) return false;
    const config = this.config.get();
    const [wanted, found] = [sourceId(sourceOf(origin), config), sourceId(source, config)];
    // A registry's name may get its URL from a variable.
    const isUnlisted = wanted === origin.registry?.toLowerCase() && wanted !== DEFAULT_REGISTRY;
    return wanted === found || (isUnlisted && !isGit(source) && found !== DEFAULT_REGISTRY);
  }

  /** The newest version on the disk that meets the requirement. */
  private fetched(name: string, requirement: string | undefined, source: string): Manifest | undefined {
    const config = this.config.get();
    const replacement = replacementOf(source, config);
    if (replacement?.directory !== undefined) return this.inDirectory(replacement.directory, name, requirement);
    if (isGit(source)) return this.inCheckout(source, name);
    return this.inRegistry(sourceId(replacement?.url ?? source, config), name, requirement);
  }

  /** `cargo vendor` calls the newest version's folder `name`, and the others `name-version`. */
  private inDirectory(directory: string, name: string, requirement: string | undefined): Manifest | undefined {
    const candidates = this.foldersIn(directory, name)
      .filter((entry) => entry === name || versionIn(entry, name))
      .flatMap((entry) => this.packageNamed(name, join(directory, entry)) ?? []);
    return newest(candidates, requirement);
  }

  private inRegistry(id: string, name: string, requirement: string | undefined): Manifest | undefined {
    const parent = join(this.cargo.home, "registry", "src");
    const hosts = id === DEFAULT_REGISTRY ? DEFAULT_HOSTS : [/^\w+:\/\/(?:[^/@]*@)?([^/:]*)/.exec(id)?.[1] ?? ""];
    const folders = this.foldersIn(parent);
    const registries = hosts.flatMap((host) =>
      folders.filter((folder) => withoutHash(folder) === host).map((folder) => join(parent, folder)),
    );
    // A registry holds thousands of folders, which need not be listed if the version is pinned.
    const pinned = /^=(\d+\.\d+\.\d+\S*)$/.exec(requirement ?? "")?.[1];
    for (const registry of pinned ? registries : []) {
      const found = this.packageNamed(name, join(registry, `${name}-${pinned}`));
      if (found) return found;
    }
    const candidates = registries.flatMap((registry) =>
      this.foldersIn(registry, name).flatMap((entry) => {
        const version = versionIn(entry, name);
        return version ? [{ version, folder: join(registry, entry) }] : [];
      }),
    );
    const chosen = newest(candidates, requirement);
    return chosen && this.packageNamed(name, chosen.folder);
  }

  private inCheckout(source: string, name: string): Manifest | undefined {
    const commit = source.split("#")[1];
    if (!commit) return undefined;
    const parent = join(this.cargo.home, "git", "checkouts");
    const repository = canonicalUrl(source).split("/").at(-1);
    const pending = this.foldersIn(parent)
      .filter((entry) => withoutHash(entry).toLowerCase() === repository)
      .flatMap((entry) =>
        this.foldersIn(join(parent, entry))
          .filter((abbreviation) => commit.startsWith(abbreviation))
          .map((abbreviation) => join(parent, entry, abbreviation)),
      );
    // Breadth first, and with a bound, since symbolic links may form a loop.
    for (const folder of pending) {
      const found = this.packageNamed(name, folder);
      if (found) return found;
      if (pending.length > MAX_CHECKOUT_FOLDERS) continue;
      const below = this.foldersIn(folder).filter((entry) => !entry.startsWith(".") && entry !== "target");
      pending.push(...below.map((entry) => join(folder, entry)));
    }
    return undefined;
  }

  private packageNamed(name: string, folder: string): Manifest | undefined {
    const manifest = this.cargo.manifests.packageAt(folder);
    return manifest?.name === name ? manifest : undefined;
  }

  private foldersIn(folder: string, prefix = ""): string[] {
    return this.cargo.files
      .list(folder)
      .filter(({ kind, name }) => name.startsWith(prefix) && kind === "folder")
      .map(({ name }) => name);
  }
}

/** As a lock file would spell it, or the name of a registry. */
function sourceOf({ git, rev = "", registry = DEFAULT_REGISTRY }: Request): string {
  return git === undefined ? registry : `git+${git}#${rev}`;
}

function withoutHash(folderName: string): string {
  return folderName.replace(/-[0-9a-f]+$/, "");
}

function versionIn(folderName: string, name: string): string | undefined {
  return folderName.startsWith(`${name}-`) ? /^\d+\.\d+.*/.exec(folderName.slice(name.length + 1))?.[0] : undefined;
}

function newest<T extends { version: string }>(candidates: T[], requirement: string | undefined): T | undefined {
  const fitting = candidates.filter(({ version }) => satisfies(version, requirement));
  return fitting.sort((a, b) => compareVersions(b.version, a.version))[0];
}
