import { parse, TomlError } from "smol-toml";
import type { FileContent } from "../files";
import type { FileProblem } from "../model";

export type Table = { readonly [key: string]: unknown };

export interface TomlFile {
  readonly path: string;
  /** As much as could be read. */
  readonly table: Table;
  readonly problem?: FileProblem;
}

const EMPTY: Table = {};

/** How many faulty lines are dropped before a file is given up. */
const MAX_REPAIRS = 20;

/** A file that does not parse is read without its faulty lines, so that a half-typed dependency costs only itself. */
export function readToml(path: string, content: FileContent): TomlFile | undefined {
  if (content.kind === "missing" || content.kind === "too large") return undefined;
  if (content.kind === "unreadable") return { path, table: {}, problem: { path, message: content.message } };
  let { text } = content;
  let problem: FileProblem | undefined;
  for (let repairs = 0; repairs <= MAX_REPAIRS; repairs++) {
    try {
      return { path, table: parse(text, { integersAsBigInt: "asNeeded" }), problem };
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const lines = text.split("\n");
      problem ??= syntaxProblem(path, lines, error);
      // What is left open is noticed only further down, perhaps on a line that is blank by now.
      const faulty = lines.findLastIndex((line, index) => index < error.line && line.trim() !== "");
      if (faulty < 0) break;
      text = lines.with(faulty, "").join("\n");
    }
  }
  return { path, table: {}, problem };
}

function syntaxProblem(path: string, lines: readonly string[], { line, column, message }: TomlError): FileProblem {
  const lineStart = lines.slice(0, line - 1).reduce((offset, { length }) => offset + length + 1, 0);
  const length = lines[line - 1]?.trimEnd().length ?? 0;
  const span = { start: lineStart + Math.min(column - 1, length), end: lineStart + length };
  const reason = message.split("\n")[0]?.replace("Invalid TOML document: ", "");
  return { path, span, message: `this is not valid TOML: ${reason}` };
}

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The table at a dotted key. Like the readers below, it takes a value of the wrong type for an absent one. */
export function tableAt(value: unknown, ...keys: string[]): Table {
  let found = value;
  for (const key of keys) found = isTable(found) ? found[key] : undefined;
  return isTable(found) ? found : EMPTY;
}

export function tablesOf(value: unknown): Table[] {
  return Array.isArray(value) ? value.filter(isTable) : [];
}

export function stringOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function stringsOf(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((element) => typeof element === "string") : [];
}

const UNDERSCORED = {
  dependencies: "dependencies",
  "dev-dependencies": "dev_dependencies",
  "build-dependencies": "build_dependencies",
  "default-features": "default_features",
  "proc-macro": "proc_macro",
  "crate-type": "crate_type",
} as const;

/** Before edition 2024, Cargo also takes `dev_dependencies` for `dev-dependencies`, and so on. */
export function dashed(table: Table, key: keyof typeof UNDERSCORED): unknown {
  return table[key] ?? table[UNDERSCORED[key]];
}
