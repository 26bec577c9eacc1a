/**
 * Each file's findings, with what they rest on: all that their analysis had observed by the time it was done with the file.
 * That is more than they need, but nothing can be missing from it.
 *
 * One refinement makes it useful while code is being written. A source file whose outline is as it was still counts as
 * unchanged, except to the files whose checks read what has changed: a part of its declarations, such as a signature, or
 * a body, such as that of a `const fn`. If only bodies have changed, its own check may skip the quiet items of its last
 * full one. The result is then _partial_, and rests on that one too.
 */
import { Analysis } from "../ide/analysis";
import type { QuietItems } from "../ide/quiet-items";
import type { Settings } from "../ide/results";
import { changedParts, type Declarations, declarationsIn, idsOf } from "./declarations";
import { digestOf } from "./digest";
import { askAgain, type Observation, observed, type World } from "./observations";
import type { Store } from "./store";

/** What one analysis observed, in order, and what came of it. Plain data. */
export interface CacheRun<T> {
  readonly log: readonly Observation[];
  readonly results: readonly Result<T>[];
  /** From the digest of a source file's content to those of its declarations. */
  readonly declarations: Readonly<Record<string, Declarations>>;
  /** The digest of the paths of the files whose parts were followed. */
  readonly followed: string;
}

interface Result<T> {
  readonly path: string;
  readonly value: T;
  /** How much of the log it rests on. */
  readonly observed: number;
  /** What it rests on in other source files, besides their declarations. */
  readonly texts: readonly Text[];
  /** The ids of the parts of other files' declarations that it rests on. Absent if that may be any of them. */
  readonly parts?: string;
  /** Absent if it is partial. */
  readonly quiet?: QuietDigests;
}

/** A whole file, or one item of it with the digest of its source. */
type Text = readonly [path: string] | readonly [path: string, key: string, digest: string];

/** From the digest of each quiet item of a file to the number of its matches. */
export type QuietDigests = Readonly<Record<string, number>>;

/** Makes a `CacheRun` of the work of one analysis, which has to live in the world that `observe` gives. */
export class Recorder<T> {
  private readonly log: Observation[] = [];
  private readonly results: Result<T>[] = [];
  private readonly declarations: Record<string, Declarations> = {};

  constructor(private readonly followed: ReadonlySet<string>) {}

  get run(): CacheRun<T> {
    const { log, results, declarations } = this;
    return { log, results, declarations, followed: digestOf([...this.followed]) };
  }

  observe(world: World): World {
    return { ...observed(world, this.log), followed: this.followed };
  }

  /** `check` gives undefined for what is not to be kept. With `known`, the result is partial. */
  record(
    analysis: Analysis,
    path: string,
    check: (quietItems: QuietItems) => T | undefined,
    known?: QuietDigests,
  ): void {
    const quiet: Record<string, number> | undefined = known ? undefined : {};
    const quietItems: QuietItems = {
      matchesIn: (item) => known?.[digestOf(item)],
      add: (item, matches) => {
        if (quiet) quiet[digestOf(item)] = matches;
      },
    };
    let value: T | undefined;
    const reads = analysis.readsOf(() => {
      value = check(quietItems);
    });
    if (value === undefined) return;
    const others = new Map(
      reads.texts.filter((read) => read.path !== path).map((read) => [`${read.body} ${read.path}`, read]),
    );
    const texts = [...others.values()].map(
      ({ path: other, body }): Text =>
        body === undefined ? [other] : [other, body, digestOf(analysis.itemText(other, body))],
    );
    const parts = reads.parts && idsOf(reads.parts.filter((read) => read.path !== path));
    this.results.push({ path, value, observed: this.log.length, texts, parts, quiet });
    const content = this.log.findLast(([question, subject]) => question === "read" && subject === path)?.[2];
    const declarations = declarationsIn(analysis, path);
    if (content && declarations) this.declarations[content] = declarations;
  }
}

/** For each source file that has changed, but not in its outline, the ids of the parts that have. */
type Edits = Map<string, readonly string[]>;

/** Each has a log of its own to go through, so those with the fewest results are dropped. */
const MOST_RUNS = 64;

export class FindingsCache<T> {
  /** After `lookUp`: the quiet items of the files whose last full result holds but for their own bodies. */
  readonly quiet = new Map<string, QuietDigests>();
  private readonly runs: readonly CacheRun<T>[];
  private readonly answers = new Map<string, string>();
  private readonly declarationsToday = new Map<string, Declarations | undefined>();
  private analysis: Analysis | undefined;
  private readonly outdated = new Set<Result<T>>();

  constructor(
    private readonly store: Store<readonly CacheRun<T>[]>,
    private readonly world: World,
    private readonly settings: Settings,
  ) {
    this.runs = store.load() ?? [];
  }

  /** The values that still hold, of those files that have one. */
  lookUp(paths: ReadonlySet<string>): Map<string, T> {
    const found = new Map<string, T>();
    const partial: Result<T>[] = [];
    const followed = digestOf([...paths]);
    for (const run of this.runs) {
      const edited: Edits = new Map();
      let confirmed = 0;
      for (const result of run.results.filter(({ path }) => paths.has(path))) {
        for (; confirmed < result.observed && this.stillHolds(run, confirmed, edited); confirmed++);
        const { path, value, quiet, texts, parts } = result;
        const mayRestOn = (file: string, part: string): boolean =>
          file === path || run.followed !== followed || !paths.has(file) || parts === undefined || parts.includes(part);
        const isOutdated =
          confirmed < result.observed ||
          [...edited].some(([file, changed]) => changed.some((part) => mayRestOn(file, part))) ||
          texts.some((text) => edited.has(text[0]) && !this.isAsItWas(text));
        if (isOutdated || (edited.has(path) && !quiet)) this.outdated.add(result);
        else if (!quiet) partial.push(result);
        else if (edited.has(path)) this.quiet.set(path, quiet);
        else found.set(path, value);
      }
    }
    this.analysis = undefined;
    for (const { path, value } of partial) if (this.quiet.has(path)) found.set(path, value);
    return found;
  }

  add(runs: readonly CacheRun<T>[]): void {
    const renewed = new Map(runs.flatMap(({ results }) => results.map((result) => [result.path, result])));
    if (renewed.size === 0) return;
    const isKept = (old: Result<T>): boolean => {
      const successor = renewed.get(old.path);
      const isReplaced = successor !== undefined && (successor.quiet !== undefined || old.quiet === undefined);
      return !isReplaced && !this.outdated.has(old);
    };
    const older = this.runs.map((run) => ({ ...run, results: run.results.filter(isKept) }));
    const all = [...runs, ...older].filter(({ results }) => results.length > 0);
    this.store.save(all.sort((a, b) => b.results.length - a.results.length).slice(0, MOST_RUNS));
  }

  /** Adds to `edited` a source file that has changed, but not in its outline. */
  private stillHolds({ log }: CacheRun<T>, index: number, edited: Edits): boolean {
    const observation = log[index];
    if (!observation) return false;
    const [question, subject, answer] = observation;
    if (this.once(`${question} ${subject}`, () => askAgain(this.world, observation)) === answer) return true;
    // The file may have been checked by another thread than the one that read it here.
    const before =
      question === "read" ? this.runs.find((run) => answer in run.declarations)?.declarations[answer] : undefined;
    if (before === undefined) return false;
    const now = this.declarationsNow(subject);
    if (now?.outline !== before.outline) return false;
    edited.set(subject, changedParts(subject, before, now));
    return true;
  }

  private isAsItWas([path, key, digest]: Text): boolean {
    return (
      key !== undefined && digest === this.once(`${key} in ${path}`, () => digestOf(this.today.itemText(path, key)))
    );
  }

  private declarationsNow(path: string): Declarations | undefined {
    if (!this.declarationsToday.has(path)) {
      this.declarationsToday.set(path, declarationsIn(this.today, path));
      this.today.release(path);
    }
    return this.declarationsToday.get(path);
  }

  /** For a look at the files that have changed. */
  private get today(): Analysis {
    this.analysis ??= new Analysis(this.world.fs, this.settings, this.world.env);
    return this.analysis;
  }

  private once(key: string, ask: () => string): string {
    const answer = this.answers.get(key) ?? ask();
    this.answers.set(key, answer);
    return answer;
  }
}
