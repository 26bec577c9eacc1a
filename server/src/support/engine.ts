/**
 * V8 optimises eagerly, which suits long runs: in a check of a few seconds its compiler takes as much processor time as
 * the analysis. The flags that make it wait differ between versions. The build makes the compile cache under those of
 * the start, and V8 refuses that cache once any flag has changed.
 */
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import ENGINE_FLAGS from "./engine-flags.json";

type Occasion = "atStart" | "withIdleCore" | "inLongWork";

export function tuneEngine(occasion: Occasion): void {
  const byVersion: Readonly<Record<string, Record<Occasion, readonly string[]>>> = ENGINE_FLAGS;
  for (const flag of byVersion[process.versions.v8.split(".", 2).join(".")]?.[occasion] ?? []) setFlagsFromString(flag);
}

/** A file that has taken this long, or is this large, is likely to repay the optimiser. */
const LONG_WORK = { ms: 1000, bytes: 200_000 };

/** Gives a function to call during the check of a file. Once that proves long, V8 optimises as eagerly as it likes. */
export function watchForLongWork(bytes: number): () => void {
  let due = Date.now() + (bytes > LONG_WORK.bytes ? 0 : LONG_WORK.ms);
  return () => {
    if (Date.now() < due) return;
    due = Infinity;
    tuneEngine("inLongWork");
  };
}

let isSavingMemory = false;

/**
 * A server lives all day beside others, and an edit makes little garbage: this saves a fifth of its memory. It is for after
 * the first check, which makes much, and which the user waits for.
 */
export function saveMemory(): void {
  if (isSavingMemory) return;
  isSavingMemory = true;
  for (const flag of ["--optimize-for-size", "--expose-gc"]) setFlagsFromString(flag);
  // The heap keeps the size that it has grown to until its next full collection.
  runInNewContext("globalThis.gc?.()");
}
