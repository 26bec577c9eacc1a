/**
 * Cuts the built-in library into declarations, as text. Our own syntax tree will not do: it drops lifetimes and
 * `?Sized`, which rustc needs back.
 */

export interface Declaration {
  readonly attributes: string;
  /** Up to the braces or the semicolon, on one line. */
  readonly head: string;
  /** What the braces hold. */
  readonly body?: string;
}

/** The index just after the bracket that closes the one at `start`. */
export function closing(text: string, start: number, opening = "([{", closers = ")]}") {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (opening.includes(text[at])) depth++;
    else if (closers.includes(text[at]) && !text.startsWith("->", at - 1) && --depth === 0) return at + 1;
  }
  throw new Error(`unclosed bracket in ${text.slice(start, start + 80)}`);
}

/** The first match of `wanted` outside all brackets, or -1. */
function topLevel(text: string, wanted: RegExp, opening = "([{<", closers = ")]}>") {
  const sticky = new RegExp(wanted, "y");
  for (let at = 0; at < text.length; at = opening.includes(text[at]) ? closing(text, at, opening, closers) : at + 1) {
    sticky.lastIndex = at;
    if (sticky.test(text)) return at;
  }
  return -1;
}

/** The text before and after the first `separator` outside all brackets. */
export function cut(text: string, separator: string): [string, string] {
  const at = topLevel(text, new RegExp(separator));
  return at < 0 ? [text.trim(), ""] : [text.slice(0, at).trim(), text.slice(at + separator.length).trim()];
}

export function commaList(text: string): string[] {
  const [first, rest] = cut(text, ",");
  return first ? [first, ...commaList(rest)] : [];
}

export function withoutAttributes(text: string): [attributes: string, rest: string] {
  let rest = text.trim();
  let attributes = "";
  while (rest.startsWith("#[")) {
    attributes += rest.slice(0, closing(rest, 1));
    rest = rest.slice(closing(rest, 1)).trim();
  }
  return [attributes, rest];
}

/** A macro's repetition `$(..)*` is a declaration with the head `$`. */
export function declarationsIn(source: string): Declaration[] {
  const [attributes, text] = withoutAttributes(source.replace(/\/\/.*/g, "").replace(/\s+/g, " "));
  if (!text) return [];
  if (text.startsWith("$(")) {
    const end = closing(text, 1);
    return [{ attributes, head: "$", body: text.slice(2, end - 1) }, ...declarationsIn(text.slice(end + 1))];
  }
  const stop = topLevel(text, /^(pub )?(use|const) /.test(text) ? /;/ : /[;{]/, "([", ")]");
  const end = text[stop] === "{" ? closing(text, stop) : stop + 1;
  if (stop < 0) throw new Error(`unfinished declaration: ${text}`);
  const body = text[stop] === "{" ? text.slice(stop + 1, end - 1) : undefined;
  return [{ attributes, head: text.slice(0, stop).trim(), body }, ...declarationsIn(text.slice(end))];
}

/** Splits `<A, B: C> rest` into its parameters, without their defaults, and the rest. */
export function leadingGenerics(text: string): [parameters: string[], rest: string] {
  if (!text.startsWith("<")) return [[], text.trim()];
  const end = closing(text, 0, "<", ">");
  return [commaList(text.slice(1, end - 1)).map((parameter) => cut(parameter, "=")[0]), text.slice(end).trim()];
}

export function parameterName(parameter: string) {
  return parameter.replace(/^const |:.*/g, "");
}
