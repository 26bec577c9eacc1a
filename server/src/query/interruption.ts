/**
 * Breaks a long computation off, so that a server can read its messages. The computation is then begun again, and finds
 * the memos that it had finished. It is broken off only just after one that lasts, so each attempt gets further.
 */
import type { Database } from "./database";

/** Whoever catches errors around a query has to throw this one again. */
export class Interrupted extends Error {}

/** Yields `pause` each time that `work` has been broken off, which is after about `sliceMs` of new work. */
export function* inSlices<T, P>(db: Database, sliceMs: number, pause: P, work: () => T): Generator<P, T> {
  for (; ; yield pause) {
    const started = performance.now();
    let deadline: number | undefined;
    db.onProgress = () => {
      const now = performance.now();
      // What came before the first progress was done before, and will be again. It must not take most of the time.
      deadline ??= now + Math.max(sliceMs, now - started);
      if (now >= deadline) throw new Interrupted();
    };
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    } finally {
      db.onProgress = undefined;
    }
  }
}
