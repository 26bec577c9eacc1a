import { test } from "vitest";
import { editingSession } from "./session";

/** `npm run fuzz` sets these for a long run. */
const minutes = Number(process.env.FUZZ_MINUTES ?? 0);
const firstSeed = Number(process.env.FUZZ_SEED ?? 1);
const QUICK_SESSIONS = 15;

test("after random edits, broken ones too, nothing fails and the results are those of a fresh analysis without shortcuts", {
  timeout: 0,
}, async () => {
  const end = Date.now() + minutes * 60_000;
  let count = 0;
  for (; count < QUICK_SESSIONS || Date.now() < end; count++) {
    editingSession(firstSeed + count);
    // The native trees are freed by finalizers, which run between turns of the event loop.
    await new Promise(setImmediate);
  }
  if (minutes > 0) console.log(`${count} sessions, from seed ${firstSeed}`);
});
