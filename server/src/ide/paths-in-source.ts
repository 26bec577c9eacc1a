import { Lexer, quotedValue } from "../syntax";

export interface NamedPath {
  readonly path: string;
  /**
   * The compiler reads the file, for an `include!` of any kind or a `#[path]`. Any other string may only look like a
   * path.
   */
  readonly isIncluded: boolean;
}

/** The strings of a source file that may lead out of its folder, and the Markdown files that it includes. */
export function pathsInSource(text: string): NamedPath[] {
  const paths: NamedPath[] = [];
  let includeEnd = 0;
  for (const lexer = new Lexer(text); lexer.next(); ) {
    if (lexer.kind === "word" && ["include", "include_str", "include_bytes", "path"].includes(lexer.written)) {
      const ahead = new Lexer(text, lexer.end);
      const isAttribute = ahead.next() && ahead.is("=");
      const isCall = ahead.is("!");
      if (ahead.next() && (isCall ? ahead.skipGroup() : isAttribute)) includeEnd = Math.max(includeEnd, ahead.end);
    }
    const path = lexer.kind === "string" ? quotedValue(lexer.written) : "";
    const isIncluded = lexer.start < includeEnd;
    if (/^\/?(?:\.\/)?\.\.[/\\]/.test(path) || (isIncluded && path.endsWith(".md"))) paths.push({ path, isIncluded });
  }
  return paths;
}
