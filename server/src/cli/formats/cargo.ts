/** Cargo's JSON messages, one to a line, for the tools that read Clippy's: rust-analyzer, rustfix, bacon and the like. */
import { basename, dirname, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ruleNamed } from "../../ide/manual";
import type { TargetDescription } from "../../project/model";
import {
  EXIT,
  exitStatusOf,
  type Place,
  type PlacedDiagnostic,
  type PlacedFix,
  type Report,
  type Source,
} from "../report";
import { jsonText } from "./json";

export function cargoMessages(report: Report, render: (diagnostic: PlacedDiagnostic) => string): string {
  const messages = report.diagnostics.map((diagnostic) => {
    const target = diagnostic.target ?? loneTarget(resolve(diagnostic.file));
    const spans = new Spans(report.sources, target.workspaceRoot);
    return {
      reason: "compiler-message",
      ...originOf(target),
      message: messageOf(diagnostic, spans, render(diagnostic)),
    };
  });
  const finished = { reason: "build-finished", success: exitStatusOf(report) === EXIT.clean };
  return [...messages, finished].map(jsonText).join("");
}

/** Each message has to name a package, so a file outside any stands for one. */
function loneTarget(rootFile: string): TargetDescription {
  const name = basename(rootFile, ".rs");
  const own = { name, version: "0.0.0", folder: dirname(rootFile) };
  return { package: own, workspaceRoot: process.cwd(), kind: "bin", name, rootFile, edition: 2021 };
}

function originOf({ package: { name, version, folder }, kind, ...target }: TargetDescription): object {
  const isLibrary = kind === "lib" || kind === "proc-macro";
  return {
    package_id: `path+${pathToFileURL(folder).href}#${basename(folder) === name ? "" : `${name}@`}${version}`,
    manifest_path: join(folder, "Cargo.toml"),
    target: {
      kind: [kind === "build" ? "custom-build" : kind],
      crate_types: [isLibrary ? kind : "bin"],
      name: target.name,
      src_path: target.rootFile,
      edition: String(target.edition),
      doc: isLibrary || kind === "bin",
      doctest: isLibrary,
      test: isLibrary || kind === "bin" || kind === "test",
    },
  };
}

function messageOf(diagnostic: PlacedDiagnostic, spans: Spans, rendered: string): object {
  const { code, severity, message, label, related, notes, fix } = diagnostic;
  const child = (level: string, text: string, own: readonly object[]): object => ({
    message: text,
    code: null,
    level,
    spans: own,
    children: [],
    rendered: null,
  });
  const suggestions = fix?.edits.map((edit) => ({
    ...spans.at(edit, true),
    suggested_replacement: edit.text,
    suggestion_applicability: applicabilityOf(fix),
  }));
  return {
    $message_type: "diagnostic",
    message,
    code: { code, explanation: ruleNamed(code)?.explanation ?? null },
    level: severity,
    spans: [spans.at(diagnostic, true, label), ...related.map((place) => spans.at(place, false, place.message))],
    children: [
      ...notes.map((note) => child("note", note, [])),
      ...(fix && suggestions ? [child("help", fix.title, suggestions)] : []),
    ],
    rendered,
  };
}

/** `cargo fix` applies only the first kind. */
function applicabilityOf({ safe, edits }: PlacedFix): string {
  if (safe) return "MachineApplicable";
  return edits.some(({ text }) => text.includes("todo!(")) ? "HasPlaceholders" : "MaybeIncorrect";
}

class Spans {
  constructor(
    private readonly sources: Readonly<Record<string, Source>>,
    private readonly workspaceRoot: string,
  ) {}

  /** Bytes are counted in the file as it is stored, with its byte-order mark. */
  at({ file, start, end, line, column, endLine, endColumn }: Place, isPrimary: boolean, label?: string): object {
    const { text = "", mark = "" } = this.sources[file] ?? {};
    const byteStart = Buffer.byteLength(mark + text.slice(0, start));
    const lineEnd = text.indexOf("\n", end);
    const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
    const lines = text
      .slice(lineStart, lineEnd < 0 ? undefined : lineEnd)
      .replace(/\r$/, "")
      .split(/\r?\n/);
    const name = relative(this.workspaceRoot, resolve(file));
    return {
      file_name: name.startsWith("..") ? resolve(file) : name,
      byte_start: byteStart,
      byte_end: byteStart + Buffer.byteLength(text.slice(start, end)),
      line_start: line,
      line_end: endLine,
      column_start: column,
      column_end: endColumn,
      is_primary: isPrimary,
      text: lines.map((source, index) => ({
        text: source,
        highlight_start: index === 0 ? column : 1,
        highlight_end: index === lines.length - 1 ? endColumn : [...source].length + 1,
      })),
      label: label ?? null,
      suggested_replacement: null,
      suggestion_applicability: null,
      expansion: null,
    };
  }
}
