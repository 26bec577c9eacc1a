/**
 * Edits to a manifest that keep its layout and its comments. TOML can write one table in many ways, so an edit is drafted
 * for each, and the first is taken whose result parses as the manifest that is wanted.
 */
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { applyEdits, type FileEdits, type TextEdit } from "../../support/span";
import type { Files } from "../files";
import type { Manifest } from "./manifest";
import type { Target } from "./targets";
import { readToml, stringsOf, type Table, tableAt, tablesOf } from "./toml";

/** Makes a feature turn on `entry` too. Undefined if the feature is not written out, as that of an optional dependency. */
export function extendFeature(manifest: Manifest, files: Files, feature: string, entry: string): FileEdits | undefined {
  return editManifest(manifest, files, (text, table) => ({
    wanted: withValue(table, ["features", feature], [...stringsOf(tableAt(table, "features")[feature]), entry]),
    drafts: appendingTo(text, feature, [entry]),
  }));
}

/** Adds to the `required-features` of a target, and declares the target if Cargo found it by itself. */
export function requireFeatures(
  manifest: Manifest,
  files: Files,
  { kind, writtenName: name, requiredFeatures }: Target,
  features: readonly string[],
): FileEdits | undefined {
  return editManifest(manifest, files, (text, table) => {
    const newline = newlineOf(text);
    const line = `${REQUIRED} = [${features.map(quoted).join(", ")}]`;
    const declared = tablesOf(table[kind]);
    const index = declared.findIndex((each) => each.name === name);
    const own = { name, ...declared[index], [REQUIRED]: [...requiredFeatures, ...features] };
    const wanted = { ...table, [kind]: index < 0 ? [...declared, own] : declared.with(index, own) };
    if (index >= 0) {
      const afterName = [...text.matchAll(/^([ \t]*)name\s*=.*/gm)].map((found) =>
        insertionAt(found.index + found[0].length, newline + found[1] + line),
      );
      return { wanted, drafts: [...appendingTo(text, REQUIRED, features), ...afterName] };
    }
    // In edition 2015, declaring one target of a kind turns off the discovery of the others.
    if (manifest.edition === 2015) return { wanted, drafts: [] };
    const lines = [...(text.endsWith("\n") ? [] : [""]), "", `[[${kind}]]`, `name = ${quoted(name)}`, line, ""];
    return { wanted, drafts: [insertionAt(text.length, lines.join(newline))] };
  });
}

const REQUIRED = "required-features";

function editManifest(
  { folder }: Manifest,
  files: Files,
  plan: (text: string, table: Table) => { wanted: Table; drafts: readonly TextEdit[] },
): FileEdits | undefined {
  const path = join(folder, "Cargo.toml");
  const content = files.read(path);
  const table = content.kind === "text" && parsed(content.text);
  if (!table) return undefined;
  const { wanted, drafts } = plan(content.text, table);
  const edit = draftGiving(wanted, content.text, drafts);
  return edit && { path, edits: [edit] };
}

export function draftGiving(wanted: Table, text: string, drafts: readonly TextEdit[]): TextEdit | undefined {
  return drafts.find((each) => isDeepStrictEqual(parsed(applyEdits(text, [each])), wanted));
}

/** A key, and a list of strings up to its last one; then what follows that, up to the closing bracket. */
const LIST =
  /([^\s"'={,]+)["']?\s*=\s*\[((?:(?:[\s,]|#.*\n|#.*\r\n)*(?:"[^"\n]*"|'[^'\n]*'))*)((?:[\s,]|#.*\n|#.*\r\n)*)\]/g;

/** A draft for each list that may be that of the key. A list with an entry on each line gets new lines. */
function appendingTo(text: string, key: string, entries: readonly string[]): TextEdit[] {
  return [...text.matchAll(LIST)].flatMap(({ index, 0: whole, 1: name = "", 2: listed = "", 3: rest = "" }) => {
    if (!name.endsWith(key)) return [];
    const start = index + whole.length - 1 - rest.length;
    const written = entries.map(quoted);
    const indent = /\n([ \t]*)["'][^\n]*$/.exec(listed)?.[1];
    const restOfLine = /^[^\r\n]*(?=\r?\n)/.exec(rest)?.[0];
    if (indent === undefined || restOfLine === undefined)
      return insertionAt(start, (listed ? ", " : "") + written.join(", "));
    const hasComma = restOfLine.trimStart().startsWith(",");
    const lines = written.map((each) => newlineOf(text) + indent + each).join(",");
    return {
      start,
      end: start + restOfLine.length,
      text: hasComma ? `${restOfLine}${lines},` : `,${restOfLine}${lines}`,
    };
  });
}

function insertionAt(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

function quoted(text: string): string {
  return JSON.stringify(text);
}

export function newlineOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

/** As plain objects, which compare equal to those that are built here. */
export function parsed(text: string): Table | undefined {
  const file = readToml("", { kind: "text", text });
  return file && !file.problem ? structuredClone(file.table) : undefined;
}

export function withValue(table: Table, [key = "", ...rest]: readonly string[], value: unknown): Table {
  return { ...table, [key]: rest.length > 0 ? withValue(tableAt(table, key), rest, value) : value };
}
