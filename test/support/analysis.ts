import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "vitest";
import { Analysis } from "../../server/src/ide/analysis";
import { withoutShortcuts } from "../../server/src/support/shortcuts";
import { applyEdits } from "../../server/src/support/span";
import { annotationsOf, compare, describe } from "./annotations";
import { MemoryFileSystem } from "./memory-file-system";

export const inWorkspace = (name) => resolve("/w", name);

/** A string is the lone file main.rs. Of several files, the first is `path`. */
export function analyse(files, settings = {}) {
  const sources: Record<string, string> = typeof files === "string" ? { "main.rs": files } : files;
  const entries = Object.entries(sources).map(([name, text]) => [inWorkspace(name), text]);
  const fs = new MemoryFileSystem(Object.fromEntries(entries));
  const edition = Number(/^\/\/@ edition: *(\d+)/m.exec(entries[0][1])?.[1] ?? 2021);
  const analysis = new Analysis(fs, { edition, ...settings }, { CARGO_HOME: inWorkspace(".cargo-home") });
  return { analysis, fs, path: entries[0][0], paths: entries.map(([path]) => path) };
}

function reportsOn(files, settings) {
  const { analysis, paths } = analyse(files, settings);
  return paths
    .filter((path) => path.endsWith(".rs"))
    .map((path) => ({ path, text: analysis.text(path), ...analysis.check(path) }));
}

/** The report on each source file, which has to be the same with the shortcuts on and off. */
export function reportsBothWays(files, settings = {}) {
  const reports = reportsOn(files, settings);
  expect(reports).toEqual(withoutShortcuts(() => reportsOn(files, settings)));
  return reports;
}

export const lineAt = (text, offset) => text.slice(0, offset).split("\n").length;

/** Each `//~ CODE` must be met and nothing else reported. A match must be decided unless marked `//~ unchecked_match`. */
export function checkDiagnostics(files, settings = {}, { allowUndecided = false, bothWays = false } = {}) {
  const complaints = (bothWays ? reportsBothWays : reportsOn)(files, settings).flatMap(
    ({ path, text, diagnostics, undecided, failures }) => {
      const found = [
        ...diagnostics.filter(({ code }) => code !== "unchecked_match"),
        ...(allowUndecided ? [] : undecided).map((match) => ({
          ...match,
          code: "unchecked_match",
          message: match.reason,
        })),
      ].map((finding) => ({ ...finding, line: lineAt(text, finding.start) }));
      const { absent, extra } = compare(annotationsOf(text), found);
      return [
        ...failures,
        ...absent.map((finding) => `${path}:${finding.line}: absent: ${describe(finding)}`),
        ...extra.map((finding) => `${path}:${finding.line}: extra: ${describe(finding)}: ${finding.message}`),
      ];
    },
  );
  expect(complaints).toEqual([]);
}

export function checkFile(path, options) {
  checkDiagnostics(readFileSync(path, "utf8"), {}, { bothWays: true, ...options });
}

/** The cursor is at `$0`, in the first file. */
export function atCursor(files, settings = {}) {
  const sources: Record<string, string> = typeof files === "string" ? { "main.rs": files } : files;
  const [[name, marked]] = Object.entries(sources);
  const offset = marked.indexOf("$0");
  expect(offset, "the source has no $0").toBeGreaterThanOrEqual(0);
  const text = marked.replace("$0", "");
  return { ...analyse({ ...sources, [name]: text }, settings), text, offset, span: { start: offset, end: offset } };
}

export function actionTitles(files) {
  const { analysis, path, span } = atCursor(files);
  return analysis.actions(path, span).map(({ title }) => title);
}

export function applyAction(files, titleStart) {
  const { analysis, path, span, text } = atCursor(files);
  const actions = analysis.actions(path, span);
  const action = actions.find(({ title }) => title.startsWith(titleStart));
  expect(action, `"${titleStart}" is not among ${JSON.stringify(actions.map(({ title }) => title))}`).toBeDefined();
  return applyEdits(text, action.edits);
}

/** Paragraphs are set apart by an empty line, and code stands in backticks. */
export function hoverText(files) {
  const { analysis, path, offset } = atCursor(files);
  const inline = (part) => (typeof part === "string" ? part : (part.strong ?? `\`${part.code}\``));
  return analysis
    .hover(path, offset)
    ?.blocks.map((block) => (block.kind === "code" ? block.text : block.content.map(inline).join("")))
    .join("\n\n");
}
