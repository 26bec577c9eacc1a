/**
 * Memoised computations that record what they read.
 *
 * Setting an input only advances the revision. A memo that is asked for later first asks whether anything that it read
 * has changed, and runs again only if so; if the new value equals the old one, its readers are spared in turn.
 * Inputs that change on every keystroke are *volatile*: a memo that rests on none of them skips even that question.
 * A computation may leave a *mark*, which can then be found from every memo that rests on it.
 */
export class Database {
  revision = 1;
  /** The last revision in which an input that is not volatile changed. */
  durableRevision = 1;
  readonly stack: Frame[] = [];
  /** How many computations have run. */
  computations = 0;
  /** Told of each computation that runs, so that tests can count them. */
  onCompute: ((label: string) => void) | undefined;

  input<T>(value: T, options: { volatile?: boolean } = {}): Input<T> {
    return new Input(this, value, options.volatile ?? false);
  }

  memo<T>(label: string, compute: () => T, options: MemoOptions<T> = NO_OPTIONS): Memo<T> {
    return new Memo(this, label, compute, options);
  }

  /** Records something about the running computation that is no part of its value. */
  mark(mark: Mark): void {
    this.stack.at(-1)?.reads.add(mark);
  }

  /** The marks of all that `work` reads. The running computation does not come to depend on any of it. */
  marksOf<M extends Mark>(kind: MarkKind<M>, work: () => void): M[] {
    const frame = new Frame(this.stack.length);
    this.stack.push(frame);
    try {
      work();
      return marksAmong(kind, frame.reads);
    } finally {
      this.stack.pop();
    }
  }

  /** The same, but the running computation does depend on it. */
  marksDuring(work: () => void): <M extends Mark>(kind: MarkKind<M>) => M[] {
    const running = this.stack.at(-1);
    const outer = running?.reads ?? new Set<Dependency>();
    const reads = new Set<Dependency>();
    if (running) running.reads = reads;
    try {
      work();
    } finally {
      for (const read of reads) outer.add(read);
      if (running) running.reads = outer;
    }
    return (kind) => marksAmong(kind, reads);
  }

  /** A memo for each key, made on first use. */
  table<K, T>(label: string, compute: (key: K) => T, options: MemoOptions<T> = NO_OPTIONS): (key: K) => T {
    const memos = new Map<K, Memo<T>>();
    return (key) => {
      let memo = memos.get(key);
      if (!memo) {
        memo = this.memo(label, () => compute(key), options);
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
  const memos = new WeakMap<K, Memo<T>>();
  return (key) => {
    let memo = memos.get(key);
    if (!memo) {
      memo = key.db.memo(label, () => compute(key), options);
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
}

const NO_OPTIONS = {};

/** Deeper chains of computations are answered as cycles are, since they would overflow the stack. */
const MAX_DEPTH = 300;

interface Dependency {
  readonly changedAt: number;
  readonly volatile: boolean;
  /** A bit for each kind of mark that it is or rests on, so that a search for one kind passes over the rest. */
  readonly marked: number;
  readonly reads?: readonly Dependency[];
  /** Brings it up to date. False if it is caught in a cycle and has no settled value. */
  refresh(): boolean;
}

/** Read like an input that never changes. Subclasses say what it means. */
export abstract class Mark implements Dependency {
  readonly changedAt = 0;
  readonly volatile = false;
  readonly marked = bitOf(this.constructor);

  refresh(): boolean {
    return true;
  }
}

type MarkKind<M> = abstract new (...args: never[]) => M;

const bits = new Map<object, number>();

function bitOf(kind: object): number {
  const bit = bits.get(kind) ?? 1 << bits.size;
  bits.set(kind, bit);
  return bit;
}

function marksAmong<M extends Mark>(kind: MarkKind<M>, reads: Iterable<Dependency>): M[] {
  const bit = bitOf(kind);
  const reached = new Set([...reads].filter(({ marked }) => marked & bit));
  for (const each of reached) for (const read of each.reads ?? []) if (read.marked & bit) reached.add(read);
  return [...reached].filter((each): each is M => each instanceof kind);
}

class Frame {
  reads = new Set<Dependency>();
  /** The outermost running computation whose stand-in answer this one has seen. */
  cycleHead: Frame | undefined;
  running = true;

  constructor(readonly depth: number) {}

  restsOn(head: Frame): void {
    if (head !== this && (!this.cycleHead || head.depth < this.cycleHead.depth)) this.cycleHead = head;
  }
}

export class Input<T> implements Dependency {
  readonly marked = 0;
  changedAt = 0;

  constructor(
    private readonly db: Database,
    private value: T,
    readonly volatile: boolean,
  ) {}

  get(): T {
    this.db.stack.at(-1)?.reads.add(this);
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

export class Memo<T> implements Dependency {
  changedAt = 0;
  volatile = false;
  marked = 0;
  reads: readonly Dependency[] = [];
  private verifiedAt = 0;
  private settled: { readonly value: T } | undefined;
  private frame: Frame | undefined;
  /** A value worked out from a stand-in answer. It serves only while the head of its cycle runs. */
  private provisional: { readonly value: T; readonly head: Frame } | undefined;

  constructor(
    private readonly db: Database,
    private readonly label: string,
    private readonly compute: () => T,
    private readonly options: MemoOptions<T>,
  ) {}

  get(): T {
    const reader = this.db.stack.at(-1);
    if (this.refresh() && this.settled) {
      reader?.reads.add(this);
      return this.settled.value;
    }
    if (this.provisional?.head.running) {
      reader?.restsOn(this.provisional.head);
      return this.provisional.value;
    }
    if (!this.options.onCycle) throw new Error(`the query "${this.label}" depends on itself`);
    if (this.frame) reader?.restsOn(this.frame);
    return this.options.onCycle();
  }

  refresh(): boolean {
    const { db } = this;
    if (this.verifiedAt >= (this.volatile ? db.revision : db.durableRevision)) return true;
    if (this.frame || this.provisional?.head.running) return false;
    if (db.stack.length >= MAX_DEPTH && this.options.onCycle) return false;

    const frame = new Frame(db.stack.length);
    this.frame = frame;
    this.provisional = undefined;
    db.stack.push(frame);
    try {
      if (!this.isUnaffected() && !this.recompute(frame)) return false;
    } finally {
      db.stack.pop();
      frame.running = false;
      this.frame = undefined;
    }
    this.volatile = this.reads.some((read) => read.volatile);
    this.marked = this.reads.reduce((all, read) => all | read.marked, 0);
    this.verifiedAt = db.revision;
    return true;
  }

  private isUnaffected(): boolean {
    if (!this.settled) return false;
    for (const read of this.reads) if (!read.refresh() || read.changedAt > this.verifiedAt) return false;
    return true;
  }

  private recompute(frame: Frame): boolean {
    this.db.computations++;
    this.db.onCompute?.(this.label);
    const value = this.compute();
    if (frame.cycleHead) {
      this.provisional = { value, head: frame.cycleHead };
      // The head of the cycle is the only one to settle, so it must learn of all that was read on its behalf.
      const caller = this.db.stack[frame.depth - 1];
      caller?.restsOn(frame.cycleHead);
      for (const read of frame.reads) caller?.reads.add(read);
      return false;
    }
    const equals = this.options.equals ?? Object.is;
    if (!this.settled || !equals(this.settled.value, value)) {
      this.settled = { value };
      this.changedAt = this.db.revision;
    }
    this.reads = [...frame.reads];
    return true;
  }
}

export function sameElements<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((element, index) => element === b[index]);
}

export function sameMembers<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): boolean {
  return a.size === b.size && [...a].every((member) => b.has(member));
}
