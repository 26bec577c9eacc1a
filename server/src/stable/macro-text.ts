/** The text of a `macro_rules!` made readable as code, at the same offsets: `$x` becomes `_x`, and `$( .. )*` its content. */
import type { Span } from "../support/span";
import { Lexer } from "../syntax";

export interface Transcriber extends Span {
  /** The text between its delimiters. */
  readonly code: string;
  /** Each from its `$` to its `*`, `+` or `?`. */
  readonly repetitions: readonly Span[];
}

/** `rules` starts at the offset `base`. */
export function transcribersOf(rules: string, base: number): Transcriber[] {
  const groups: Span[] = [];
  for (const lexer = new Lexer(rules); lexer.next(); ) {
    const start = lexer.end;
    if (lexer.kind === "open" && lexer.skipGroup()) groups.push({ start, end: lexer.start });
  }
  return groups.flatMap(({ start, end }, index) => {
    const matcher = index % 2 === 1 ? groups[index - 1] : undefined;
    return matcher
      ? readable(rules.slice(start, end), base + start, fragmentsOf(rules.slice(matcher.start, matcher.end)))
      : [];
  });
}

function tokensOf(text: string): (Span & { readonly text: string })[] {
  const tokens = [];
  for (const lexer = new Lexer(text); lexer.next(); )
    tokens.push({ start: lexer.start, end: lexer.end, text: lexer.written });
  return tokens;
}

/** The kind of fragment that each variable stands for. */
function fragmentsOf(matcher: string): Map<string, string> {
  const words = tokensOf(matcher).map(({ text }) => text);
  return new Map(
    words.flatMap((word, at) => (words[at - 1] === "$" && words[at + 1] === ":" ? [[word, words[at + 2] ?? ""]] : [])),
  );
}

function standIn(name: string, fragment: string | undefined): string {
  if (fragment === "vis" || fragment === "item") return "";
  return fragment === "block" ? `{${" ".repeat(name.length - 1)}}` : `${fragment === "lifetime" ? "'" : "_"}${name}`;
}

const REPEATS = new Set(["*", "+", "?"]);

function readable(text: string, base: number, fragments: ReadonlyMap<string, string>): Transcriber {
  const tokens = tokensOf(text);
  const repetitions: Span[] = [];
  /** For each group that is open, where it starts if it is a repetition. */
  const open: (number | undefined)[] = [];
  let code = "";
  const write = ({ start, end }: Span, instead: string): void => {
    code += text.slice(code.length, start) + instead.padEnd(end - start);
  };
  for (let at = 0, token = tokens[0]; token; token = tokens[++at]) {
    const next = tokens[at + 1];
    if (token.text === "$" && next) {
      const span = { start: token.start, end: next.end };
      if (next.text === "(") open.push(token.start);
      write(span, next.text === "(" ? "" : standIn(next.text, fragments.get(next.text)));
      at++;
    } else if ("([{".includes(token.text)) {
      open.push(undefined);
    } else if (")]}".includes(token.text)) {
      const start = open.pop();
      if (start === undefined) continue;
      // In `$( .. )+*` the `+` is the separator.
      const isSeparated =
        !REPEATS.has(next?.text ?? "") || (tokens[at + 2]?.text === "*" && tokens[at + 2]?.start === next?.end);
      for (at += isSeparated ? 2 : 1; at < tokens.length - 1 && !REPEATS.has(tokens[at]?.text ?? ""); ) at++;
      const end = tokens[at]?.end ?? text.length;
      write({ start: token.start, end }, "");
      repetitions.push({ start: base + start, end: base + end });
    }
  }
  return { start: base, end: base + text.length, code: code + text.slice(code.length), repetitions };
}
