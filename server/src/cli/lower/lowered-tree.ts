/**
 * The tree that the compiler reads in place of the user's. It has a copy of each file that may hold code, lowered where
 * need be, and a link to everything beside those, so that relative paths lead to the user's own data.
 */
import {
  cpSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  type Stats,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import type { Analysis } from "../../ide/analysis";
import { ancestors } from "../../project/paths";
import { attempt } from "../../support/errors";
import type { TextEdit } from "../../support/span";
import { VERSION } from "../../support/version";
import { replaceFile, TEMPORARY_SUFFIX } from "./files";
import { analysisAsUser, type Plan } from "./plan";
import { codeAmong, type Sources, sourcesOf } from "./sources";
import { type LoweredFile, lowerSources } from "./workspace";

/** Code that is only linted never runs, so arithmetic that is to be checked stays as it was written, for Clippy to judge. */
type TreeKind = "build" | "lint";

/** What is stored beside a tree. */
interface Index {
  /** All that lowering depends on besides the files. */
  readonly key: string;
  readonly base: string;
  /** The time and size that each file and folder had when it was read. */
  readonly stamps: Readonly<Record<string, string>>;
  /** An entry for each file that was copied. */
  readonly edits: Readonly<Record<string, readonly TextEdit[]>>;
}

/**
 * The compiler gets the package's folder in the tree under this name, which is as long as `CARGO_MANIFEST_DIR`. It takes
 * the place of that variable only where a lowered file is included by it. A program still finds its own files.
 */
export const PACKAGE_COPY_VARIABLE = "NEVERMISS_MANIFEST";
const INCLUDED_FROM_PACKAGE = /(\binclude(?:_str)?!\s*\(\s*concat!\s*\(\s*env!\s*\(\s*")CARGO_MANIFEST_DIR(?=")/g;

const stampOf = (stats: Stats | undefined): string => `${stats?.mtimeMs} ${stats?.size}`;
const keyOf = ({ search, settings }: Plan): string => JSON.stringify([VERSION, search, settings]);

function storedIndex(folder: string): Index | undefined {
  return attempt((): Index => JSON.parse(readFileSync(`${folder}.json`, "utf8")));
}

export class LoweredTree {
  private constructor(
    readonly folder: string,
    private readonly index: Index,
  ) {}

  /** Brings the tree up to date. Undefined, after a message, if something cannot be lowered. */
  static write(plan: Plan, kind: TreeKind, analysis: Analysis, sources: Sources): LoweredTree | undefined {
    const lowered = lowerSources(analysis, sources, kind === "lint");
    if (!lowered) return undefined;
    const folder = join(plan.folder, kind);
    const index = { key: keyOf(plan), ...writeTree(folder, sources, lowered) };
    replaceFile(`${folder}.json`, (temporary) => writeFileSync(temporary, JSON.stringify(index)));
    return new LoweredTree(folder, index);
  }

  /** The tree for the files as they are now. A build script, `cargo fix` or the user may have changed one meanwhile. */
  static current(plan: Plan, kind: TreeKind): LoweredTree | undefined {
    const folder = join(plan.folder, kind);
    const index = storedIndex(folder);
    const isUnchanged = ([path, stamp]: [string, string]): boolean => stampOf(attempt(() => statSync(path))) === stamp;
    if (index?.key === keyOf(plan) && Object.entries(index.stamps).every(isUnchanged)) {
      return new LoweredTree(folder, index);
    }
    const analysis = analysisAsUser(plan.settings);
    return LoweredTree.write(plan, kind, analysis, sourcesOf(analysis, plan.search));
  }

  /** The user's folder that the tree stands for. */
  get base(): string {
    return this.index.base;
  }

  copyOf(path: string): string {
    return join(this.folder, relative(this.base, path));
  }

  /** Undefined if the tree has no copy of that file. */
  editsOf(path: string): readonly TextEdit[] | undefined {
    return this.index.edits[path];
  }
}

function writeTree(top: string, sources: Sources, lowered: ReadonlyMap<string, LoweredFile>): Omit<Index, "key"> {
  const { base, roots, files, folders } = sources;
  const earlier = storedIndex(top)?.stamps ?? {};
  const vendored = new Set([...files.keys()].filter((path) => basename(path) === ".cargo-checksum.json").map(dirname));
  const code = new Set(codeAmong(sources).filter((path) => ![...ancestors(path)].some((each) => vendored.has(each))));
  const manifests = [...files].filter(([path]) => /^Cargo\.(?:toml|lock)$/.test(basename(path)));
  const stamps = Object.fromEntries([...folders, ...manifests].map(([path, stats]) => [path, stampOf(stats)]));
  const edits: Record<string, readonly TextEdit[]> = {};

  /** The folders that are real in the tree, each with the paths in it. */
  const contents = new Map<string, Set<string>>([[base, new Set()]]);
  for (const path of [...code, ...roots]) {
    for (let each = path; each !== base; each = dirname(each)) {
      contents.set(dirname(each), (contents.get(dirname(each)) ?? new Set<string>()).add(each));
    }
  }
  for (const path of [...files.keys(), ...folders.keys()]) if (path !== base) contents.get(dirname(path))?.add(path);

  const contentOf = (path: string): Buffer => {
    const content = Buffer.from(lowered.get(path)?.text ?? readFileSync(path));
    if (!sources.reads.get(path)?.some((included) => lowered.has(included))) return content;
    return Buffer.from(content.toString().replace(INCLUDED_FROM_PACKAGE, `$1${PACKAGE_COPY_VARIABLE}`));
  };
  const write = (path: string, copy: string): void => {
    const [inside, stats] = [contents.get(path), files.get(path)];
    const existing = attempt(() => lstatSync(copy));
    if (inside) {
      if (existing && !existing.isDirectory()) rmSync(copy, { force: true });
      mkdirSync(copy, { recursive: true });
      for (const name of readdirSync(copy)) {
        if (!inside.has(join(path, name)) && !name.endsWith(TEMPORARY_SUFFIX)) remove(join(copy, name));
      }
      for (const each of inside) write(each, join(copy, basename(each)));
      return;
    }
    if (existing?.isDirectory()) remove(copy);
    const content = code.has(path) ? attempt(() => contentOf(path)) : undefined;
    if (!content || !stats) {
      if (!link(path, copy)) stamps[path] = stampOf(stats ?? folders.get(path));
      return;
    }
    stamps[path] = stampOf(stats);
    edits[path] = lowered.get(path)?.edits ?? [];
    if (existing?.isFile() && readFileSync(copy).equals(content)) return;
    replaceFile(copy, (temporary) => {
      writeFileSync(temporary, content);
      // Cargo watches the copy too, and needs a new time only if the copy changes while the user's file does not.
      if (stamps[path] !== earlier[path]) utimesSync(temporary, stats.atime, stats.mtime);
    });
  };
  write(base, top);
  return { base, stamps, edits };
}

/** Removes links, and not what they lead to. */
function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

/** False if it had to make a copy, as on Windows, where a link to a file takes a privilege. */
function link(target: string, path: string): boolean {
  if (attempt(() => readlinkSync(path)) === target) return true;
  try {
    replaceFile(path, (temporary) => symlinkSync(target, temporary, statSync(target).isFile() ? "file" : "junction"));
    return true;
  } catch {
    remove(path);
    cpSync(target, path, { recursive: true, dereference: true, preserveTimestamps: true });
    return false;
  }
}
