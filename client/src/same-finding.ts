/** When a diagnostic of rust-analyzer, rustc or Clippy says what one of ours does. */

interface Point {
  readonly line: number;
  readonly character: number;
}

export interface Place {
  readonly start: Point;
  readonly end: Point;
}

export interface Sighting {
  readonly code: string | undefined;
  readonly isError: boolean;
  readonly place: Place;
}

/** Their codes for what we name otherwise. Some of rustc's errors have none, which is written as an empty one. */
const THEIR_CODES: Readonly<Record<string, readonly string[]>> = {
  bindings_with_variant_name: ["E0170"],
  never_place_not_read: ["E0308"],
  narrowing_conversion: ["E0277"],
  unparsed_code: ["syntax-error", ""],
  match_arm_without_body: ["syntax-error", ""],
  non_structural_const_pattern: [""],
  nan_pattern: [""],
  mixed_deref_patterns: [""],
  never_pattern_inhabited: [""],
  never_pattern_body: [""],
  never_pattern_guard: [""],
  never_pattern_binding: [""],
};

export function isSameFinding(ours: Sighting, theirs: Sighting): boolean {
  const code = theirs.code?.replace(/^clippy::/, "") ?? "";
  const isAlike = code === ours.code || (theirs.isError && (THEIR_CODES[ours.code ?? ""]?.includes(code) ?? false));
  if (!isAlike) return false;
  const [a, b] = [ours.place, theirs.place];
  // No two parsers agree on where in a line the fault is.
  if (ours.code === "unparsed_code" || code === "syntax-error")
    return a.start.line <= b.end.line && b.start.line <= a.end.line;
  return compare(a.start, b.start) === 0 || compare(a.end, b.end) === 0;
}

/** Where a place is once some text has been replaced. */
export function afterChange(place: Place, { range, text }: { readonly range: Place; readonly text: string }): Place {
  const lines = text.split("\n");
  const end = {
    line: range.start.line + lines.length - 1,
    character: (lines.length > 1 ? 0 : range.start.character) + (lines.at(-1)?.length ?? 0),
  };
  const moved = (point: Point): Point => {
    if (compare(point, range.end) < 0) return compare(point, range.start) < 0 ? point : range.start;
    const shift = point.line === range.end.line ? end.character - range.end.character : 0;
    return { line: point.line + end.line - range.end.line, character: point.character + shift };
  };
  return { start: moved(place.start), end: moved(place.end) };
}

function compare(a: Point, b: Point): number {
  return a.line - b.line || a.character - b.character;
}
