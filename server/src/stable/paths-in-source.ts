import { Lexer, quotedValue } from "../syntax";

export interface NamedPath {
  readonly path: string;
  /**
   * The compiler reads the file, for an `include!` of any kind or a `#[path]`. Any other string may only look like a
   * path.
   */
  readonly isIncluded: boolean;
}

/** The strings of a source file that may name a file or a folder. */
export function pathsInSource(text: string): NamedPath[] {
  const paths: NamedPath[] = [];
  let includeEnd = 0;
  for (const lexer = new Lexer(text); lexer.next(); ) {
    if (lexer.kind === "word" && /^(?:include(?:_\w+)?|path)$/.test(lexer.written)) {
      const ahead = new Lexer(text, lexer.end);
      const isAttribute = ahead.next() && ahead.is("=");
      const isCall = ahead.is("!");
      if (ahead.next() && (isCall ? ahead.skipGroup() : isAttribute)) includeEnd = Math.max(includeEnd, ahead.end);
    }
    const path = lexer.kind === "string" ? quotedValue(lexer.written) : "";
    if (/^[^\0\n]{1,1000}$/.test(path)) paths.push({ path, isIncluded: lexer.start < includeEnd });
  }
  return paths;
}
