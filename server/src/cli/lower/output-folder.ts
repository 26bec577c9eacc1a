/** Writes the folder of `nevermiss lower`. It replaces or removes only what an earlier run wrote and nobody has changed. */
import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { ancestors, isWithin } from "../../project/paths";
import { attempt } from "../../support/errors";
import { replaceFile } from "./files";
import { RECORD, type Sources } from "./sources";
import type { LoweredFile } from "./workspace";

export function isNewOrOurs(folder: string): boolean {
  return (
    !existsSync(folder) ||
    existsSync(join(folder, RECORD)) ||
    (statSync(folder).isDirectory() && readdirSync(folder).length === 0)
  );
}

/** Something in the folder that writing would lose. */
export interface Conflict {
  readonly path: string;
  readonly reason: string;
}

const entryAt = (path: string): Stats | undefined => attempt(() => lstatSync(path));
const hashOf = (content: string | Buffer): string => createHash("sha256").update(content).digest("hex");

/** If there are conflicts, nothing is written. */
export function writeOutput(sources: Sources, lowered: ReadonlyMap<string, LoweredFile>, folder: string): Conflict[] {
  const copyOf = (path: string): string => join(folder, relative(sources.base, path));
  const contentOf = (path: string): string | Buffer => lowered.get(path)?.text ?? readFileSync(path);
  const wanted = new Map([...sources.files.keys()].map((path) => [copyOf(path), hashOf(contentOf(path))]));
  const folders = [...sources.folders.keys()].map(copyOf);
  const written = readRecord(folder);
  const conflicts = conflictsIn(folder, written, wanted, folders);
  if (conflicts.length > 0) return conflicts;

  writeRecord(folder, written);
  try {
    for (const path of [...written.keys()].filter((each) => !wanted.has(each))) {
      rmSync(path, { force: true });
      written.delete(path);
      // Only an empty folder can be removed like this.
      for (const parent of foldersAbove(path, folder)) attempt(() => rmdirSync(parent));
    }
    for (const path of folders) mkdirSync(path, { recursive: true });
    for (const [path, { mode }] of sources.files) {
      const [copy, content] = [copyOf(path), contentOf(path)];
      const hash = hashOf(content);
      // A file that stays the same keeps its time, so Cargo does not build it again.
      if (!existsSync(copy) || hashOf(readFileSync(copy)) !== hash) {
        replaceFile(copy, (temporary) => writeFileSync(temporary, content, { mode }));
      }
      if (statSync(copy).mode !== mode) chmodSync(copy, mode);
      written.set(copy, hash);
    }
  } finally {
    writeRecord(folder, written);
  }
  return [];
}

function foldersAbove(path: string, top: string): string[] {
  return [...ancestors(dirname(path))].filter((each) => each !== top && isWithin(top, each));
}

type Hashes = ReadonlyMap<string, string | undefined>;

function conflictsIn(folder: string, written: Hashes, wanted: Hashes, folders: readonly string[]): Conflict[] {
  const reasons = new Map<string, string>();
  const isStale = (path: string): boolean => written.has(path) && !wanted.has(path);
  const goesWithStaleFiles = (path: string): boolean => {
    const names = entryAt(path)?.isDirectory() ? readdirSync(path) : undefined;
    return names ? names.length > 0 && names.every((name) => goesWithStaleFiles(join(path, name))) : isStale(path);
  };
  const files = new Set([...wanted.keys(), ...written.keys()]);
  for (const path of new Set([...folders, ...[...files].flatMap((file) => foldersAbove(file, folder))])) {
    const entry = path === folder ? undefined : entryAt(path);
    if (entry?.isSymbolicLink()) reasons.set(path, "is a link");
    else if (entry && !entry.isDirectory() && !written.has(path)) reasons.set(path, "is a file where a folder belongs");
  }
  for (const path of files) {
    const entry = foldersAbove(path, folder).some((each) => reasons.has(each)) ? undefined : entryAt(path);
    if (!entry || (entry.isDirectory() && goesWithStaleFiles(path))) continue;
    if (!entry.isFile()) reasons.set(path, entry.isSymbolicLink() ? "is a link" : "is a folder where a file belongs");
    else if (![written.get(path), wanted.get(path)].includes(hashOf(readFileSync(path)))) {
      const ours = written.get(path)
        ? "was changed after it was written"
        : "may have been changed after it was written";
      reasons.set(path, written.has(path) ? ours : "was not written by this command");
    }
  }
  return [...reasons].map(([path, reason]) => ({ path, reason }));
}

/** The record has a line for each file: the hash of what was written, a tab, and its path as a JSON string. */
function readRecord(folder: string): Map<string, string | undefined> {
  const lines = attempt(() => readFileSync(join(folder, RECORD), "utf8"))?.split(/\r?\n/) ?? [];
  const entries = lines.map((line): [string, string | undefined] => {
    const [, hash, quoted] = /^([0-9a-f]{64})\t(".*")$/.exec(line) ?? [];
    // The first release wrote bare paths.
    return [join(folder, (quoted && attempt((): string => JSON.parse(quoted))) || line), hash];
  });
  return new Map(entries.filter(([path]) => path !== folder && isWithin(folder, path)));
}

function writeRecord(folder: string, written: Hashes): void {
  const lines = [...written].map(([path, hash]) => {
    const name = relative(folder, path).replaceAll(sep, "/");
    return hash ? `${hash}\t${JSON.stringify(name)}\n` : `${name}\n`;
  });
  replaceFile(join(folder, RECORD), (temporary) => writeFileSync(temporary, lines.join("")));
}
