/**
 * Tells a variant that is new from one that has a new name. Nothing records which it was, so a variant that came counts
 * as one that went if they have the same fields, unless the code says otherwise.
 */
import { fingerprint } from "../matches/forms";
import { hasWord, type Variant } from "../syntax";
import { type Changes, textAt, type Version } from "./changes";

/** What became of the lines that named the old variant: some now name the new one, none does, or there were none. */
type Uses = "renamed" | "dropped" | "unused";

interface Side {
  readonly variant: Variant;
  readonly name: string;
  /** The nearest variant before it that both versions have. */
  readonly follows: string | undefined;
}

/** The names that `after` has and `before` had not, less those that only replace a name. */
export function addedVariants(before: readonly Variant[], after: readonly Variant[], changes: Changes): string[] {
  const [gone, come] = [onlyIn(before, after), onlyIn(after, before)];
  const edits = gone.length > 0 && come.length > 0 ? editedLines(changes) : NO_EDITS;
  const pairs = gone
    .flatMap((old) => come.map((next) => ({ old, next, score: likeness(old, next, usesOf(old, next, edits)) })))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const paired = new Set<string>();
  for (const { old, next } of pairs) {
    if (!paired.has(old.name) && !paired.has(next.name)) paired.add(old.name).add(next.name);
  }
  return [...new Set(come.map(({ name }) => name))].filter((name) => !paired.has(name));
}

function onlyIn(variants: readonly Variant[], others: readonly Variant[]): Side[] {
  const shared = new Set(others.map(({ name }) => name.text));
  let follows: string | undefined;
  return variants.flatMap((variant) => {
    const name = variant.name.text;
    if (!shared.has(name)) return { variant, name, follows };
    follows = name;
    return [];
  });
}

/** Of the lines with a path in them, those that the changed files have lost, and those that they have now. */
interface EditedLines {
  readonly lost: readonly string[];
  readonly present: ReadonlySet<string>;
}

const NO_EDITS: EditedLines = { lost: [], present: new Set() };

function editedLines(changes: Changes): EditedLines {
  const linesIn = (version: Version): string[] =>
    changes
      .changedSources()
      .flatMap((path) => textAt(version, path)?.split("\n") ?? [])
      .flatMap((line) => (line.includes("::") ? line.trim() : []));
  const present = new Set(linesIn(changes.now));
  return { lost: linesIn(changes.before).filter((line) => !present.has(line)), present };
}

function usesOf(old: Side, next: Side, { lost, present }: EditedLines): Uses {
  const uses = lost.filter((line) => line.includes(`::${old.name}`) && hasWord(line, old.name));
  if (uses.some((line) => present.has(line.replaceAll(`::${old.name}`, `::${next.name}`)))) return "renamed";
  return uses.length > 0 ? "dropped" : "unused";
}

/** Zero if the one cannot be the other. Of several that can, uses decide first, then the place, then the spelling. */
function likeness(old: Side, next: Side, uses: Uses): number {
  const isInPlace = old.follows === next.follows;
  if (uses !== "renamed" && (!haveSameContent(old, next) || (uses === "dropped" && !isInPlace))) return 0;
  return 1 + 4 * Number(uses === "renamed") + 2 * Number(isInPlace) + sharedEnds(old.name, next.name);
}

/** A field's type is often named like its variant, and renamed with it. */
function haveSameContent(old: Side, next: Side): boolean {
  const content = ({ variant: { shape, fields, discriminant } }: Side): string =>
    fingerprint([shape, fields.map(({ name, type }) => [name, type]), discriminant]);
  return content(old) === content(next) || content(old).replaceAll(old.name, next.name) === content(next);
}

/** The share of the longer name that lies in a common start or end, from 0 to 1. */
function sharedEnds(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return (head + tail) / Math.max(a.length, b.length);
}
