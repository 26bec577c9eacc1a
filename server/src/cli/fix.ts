import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Analysis } from "../ide/analysis";
import { reasonOf, stackOf } from "../support/errors";
import { applyEdits } from "../support/span";
import { fault } from "./check-file";
import { shownPath } from "./places";
import type { Progress } from "./progress";
import type { Problem } from "./report";

/** Fixes that overlap, or that uncover one another, take a round each. Past this many, what is left is reported. */
const MOST_ROUNDS = 50;

const BYTE_ORDER_MARK = "\ufeff";

export async function fixFiles(
  files: AsyncIterable<[Analysis, string]>,
  options: { readonly unsafe: boolean },
  progress: Progress,
): Promise<{ rewritten: number; problems: Problem[] }> {
  const outcome = { rewritten: 0, problems: [] as Problem[] };
  let done = 0;
  for await (const [analysis, path] of files) {
    progress.show("Fixing", done++);
    try {
      const before = analysis.text(path);
      if (before === undefined) continue;
      const after = fixedText(analysis, path, before, options);
      if (after === before) continue;
      const refusal = replaceText(path, before, after);
      if (refusal) outcome.problems.push({ file: shownPath(path), message: `not fixed: ${refusal}` });
      else outcome.rewritten++;
      analysis.fileChanged(path);
    } catch (error) {
      outcome.problems.push(fault(path, stackOf(error)));
    }
  }
  return outcome;
}

function fixedText(analysis: Analysis, path: string, original: string, options: { readonly unsafe: boolean }): string {
  let text = original;
  try {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const next = applyEdits(text, analysis.fixAll(path, options));
      if (next === text) break;
      text = next;
      analysis.open(path, text);
    }
    return text;
  } finally {
    if (text !== original) analysis.close(path);
    analysis.release(path);
  }
}

/**
 * Replaces a file's text in one step, keeping its byte-order mark, its mode, its owner and the links to it.
 * If it cannot, or the file no longer holds `before`, it changes nothing and says why.
 */
export function replaceText(path: string, before: string, after: string): string | undefined {
  let temporary: string | undefined;
  try {
    const real = fs.realpathSync(path);
    // Renaming would get round a file's being read-only.
    fs.accessSync(real, fs.constants.W_OK);
    const mark = fs.readFileSync(real, "utf8").startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
    const { mode, uid, gid } = fs.statSync(real);
    temporary = join(dirname(real), `.${basename(real)}.${process.pid}.tmp`);
    fs.writeFileSync(temporary, mark + after, { flag: "wx", mode, flush: true });
    keepOwner(temporary, uid, gid);
    fs.chmodSync(temporary, mode);
    if (fs.readFileSync(real, "utf8") !== mark + before) return "it was changed while it was being checked";
    fs.renameSync(temporary, real);
    return undefined;
  } catch (error) {
    return reasonOf(error);
  } finally {
    if (temporary) fs.rmSync(temporary, { force: true });
  }
}

function keepOwner(path: string, uid: number, gid: number): void {
  try {
    fs.chownSync(path, uid, gid);
  } catch {
    // Only root may give a file away. Editors, too, leave it with the user who saved it.
  }
}
