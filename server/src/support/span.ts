/** A half-open stretch of text, in UTF-16 code units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Replaces a span by `text`. */
export interface TextEdit extends Span {
  readonly text: string;
  /** What is written instead by an editor that can lead the user through placeholders. */
  readonly snippet?: Snippet;
}

/** Text with placeholders, which are visited in order. Its lines have their full indentation. */
export type Snippet = readonly (string | { readonly placeholder: string })[];

/** Edits with offsets from the start of a file. */
export interface FileEdits {
  readonly path: string;
  readonly edits: readonly TextEdit[];
}

export interface AppliedEdit extends TextEdit {
  /** The whole text after it, if the editor has that anyway. Making it twice is a fair part of a keystroke in a long file. */
  readonly result?: string;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Ends count, so that a cursor just after a word is on it. */
export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function shifted({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

/** Applies edits that do not overlap and that all refer to `text` as it is now. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
