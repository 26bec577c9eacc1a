/**
 * Finds the source of a dependency on the disk, where Cargo would have put it.
 *
 * Cargo names its folders after a hash of each source's URL, and has changed that hash before. So we do not compute
 * it: we look in all registries for `name-version`, and in all checkouts of a repository for the commit.
 */
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Database, Memo } from "../../query/database";
import type { Files } from "../files";
import type { FileProblem } from "../model";
import { type Config, canonicalUrl, DEFAULT_REGISTRY, readConfig, replacementOf } from "./config";
import { type Request, readPatches } from "./dependencies";
import { isGit, type Lock, lockedFor, readLock } from "./lock";
import type { Manifest, Manifests } from "./manifest";
import { compareVersions, satisfies } from "./versions";

/** What all workspaces share. */
export interface Cargo {
  readonly db: Database;
  readonly files: Files;
  readonly manifests: Manifests;
  readonly home: string;
}

/** How many folders of a git checkout are searched for a package. */
const MAX_CHECKOUT_FOLDERS = 2000;

export class Sources {
  readonly config: Memo<Config>;
  private readonly lock: Memo<Lock>;
  private readonly lockPath: string;

  constructor(
    private readonly cargo: Cargo,
    private readonly root: string,
  ) {
    const { db, manifests, home } = cargo;
    this.lockPath = join(root, "Cargo.lock");
    this.config = db.memo("cargo config", () => readConfig(root, home, manifests.toml), { equals: isDeepStrictEqual });
    this.lock = db.memo("lock file", () => readLock(manifests.toml(this.lockPath)?.table ?? {}));
  }

  problems(): FileProblem[] {
    const problem = this.cargo.manifests.toml(this.lockPath)?.problem;
    return [...this.config.get().problems, ...(problem ? [problem] : [])];
  }

  isVendored({ folder }: Manifest): boolean {
    return this.cargo.files.exists(join(folder, ".cargo-checksum.json"));
  }

  locate(request: Request, dependent: Manifest): Manifest | undefined {
    if (request.path !== undefined) {
      const found = this.packageNamed(request.package, request.path);
      // A vendored git package keeps the paths that it had in its repository.
      if (found || !this.isVendored(dependent)) return found;
    }
    // A patch comes before the lock, since one that was just added takes over at the next build.
    const patch = this.patchFor(request);
    if (patch?.path !== undefined) return this.packageNamed(request.package, patch.path);
    const locked = lockedFor(request, dependent, this.lock.get());
    if (locked) return locked.source ? this.fetched(locked.name, `=${locked.version}`, locked.source) : undefined;
    const { git, rev = "", registry = DEFAULT_REGISTRY } = patch?.git === undefined ? request : patch;
    return this.fetched(request.package, request.version, git === undefined ? registry : `git+${git}#${rev}`);
  }

  private patchFor(request: Request): Request | undefined {
    const table = this.cargo.manifests.fileAt(this.root)?.table ?? {};
    const patches = [...this.config.get().patches, ...readPatches({ folder: this.root, table })];
    const fits = ({ path }: Request): boolean =>
      path === undefined || satisfies(this.cargo.manifests.packageAt(path)?.version ?? "", request.version);
    return patches.find((patch) => patch.package === request.package && fits(patch));
  }

  /** The newest version on the disk that meets the requirement. */
  private fetched(name: string, requirement: string | undefined, source: string): Manifest | undefined {
    const isDefault = /^registry\+.*\/crates\.io-index$/.test(source);
    const replacement = replacementOf(isDefault ? DEFAULT_REGISTRY : source, this.config.get());
    if (replacement?.directory !== undefined) return this.inDirectory(replacement.directory, name, requirement);
    if (isGit(source)) return this.inCheckout(source, name);
    return this.inRegistries(replacement?.url ?? source, name, requirement);
  }

  /** `cargo vendor` calls the newest version's folder `name`, and the others `name-version`. */
  private inDirectory(directory: string, name: string, requirement: string | undefined): Manifest | undefined {
    const candidates = this.foldersIn(directory, name)
      .filter((entry) => entry === name || versionIn(entry, name))
      .flatMap((entry) => this.packageNamed(name, join(directory, entry)) ?? []);
    return newest(candidates, requirement);
  }

  private inRegistries(url: string, name: string, requirement: string | undefined): Manifest | undefined {
    const parent = join(this.cargo.home, "registry", "src");
    const isOwn = (registry: string): number => Number(url.includes(withoutHash(registry)));
    const registries = this.foldersIn(parent)
      .sort((a, b) => isOwn(b) - isOwn(a))
      .map((registry) => join(parent, registry));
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
