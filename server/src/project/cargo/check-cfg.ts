/** Declares a `cfg` name in a manifest, so that Cargo does not warn of it. */
import { join } from "node:path";
import type { FileEdits, TextEdit } from "../../support/span";
import type { CrateOrigin } from "../model";
import { draftGiving, newlineOf, parsed, withValue } from "./manifest-edits";
import { isTable, stringsOf, tableAt } from "./toml";

/** No edit if Cargo would not warn anyway. Undefined if the manifest is broken, or laid out in a way that defeats us. */
export function declareCfg({ build, folder }: CrateOrigin, name: string): FileEdits[] | undefined {
  const { cargo, root } = build.workspace;
  const inherits = tableAt(cargo.manifests.fileAt(folder)?.table, "lints").workspace === true;
  const path = join(inherits ? root : folder, "Cargo.toml");
  const content = cargo.files.read(path);
  const keys = [...(inherits ? ["workspace"] : []), "lints", "rust", "unexpected_cfgs"];
  const edits = content.kind === "text" ? declaration(content.text, keys, `cfg(${name})`) : undefined;
  return edits && (edits.length > 0 ? [{ path, edits }] : []);
}

function declaration(text: string, keys: readonly string[], spec: string): TextEdit[] | undefined {
  const manifest = parsed(text);
  if (!manifest) return undefined;
  const written = keys.reduce<unknown>((outer, key) => tableAt(outer)[key], manifest);
  const lint = isTable(written) ? written : { level: written ?? "warn" };
  const specs = stringsOf(lint["check-cfg"]);
  if (lint.level === "allow" || specs.includes(spec)) return [];
  const wanted = withValue(manifest, keys, { ...lint, "check-cfg": [spec, ...specs] });
  const edit = draftGiving(wanted, text, drafts(text, keys, spec));
  return edit && [edit];
}

function drafts(text: string, keys: readonly string[], spec: string): TextEdit[] {
  const newline = newlineOf(text);
  const list = `check-cfg = ["${spec}"]`;
  const lint = `unexpected_cfgs = { level = "warn", ${list} }`;
  const at = (pattern: RegExp, write: (found: RegExpExecArray) => string): TextEdit[] =>
    [...text.matchAll(pattern)].map((found) => ({
      start: found.index,
      end: found.index + found[0].length,
      text: write(found),
    }));
  const gap = text.endsWith("\n") ? newline : newline + newline;
  return [
    ...at(/(?<=check-cfg["']?\s*=\s*\[)\s*/g, ([space]) => `${space}"${spec}",${space || " "}`),
    ...at(/(?<=unexpected_cfgs\s*=\s*\{[^{}]*[^\s,{}])(?=\s*\})/g, () => `, ${list}`),
    ...at(/(?<=unexpected_cfgs\s*=\s*)["']\w+["']/g, ([level]) => `{ level = ${level}, ${list} }`),
    ...at(/^[ \t]*\[.*unexpected_cfgs\s*\].*/gm, ([header]) => header + newline + list),
    ...at(/^(.*unexpected_cfgs\.)level.*/gm, ([line, table]) => line + newline + table + list),
    ...at(/^[ \t]*\[.*rust\s*\].*/gm, ([header]) => header + newline + lint),
    ...at(/^([\w. \t]*\brust\.)/gm, ([, table]) => table + lint + newline + table),
    ...at(/(?<=\brust\s*=\s*\{)\s*(?=(\})?)/g, ([, end]) => ` ${lint}${end ? "" : ","} `),
    { start: text.length, end: text.length, text: `${gap}[${keys.slice(0, -1).join(".")}]${newline}${lint}${newline}` },
  ];
}
