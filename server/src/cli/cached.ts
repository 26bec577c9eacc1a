/** Checks only the files whose findings the cache on the disk does not hold. */
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { digestOf } from "../cache/digest";
import { FindingsCache } from "../cache/findings";
import { cacheFolder, Store } from "../cache/store";
import type { FoundFile } from "../project/discovery";
import { attempt } from "../support/errors";
import { shortcuts } from "../support/shortcuts";
import { DISK_FOR_CHECKS, type RunSettings } from "./analyses";
import { serves } from "./check-file";
import type { Progress } from "./progress";
import type { Report } from "./report";
import { checkFiles } from "./threads";

interface Context {
  readonly settings: RunSettings;
  readonly useCache: boolean;
  readonly launcher: string;
  readonly progress: Progress;
}

/** In the order of the files, and then any that is about no one file. */
export async function reportsOn(files: readonly FoundFile[], context: Context): Promise<Report[]> {
  const { settings, useCache, launcher } = context;
  // What is read from a commit is not recorded.
  const cache =
    useCache && shortcuts.enabled && !settings.since ? attempt(() => openCache(settings, launcher)) : undefined;
  const followed = new Set(files.map(({ path }) => path));
  const reports = cache?.lookUp(followed) ?? new Map<string, Report>();
  const unknown = files.filter((file) => {
    const known = reports.get(file.path);
    return !known || !serves(known, file);
  });
  const parts = await checkFiles(unknown, { settings, recording: cache && { followed, quiet: cache.quiet } }, context);
  cache?.add(parts.flatMap(({ runs }) => runs));
  for (const part of parts) for (const [path, report] of part.reports) reports.set(path, report);
  const paths = new Set([...followed, ...reports.keys()]);
  return [...paths].flatMap((path) => reports.get(path) ?? []);
}

function openCache(settings: RunSettings, launcher: string): FindingsCache<Report> | undefined {
  const folder = cacheFolder(process.env, process.platform);
  // The bundle holds the parser's fingerprint. The built-in standard library is read, and so observed, like any source.
  const build = [launcher, digestOf(readFileSync(join(dirname(launcher), "cli.js")))];
  // What can be learnt without asking the world. A report's paths are relative to the working folder.
  const host = [
    process.env.NEVERMISS_PARSER,
    process.version,
    process.platform,
    process.arch,
    attempt(homedir),
    process.cwd(),
  ];
  return folder === undefined
    ? undefined
    : new FindingsCache(new Store(folder, [build, host, settings]), DISK_FOR_CHECKS, settings);
}
