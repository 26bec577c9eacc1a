/**
 * Memoised computations that record what they read.
 *
 * Setting an input only advances the revision. A memo that is asked for later first asks whether anything that it read
 * has changed, and runs again only if so; if the new value equals the old one, its readers are spared in turn.
 * Inputs that change on every keystroke are *volatile*: a memo that rests on none of them skips even that question.
 * A computation may leave a *mark*, which can then be found from every memo that rests on it.
 */

import { LIMITS, type Limit } from "../support/limits";
import { trimmed } from "../support/trimmed";

export class Database {
  revision = 1;
  /** The last revision in which an input that is not volatile changed. */
  durableRevision = 1;
  running: Frame | undefined;
  /** How many computations have run. */
  computations = 0;
  /** Told of each computation that runs. */
  onCompute: ((label: string) => void) | undefined;

  /** Told when a memo that `lasts` has got its first value. It may throw. */
  onProgress: (() => void) | undefined;

  input<T>(value: T, options: { volatile?: boolean } = {}): Input<T> {
    return new Input(this, value, options.volatile ?? false);
  }

  memo<T>(label: string, compute: () => T, options: MemoOptions<T> = NO_OPTIONS): Memo<T> {
    return new Memo(this, { label, compute, ...options }, undefined);
  }

  /** Records something about the running computation that is no part of its value. */
  mark(mark: Mark): void {
    this.running?.read(mark);
  }

  /** The marks of all that `work` reads. The running computation does not come to depend on any of it. */
  marksOf<M extends Mark>(kind: MarkKind<M>, work: () => void): M[] {
    return marksAmong(kind, this.readsOf(work));
  }

  /** The same, but the running computation does depend on it. */
  marksDuring(work: () => void): <M extends Mark>(kind: MarkKind<M>) => M[] {
    const start = this.running?.recordAfresh();
    work();
    const reads = this.running?.reads.slice(start) ?? [];
    return (kind) => marksAmong(kind, reads);
  }

  /** Whether an element passes the test. If one does, the running computation depends on nothing that the others read. */
  some<T>(elements: Iterable<T>, test: (element: T) => boolean): boolean {
    const dependOn = (reads: readonly Dependency[]): void => {
      for (const read of reads) this.running?.read(read);
    };
    const ofFailures: (readonly Dependency[])[] = [];
    for (const element of elements) {
      let isPassed = false;
      const reads = this.readsOf(() => {
        isPassed = test(element);
      });
      if (isPassed) {
        dependOn(reads);
        return true;
      }
      ofFailures.push(reads);
    }
    ofFailures.forEach(dependOn);
    return false;
  }

  private readsOf(work: () => void): readonly Dependency[] {
    const frame = new Frame(this.running);
    this.running = frame;
    try {
      work();
      if (frame.cycleHead) frame.caller?.restsOn(frame.cycleHead);
      return frame.reads;
    } finally {
      this.running = frame.caller;
    }
  }

  /** A memo for each key, made on first use. */
  table<K, T>(label: string, compute: (key: K) => T, options: MemoOptions<T> = NO_OPTIONS): (key: K) => T {
    const memos = new Map<K, Memo<T, K>>();
    const definition = { label, compute, ...options };
    return (key) => {
      let memo = memos.get(key);
      if (!memo) {
        memo = new Memo(this, definition, key);
        memos.set(key, memo);
      }
      return memo.get();
    };
  }
}

/** A memo for each object that it is asked about, which lives as long as that object. */
export function query<K extends { readonly db: Database }, T>(
  label: string,
  compute: (key: K) => T,
  options: MemoOptions<T> = NO_OPTIONS,
): (key: K) => T {
  const memos = new WeakMap<K, Memo<T, K>>();
  const definition = { label, compute, ...options };
  return (key) => {
    let memo = memos.get(key);
    if (!memo) {
      memo = new Memo(key.db, definition, key);
      memos.set(key, memo);
    }
    return memo.get();
  };
}

export interface MemoOptions<T> {
  /** When a new value counts as unchanged. Identity by default. */
  readonly equals?: (a: T, b: T) => boolean;
  /** The answer that a computation gets when it asks for itself. Without it, a cycle is a bug and throws. */
  readonly onCycle?: () => T;
  /** Its work may be long, and is kept whatever becomes of the computation that asked for it. */
  readonly lasts?: boolean;
}

/** What the memos of one query have in common. */
interface Definition<K, T> extends MemoOptions<T> {
  readonly label: string;
  readonly compute: (key: K) => T;
}

const NO_OPTIONS = {};
const NO_READS: readonly Dependency[] = [];

interface Dependency {
  readonly changedAt: number;
  readonly volatile: boolean;
  /** A bit for each kind of mark that it is or rests on, so that a search for one kind passes over the rest. */
  readonly marked: number;
  readonly reads?: readonly Dependency[];
  /** The stamp of its last reader, or of the last search for marks that reached it. */
  stamp: number;
  /** Brings it up to date. False if it is caught in a cycle and has no settled value. */
  refresh(): boolean;
}

/** Read like an input that never changes. Subclasses say what it means. */
export abstract class Mark implements Dependency {
  readonly changedAt = 0;
  readonly volatile = false;
  readonly marked = bitOf(this.constructor);
  stamp = 0;

  refresh(): boolean {
    return true;
  }
}

/** An answer says less than it could, because of a limit. */
export class LimitReached extends Mark {
  constructor(readonly limit: Limit) {
    super();
  }
}

type MarkKind<M> = abstract new (...args: never[]) => M;

const bits = new Map<object, number>();

function bitOf(kind: object): number {
  const bit = bits.get(kind) ?? 1 << bits.size;
  bits.set(kind, bit);
  return bit;
}

function marksAmong<M extends Mark>(kind: MarkKind<M>, reads: readonly Dependency[]): M[] {
  const bit = bitOf(kind);
  const stamp = ++stamps;
  const marks: M[] = [];
  const pending = [reads];
  for (const list of pending) {
    for (const read of list) {
      if (!(read.marked & bit) || read.stamp === stamp) continue;
      read.stamp = stamp;
      if (read instanceof kind) marks.push(read);
      else if (read.reads) pending.push(read.reads);
    }
  }
  return marks;
}

let stamps = 0;

class Frame {
  /** One may be here twice, if a computation in between read it too. A set would cost far more than that. */
  readonly reads: Dependency[] = [];
  readonly depth: number;
  /** The outermost running computation whose stand-in answer this one has seen. */
  cycleHead: Frame | undefined;
  running = true;

  private stamp = ++stamps;

  constructor(readonly caller: Frame | undefined) {
    this.depth = caller ? caller.depth + 1 : 0;
  }

  read(dependency: Dependency): void {
    if (dependency.stamp === this.stamp) return;
    dependency.stamp = this.stamp;
    this.reads.push(dependency);
  }

  /** All that is read from now on will be found from the index that this gives. */
  recordAfresh(): number {
    this.stamp = ++stamps;
    return this.reads.length;
  }

  restsOn(head: Frame): void {
    if (head !== this && (!this.cycleHead || head.depth < this.cycleHead.depth)) this.cycleHead = head;
  }
}

export class Input<T> implements Dependency {
  readonly marked = 0;
  changedAt = 0;
  stamp = 0;

  constructor(
    private readonly db: Database,
    private value: T,
    readonly volatile: boolean,
  ) {}

  get(): T {
    this.db.running?.read(this);
    return this.value;
  }

  set(value: T): void {
    if (value === this.value) return;
    this.value = value;
    this.changedAt = ++this.db.revision;
    if (!this.volatile) this.db.durableRevision = this.changedAt;
  }

  refresh(): boolean {
    return true;
  }
}

export class Memo<T, K = undefined> implements Dependency {
  changedAt = 0;
  volatile = false;
  marked = 0;
  stamp = 0;
  reads = NO_READS;
  /** 0 until it has a value. */
  private verifiedAt = 0;
  private value: T | undefined;
  private frame: Frame | undefined;
  /** A value worked out from a stand-in answer. It serves only while the head of its cycle runs. */
  private provisional: { readonly value: T; readonly head: Frame } | undefined;

  constructor(
    private readonly db: Database,
    private readonly definition: Definition<K, T>,
    private readonly key: K,
  ) {}

  get(): T {
    const reader = this.db.running;
    if (this.refresh()) {
      reader?.read(this);
      return this.value as T;
    }
    if (this.provisional?.head.running) {
      reader?.restsOn(this.provisional.head);
      return this.provisional.value;
    }
    const { label, onCycle } = this.definition;
    if (!onCycle) throw new Error(`the query "${label}" depends on itself`);
    if (this.frame) reader?.restsOn(this.frame);
    return onCycle();
  }

  refresh(): boolean {
    const { db } = this;
    if (this.verifiedAt >= (this.volatile ? db.revision : db.durableRevision)) return true;
    if (this.frame || this.provisional?.head.running) return false;
    const frame = new Frame(db.running);
    // A deeper chain is answered as a cycle is, since it would overflow the stack.
    if (frame.depth >= LIMITS.definitionDepth.value && this.definition.onCycle) {
      db.mark(new LimitReached(LIMITS.definitionDepth));
      return false;
    }

    this.frame = frame;
    this.provisional = undefined;
    db.running = frame;
    try {
      if (!this.isUnaffected() && !this.recompute(frame)) return false;
    } finally {
      db.running = frame.caller;
      frame.running = false;
      this.frame = undefined;
    }
    let volatile = false;
    let marked = 0;
    for (const read of this.reads) {
      volatile ||= read.volatile;
      marked |= read.marked;
    }
    this.volatile = volatile;
    this.marked = marked;
    const isFirst = this.verifiedAt === 0;
    this.verifiedAt = db.revision;
    if (isFirst && this.definition.lasts) db.onProgress?.();
    return true;
  }

  private isUnaffected(): boolean {
    if (this.verifiedAt === 0) return false;
    for (const read of this.reads) if (!read.refresh() || read.changedAt > this.verifiedAt) return false;
    return true;
  }

  private recompute(frame: Frame): boolean {
    const { label, compute, equals = Object.is } = this.definition;
    this.db.computations++;
    this.db.onCompute?.(label);
    const value = compute(this.key);
    if (frame.cycleHead) {
      this.provisional = { value, head: frame.cycleHead };
      // The head of the cycle is the only one to settle, so it must learn of all that was read on its behalf.
      frame.caller?.restsOn(frame.cycleHead);
      for (const read of frame.reads) frame.caller?.read(read);
      return false;
    }
    if (this.verifiedAt === 0 || !equals(this.value as T, value)) {
      this.value = value;
      this.changedAt = this.db.revision;
    }
    this.reads = trimmed(frame.reads);
    return true;
  }
}

export function sameElements<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((element, index) => element === b[index]);
}

export function sameMembers<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): boolean {
  return a.size === b.size && [...a].every((member) => b.has(member));
}
