import { countWhile, type Span } from "../../support/span";
import { trimmed } from "../../support/trimmed";
import { detached } from "../text/strings";
import { binding } from "./load";

/** The index of a node's first word in a flat tree; grammar/binding/flatten.h gives the layout. */
export type NodeId = number;

export const ROOT: NodeId = 0;
/** No such child. The root is nobody's child, so its id is free. */
export const NONE: NodeId = 0;
export const EMPTY: readonly never[] = Object.freeze([]);

/** Text that is parsed as if it stood at an offset. */
export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

const WORDS_PER_NODE = 4;
const HAS_ERROR = 1 << 24;
const MISSING = 1 << 25;

// A string that has been a property's key is interned, so a `switch` on a kind compares pointers.
const KINDS: readonly string[] = binding.symbols.map((name) => Object.keys({ [name]: true })[0] ?? name);

function fieldId(name: string): number {
  const id = binding.fields.indexOf(name);
  if (id < 0) throw new Error(`The parser has no field "${name}".`);
  return id;
}

const FIELD_NAMES = [
  ...["alias", "alternative", "async", "body", "bounds", "comma", "condition", "consequence", "const", "default"],
  ...["definition", "fields", "function", "global", "keyword", "label", "left", "length", "macro", "members", "name"],
  ...["negative", "operator", "parameters", "path", "pattern", "raw", "reference", "return_type", "right", "trait"],
  ...["type", "type_parameters", "value"],
] as const;

export const FIELD = Object.fromEntries(FIELD_NAMES.map((name) => [name, fieldId(name)])) as Readonly<
  Record<(typeof FIELD_NAMES)[number], number>
>;

/** A parse as one array of integers, read without a call into C and without an object for each node. */
export class FlatTree {
  /** How deep the lowering has recursed. */
  depth = 0;
  /** What lay past the nesting limit, in offsets of `source`. */
  readonly tooDeep: Span[] = [];

  /** @param anchor The offset in `source` that `start` and `end` count from. */
  constructor(
    private readonly words: Int32Array,
    readonly source: string,
    public anchor = 0,
  ) {}

  kind(node: NodeId): string {
    return KINDS[this.word(node) & 0xffff] ?? "ERROR";
  }

  sourceStart(node: NodeId): number {
    return this.word(node + 1);
  }

  sourceEnd(node: NodeId): number {
    return this.word(node + 2);
  }

  start(node: NodeId): number {
    return this.word(node + 1) - this.anchor;
  }

  end(node: NodeId): number {
    return this.word(node + 2) - this.anchor;
  }

  text(node: NodeId): string {
    return detached(this.written(node));
  }

  /** As `text`, for one who will not keep it. */
  written(node: NodeId): string {
    return this.source.slice(this.word(node + 1), this.word(node + 2));
  }

  /** Its next sibling, if that comes before the same of its parent. */
  after(node: NodeId): NodeId {
    return this.word(node + 3);
  }

  /** The next node in source order, parents first. */
  following(node: NodeId): NodeId {
    return node + WORDS_PER_NODE;
  }

  preceding(node: NodeId): NodeId {
    return node - WORDS_PER_NODE;
  }

  first(node: NodeId): NodeId {
    return node + WORDS_PER_NODE < this.after(node) ? node + WORDS_PER_NODE : NONE;
  }

  next(parent: NodeId, child: NodeId): NodeId {
    const next = this.after(child);
    return next < this.after(parent) ? next : NONE;
  }

  last(node: NodeId): NodeId {
    let last = NONE;
    for (let child = this.first(node); child !== NONE; child = this.next(node, child)) last = child;
    return last;
  }

  fieldOf(node: NodeId): number {
    return (this.word(node) >> 16) & 0xff;
  }

  /** The first child in that field. */
  field(node: NodeId, field: number): NodeId {
    const end = this.after(node);
    for (let child = node + WORDS_PER_NODE; child < end; child = this.after(child)) {
      if (this.fieldOf(child) === field) return child;
    }
    return NONE;
  }

  /** The first child of that kind. */
  child(node: NodeId, kind: string): NodeId {
    const end = this.after(node);
    for (let child = node + WORDS_PER_NODE; child < end; child = this.after(child)) {
      if (this.kind(child) === kind) return child;
    }
    return NONE;
  }

  /** Lowers the child in a field that may be empty. */
  optional<T>(node: NodeId, field: number, lower: (tree: FlatTree, child: NodeId) => T): T | undefined {
    const child = this.field(node, field);
    return child === NONE ? undefined : lower(this, child);
  }

  /** Lowers each child, or each of one kind. */
  map<T>(node: NodeId, lower: (tree: FlatTree, child: NodeId) => T, kind?: string): readonly T[] {
    const end = this.after(node);
    if (node + WORDS_PER_NODE === end) return EMPTY;
    const results: T[] = [];
    for (let child = node + WORDS_PER_NODE; child < end; child = this.after(child)) {
      if (kind === undefined || this.kind(child) === kind) results.push(lower(this, child));
    }
    return trimmed(results);
  }

  /** There is an error at or below it. */
  hasError(node: NodeId): boolean {
    return (this.word(node) & (HAS_ERROR | MISSING)) !== 0;
  }

  /** It is text that the parser skipped, or a token that it made up. */
  isError(node: NodeId): boolean {
    return (this.word(node) & MISSING) !== 0 || this.kind(node) === "ERROR";
  }

  /** An error is among its own tokens, rather than further down. */
  isDamaged(node: NodeId): boolean {
    if (!this.hasError(node)) return false;
    let explained = false;
    for (let child = this.first(node); child !== NONE; child = this.next(node, child)) {
      if (this.isError(child)) return true;
      explained ||= this.hasError(child);
    }
    return !explained;
  }

  /** For the parse of `source` from `start` on, less these gaps: the same tree, placed in `source`. It uses this one up. */
  withGaps(source: string, start: number, gaps: readonly Span[]): FlatTree {
    const { words } = this;
    // Where each gap fell in the parsed text, and how far the text after it has to move.
    const places: number[] = [];
    const shifts = [start];
    let shift = start;
    for (const gap of gaps) {
      places.push(gap.start - shift);
      shift += gap.end - gap.start;
      shifts.push(shift);
    }
    for (let node = ROOT, passed = 0; node < words.length; node += WORDS_PER_NODE) {
      const [from, to] = [this.word(node + 1), this.word(node + 2)];
      while ((places[passed] ?? Infinity) <= from) passed++;
      let within = passed;
      while ((places[within] ?? Infinity) < to) within++;
      words[node + 1] = from + (shifts[passed] ?? 0);
      words[node + 2] = to + (shifts[within] ?? 0);
    }
    return new FlatTree(words, source);
  }

  /**
   * For the parse of `source` with these insertions: the same tree, placed in `source`. Inserted text is given the place
   * of the character after it, so that a statement still ends after its expression. This tree is used up.
   */
  withoutInsertions(source: string, insertions: readonly Insertion[]): FlatTree {
    let growth = 0;
    const inserted = insertions.map(({ offset, text }) => {
      growth += text.length;
      return { offset, end: offset + growth, start: offset + growth - text.length };
    });
    const placed = (at: number, isEnd: boolean): number => {
      const last = inserted[countWhile(inserted, ({ start }) => start < at) - 1];
      if (!last) return at;
      return at > last.end ? last.offset + at - last.end : Math.min(last.offset + Number(isEnd), source.length);
    };
    const { words } = this;
    for (let node = ROOT; node < words.length; node += WORDS_PER_NODE) {
      words[node + 1] = placed(this.word(node + 1), false);
      words[node + 2] = placed(this.word(node + 2), true);
    }
    return new FlatTree(words, source);
  }

  private word(index: number): number {
    return this.words[index] as number;
  }
}

/** Parses once and keeps no native tree. Undefined if the text has an error. */
export function parseClean(text: string, part: "outline" | "whole"): FlatTree | undefined {
  const words = binding.parseFlat(text, false, part === "outline");
  return words && new FlatTree(words, text);
}

/** Always afresh, since what an incremental parse makes of an error depends on the edits that led to it. */
export function parseRecovering(text: string): FlatTree | undefined {
  const words = binding.parseFlat(text, true, false);
  return words && new FlatTree(words, text);
}
