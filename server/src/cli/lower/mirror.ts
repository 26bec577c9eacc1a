/** Keeps a folder equal to the lowered sources, and touches only what differs, since Cargo goes by the times of files. */
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import { isWithin } from "../../project/paths";
import { RECORD, type Sources } from "./sources";

/** Whether nothing in it could be lost. */
export function mayMirrorInto(folder: string): boolean {
  return (
    !existsSync(folder) ||
    existsSync(join(folder, RECORD)) ||
    (statSync(folder).isDirectory() && readdirSync(folder).length === 0)
  );
}

/** `lowered` has the texts of the files that change. Gives the paths of the copies. */
export function mirror({ base, files }: Sources, lowered: ReadonlyMap<string, string>, folder: string): string[] {
  const copyOf = (path: string): string => join(folder, relative(base, path));
  const copies = new Set([...files.keys()].map(copyOf));
  const record = join(folder, RECORD);
  const earlier = existsSync(record) ? readFileSync(record, "utf8").split("\n").filter(Boolean) : [];
  for (const stale of earlier.map((name) => join(folder, name))) {
    if (!copies.has(stale) && isWithin(folder, stale) && statSync(stale, { throwIfNoEntry: false })?.isFile())
      rmSync(stale);
  }
  writeIfChanged(record, Buffer.from([...copies].map((copy) => `${relative(folder, copy)}\n`).join("")));

  for (const [path, stats] of files) {
    const text = lowered.get(path);
    // What a source file is lowered to may change while the file itself does not.
    if (text !== undefined) writeIfChanged(copyOf(path), Buffer.from(text));
    else if (/\.(?:rs|md)$/.test(path)) writeIfChanged(copyOf(path), readFileSync(path));
    else copyIfChanged(path, stats, copyOf(path));
  }
  return [...copies];
}

function writeIfChanged(path: string, content: Buffer): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old?.isFile() && old.size === content.length && readFileSync(path).equals(content)) return;
  replace(path, (temporary) => writeFileSync(temporary, content));
}

/** Such a file may be large, so it is not compared, but given the time of its original. */
function copyIfChanged(original: string, { size, atime, mtime }: Stats, path: string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old?.isFile() && old.size === size && Math.abs(old.mtimeMs - mtime.getTime()) < 2) return;
  replace(path, (temporary) => {
    copyFileSync(original, temporary);
    utimesSync(temporary, atime, mtime);
  });
}

/** A build that is running meanwhile sees the old file or the new one. */
function replace(path: string, write: (temporary: string) => void): void {
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  write(temporary);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) rmSync(path, { recursive: true });
  renameSync(temporary, path);
}
