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

/** Makes a test of whether a span touches any of these, which stays quick however many they are. */
export function touchesAnyOf(spans: readonly Span[]): (span: Span) => boolean {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  let furthest = -Infinity;
  const reaches = sorted.map(({ end }) => {
    furthest = Math.max(furthest, end);
    return furthest;
  });
  return ({ start, end }) => (reaches[countWhile(sorted, (span) => span.start <= end) - 1] ?? -Infinity) >= start;
}

/** How many pass the test, in a list where those that do come first. */
export function countWhile<T>(list: readonly T[], test: (element: T) => boolean): number {
  let low = 0;
  for (let high = list.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (test(list[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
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

/** Tells where a span is once such edits are applied. It takes in the text that replaces any part of it. */
export function afterEdits(edits: readonly TextEdit[]): (span: Span) => Span {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const growths = [0];
  for (const { start, end, text } of sorted) growths.push((growths.at(-1) ?? 0) + text.length - (end - start));
  return ({ start, end }) => {
    const before = countWhile(sorted, (edit) => edit.end <= start);
    const begun = Math.max(
      before,
      countWhile(sorted, (edit) => edit.start < end),
    );
    return {
      start: Math.min(start, sorted[before]?.start ?? start) + (growths[before] ?? 0),
      end: Math.max(end, begun > before ? (sorted[begun - 1]?.end ?? end) : end) + (growths[begun] ?? 0),
    };
  };
}

/** The least edit that turns one text into the other. It splits no surrogate pair. */
export function difference(before: string, after: string): TextEdit {
  const most = Math.min(before.length, after.length);
  let head = 0;
  while (head < most && before[head] === after[head]) head++;
  if (/[\ud800-\udbff]/.test(before[head - 1] ?? "")) head--;
  let tail = 0;
  while (tail < most - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  if (/[\udc00-\udfff]/.test(before[before.length - tail] ?? "")) tail--;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}
