import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Analysis } from "../ide/analysis";
import { reasonOf, stackOf } from "../support/errors";
import { applyEdits } from "../support/span";
import { type ChosenFile, checkFile, fault } from "./check-file";
import { shownPath } from "./places";
import type { Progress } from "./progress";
import type { Problem, Rewrite } from "./report";

/** Fixes that overlap, or that uncover one another, take a round each. Past this many, what is left is reported. */
const MOST_ROUNDS = 50;

/** Before each try at replacing a file. */
const PAUSES_MS = [0, 10, 30, 100, 300, 1000];

export interface FixOptions {
  readonly unsafe: boolean;
  /** The changes are worked out and not written. */
  readonly asDiff: boolean;
}

export async function fixFiles(
  files: AsyncIterable<[Analysis, ChosenFile]>,
  options: FixOptions,
  progress: Progress,
): Promise<{ rewrites: Rewrite[]; problems: Problem[] }> {
  const rewrites: Rewrite[] = [];
  const problems: Problem[] = [];
  let done = 0;
  for await (const [analysis, file] of files) {
    const { path } = file;
    progress.show("Fixing", done++);
    try {
      // No check follows a diff, to tell of a file that cannot be read.
      if (options.asDiff) problems.push(...checkFile(analysis, file).problems);
      const rewrite = rewriteOf(analysis, file, options);
      if (!rewrite) continue;
      const refusal = options.asDiff ? undefined : replaceText(path, rewrite.before, rewrite.after);
      if (refusal) problems.push({ file: rewrite.file, message: `not fixed: ${refusal}` });
      else rewrites.push(rewrite);
      analysis.fileChanged(path);
    } catch (error) {
      problems.push(fault(path, stackOf(error)));
    }
  }
  return { rewrites, problems };
}

/** Undefined if there is nothing to fix. */
export function rewriteOf(analysis: Analysis, { path, isNamed }: ChosenFile, options: FixOptions): Rewrite | undefined {
  const reason = analysis.reasonToSkip(path);
  const original = !reason || (isNamed && reason === "unreached") ? analysis.text(path) : undefined;
  if (original === undefined) return undefined;
  const mark = analysis.byteOrderMark(path);
  const fixes: { code: string; title: string }[] = [];
  let text = original;
  try {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const chosen = analysis.roundOfFixes(path, options);
      const next = applyEdits(
        text,
        chosen.flatMap(({ edits }) => edits),
      );
      if (next === text) break;
      fixes.push(...chosen.map(({ diagnostic: { code }, title }) => ({ code, title })));
      text = next;
      analysis.open(path, text);
    }
  } finally {
    if (fixes.length > 0) analysis.close(path);
    analysis.release(path);
  }
  return text === original ? undefined : { file: shownPath(path), before: mark + original, after: mark + text, fixes };
}

/**
 * Replaces a file's text, keeping its mode, its owner and the links to it. That takes one step unless it has hard links.
 * If it cannot, or the file no longer holds `before`, it changes nothing and says why.
 */
export function replaceText(path: string, before: string, after: string): string | undefined {
  let temporary: string | undefined;
  try {
    const real = fs.realpathSync(path);
    // Renaming would get round a file's being read-only.
    fs.accessSync(real, fs.constants.W_OK);
    const { mode, uid, gid, nlink } = fs.statSync(real);
    temporary = join(dirname(real), `.${basename(real)}.${process.pid}.tmp`);
    fs.writeFileSync(temporary, after, { flag: "wx", mode, flush: true });
    keepOwner(temporary, uid, gid);
    fs.chmodSync(temporary, mode);
    for (const pauseMs of PAUSES_MS) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
      const current = fs.readFileSync(real, "utf8");
      // It may have been fixed under another of its names.
      if (current === after) return undefined;
      if (current !== before) return "it was changed while it was being checked";
      if (nlink > 1) {
        // The copy outlives a write that fails or is killed halfway.
        const copy = temporary;
        temporary = undefined;
        const failure = overwrite(real, after);
        if (failure) return `${failure}; its fixed text is in ${copy}`;
        temporary = copy;
        return undefined;
      }
      if (renameUnlessOpen(temporary, real)) return undefined;
    }
    return "another program has it open";
  } catch (error) {
    return reasonOf(error);
  } finally {
    if (temporary) fs.rmSync(temporary, { force: true });
  }
}

/** Renaming would part a file from its hard links. Says why if it fails. */
function overwrite(path: string, text: string): string | undefined {
  try {
    fs.writeFileSync(path, text, { flush: true });
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}

/** Windows replaces no file that is open, and a virus scanner or an indexer opens each one for a moment. */
function renameUnlessOpen(from: string, to: string): boolean {
  try {
    fs.renameSync(from, to);
    return true;
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (process.platform === "win32" && ["EPERM", "EACCES", "EBUSY"].includes(code)) return false;
    throw error;
  }
}

function keepOwner(path: string, uid: number, gid: number): void {
  try {
    fs.chownSync(path, uid, gid);
  } catch {
    // Only root may give a file away. Editors, too, leave it with the user who saved it.
  }
}
