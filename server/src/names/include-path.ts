import { configuredVariable } from "../project/cargo/config";
import type { CrateInfo } from "../project/model";
import { Lexer, quotedValue } from "../syntax";

/** Calls nest no deeper than this in code that anyone writes. */
const MAX_DEPTH = 32;

/** The string that the input of an `include!` stands for: a literal, or `concat!`, `env!` and `stringify!` of such. */
export function includedPath(input: string, crate: CrateInfo): string | undefined {
  const [path, ...others] = stringsIn(input, crate, 0) ?? [];
  return others.length === 0 ? path : undefined;
}

/** The values of a list of expressions. */
function stringsIn(list: string, crate: CrateInfo, depth: number): string[] | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const values: string[] = [];
  // The last word of a macro's path. A group without one is an `expr` that another macro has passed on.
  let macro: string | undefined;
  for (const lexer = new Lexer(list); lexer.next(); ) {
    if (lexer.kind === "word") macro = lexer.written;
    else if (lexer.kind === "string") values.push(quotedValue(lexer.written));
    else if (lexer.kind === "open") {
      const { end } = lexer;
      const value = lexer.skipGroup() ? valueOfCall(macro, list.slice(end, lexer.start), crate, depth) : undefined;
      if (value === undefined) return undefined;
      values.push(value);
      macro = undefined;
    } else if (lexer.is(",") ? macro !== undefined : !["!", ":", "$"].some((mark) => lexer.is(mark))) return undefined;
  }
  return macro === undefined ? values : undefined;
}

function valueOfCall(macro: string | undefined, input: string, crate: CrateInfo, depth: number): string | undefined {
  if (macro === "stringify") return /^\w+$/.test(input.trim()) ? input.trim() : undefined;
  const args = stringsIn(input, crate, depth + 1);
  if (macro === undefined || macro === "concat") return args?.join("");
  const variable = macro === "env" ? args?.[0] : undefined;
  if (variable === "CARGO_MANIFEST_DIR") return crate.origin?.folder;
  if (variable === undefined || !crate.origin) return undefined;
  const { build, buildScript: { env = {} } = {} } = crate.origin;
  return Object.hasOwn(env, variable)
    ? env[variable]
    : configuredVariable(variable, build.workspace.sources.config.get());
}
