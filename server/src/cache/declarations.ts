/** The declarations of a source file as digests, by which a later run finds the parts of them that have changed. */
import type { Analysis } from "../ide/analysis";
import { attempt } from "../support/errors";
import { digestOf } from "./digest";

export interface Declarations {
  readonly outline: string;
  /** For each part, its digest and then its name, on a line of its own. One string is quick to load. */
  readonly parts: string;
}

/** An id is short, since a result has hundreds. Two parts with one id only outdate more than they need to. */
const ID_LENGTH = 4;
const DIGEST_LENGTH = 16;

export function declarationsIn(analysis: Analysis, path: string): Declarations | undefined {
  // A summary may nest too deep to be written out.
  return attempt(() => {
    const division = path.endsWith(".rs") ? analysis.declarationsOf(path) : undefined;
    if (!division) return undefined;
    const lines = [...division.parts].map(
      ([part, value]) => digestOf(value).slice(-DIGEST_LENGTH) + JSON.stringify(part),
    );
    return { outline: digestOf(division.outline), parts: lines.join("\n") };
  });
}

/** The ids of the parts that were changed, added or removed. */
export function changedParts(path: string, before: Declarations, now: Declarations): string[] {
  const onlyIn = (one: Declarations, other: Declarations): string[] => {
    const lines = new Set(other.parts.split("\n"));
    return one.parts.split("\n").filter((line) => line !== "" && !lines.has(line));
  };
  const changed = [...onlyIn(before, now), ...onlyIn(now, before)].map((line): string =>
    JSON.parse(line.slice(DIGEST_LENGTH)),
  );
  return [...new Set(changed)].map((part) => idOf(path, part));
}

interface PartRead {
  readonly path: string;
  readonly part: string;
}

const ids = new WeakMap<PartRead, string>();

/** A text that includes the id of each part. */
export function idsOf(reads: readonly PartRead[]): string {
  return reads
    .map((read) => {
      const id = ids.get(read) ?? idOf(read.path, read.part);
      ids.set(read, id);
      return id;
    })
    .join("");
}

function idOf(path: string, part: string): string {
  return digestOf([path, part]).slice(1, 1 + ID_LENGTH);
}
