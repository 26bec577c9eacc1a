/** Most paths are one of a few thousand names, and a copy of each would take a tenth of all memory. */
import type { PathSegment } from "../ast";
import { canonicalName, detached } from "../text/strings";

/** Typing makes ever new names, so the table starts afresh now and then. */
const MOST_NAMES = 50_000;

const segments = new Map<string, readonly [PathSegment]>();

/** The segments of a path that is this name alone. */
export function plainSegments(written: string): readonly [PathSegment] {
  const known = segments.get(written);
  if (known) return known;
  if (segments.size >= MOST_NAMES) segments.clear();
  const copy = detached(written);
  const made = [{ name: canonicalName(copy), args: undefined }] as const;
  segments.set(copy, made);
  return made;
}
