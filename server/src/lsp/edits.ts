/** Edits and snippets in the protocol's terms. */

import { type FileEdits, type Snippet, shifted, type TextEdit } from "../support/span";
import type { ClientCapabilities } from "./client-capabilities";
import type { Document } from "./document";
import { lsp } from "./library";
import type { Session } from "./session";

export function workspaceEdit({ capabilities, documents }: Session, files: readonly FileEdits[]): lsp.WorkspaceEdit {
  const changes = files
    .filter(({ edits }) => edits.length > 0)
    .map(({ path, edits }, index) => {
      const document = documents.at(path);
      if (!document) throw new Error(`an edit is meant for ${path}, which cannot be read`);
      // The cursor can be in one file only.
      return { document, edits, snippets: index === 0 ? capabilities.snippetEdits : undefined };
    });
  if (!capabilities.versionedEdits) {
    const entries = changes.map(({ document, edits }) => [document.uri, plainEdits(document, edits)]);
    return { changes: Object.fromEntries(entries) };
  }
  return {
    documentChanges: changes.map(({ document, edits, snippets }) => ({
      textDocument: { uri: document.uri, version: document.version },
      edits: snippets ? withSnippet(document, edits, snippets) : plainEdits(document, edits),
    })),
  };
}

function plainEdits(document: Document, edits: readonly TextEdit[]): lsp.TextEdit[] {
  return edits.map((edit) => ({ range: document.rangeOf(edit), newText: edit.text }));
}

type SnippetForm = NonNullable<ClientCapabilities["snippetEdits"]>;
type AnyEdit = lsp.SnippetTextEdit | (lsp.TextEdit & { insertTextFormat?: lsp.InsertTextFormat });

/**
 * An editor rewrites the indentation inside a snippet, so a snippet holds only new text. A file can have one snippet, and
 * its other edits are plain.
 */
function withSnippet(document: Document, edits: readonly TextEdit[], form: SnippetForm): AnyEdit[] {
  const chosen = edits.find(({ snippet }) => snippet);
  const parts = edits.flatMap((edit) =>
    edit === chosen ? movedToNextLine(document.text, edit) : { ...edit, snippet: undefined },
  );
  return parts.map((edit): AnyEdit => {
    const range = document.rangeOf(edit);
    const value = edit.snippet && snippetText(edit.snippet);
    if (value && form === "experimental")
      return { range, newText: value, insertTextFormat: lsp.InsertTextFormat.Snippet };
    const relative = value && withRelativeIndent(value, document.text, edit.start);
    return relative ? { range, snippet: { kind: "snippet", value: relative } } : { range, newText: edit.text };
  });
}

/**
 * Lines that are added after the end of a line are added before the next line instead. Editors differ on how they indent
 * a snippet in the middle of a line, and agree at its start.
 */
function movedToNextLine(text: string, edit: TextEdit): TextEdit[] {
  const { start, end, snippet: [first, ...rest] = [] } = edit;
  const newline = text.startsWith("\r\n", start) ? "\r\n" : "\n";
  const at = typeof first === "string" ? first.indexOf(newline) : -1;
  if (typeof first !== "string" || at < 0 || !text.startsWith(newline, start) || !text.startsWith(newline, end))
    return [edit];
  const skipped = at + newline.length;
  const lines = {
    ...shifted(edit, newline.length),
    text: edit.text.slice(skipped) + newline,
    snippet: [first.slice(skipped), ...rest, newline],
  };
  return at === 0 ? [lines] : [{ start, end: start, text: first.slice(0, at) }, lines];
}

/**
 * Takes the indentation of the line at `offset` from each further line of a snippet, since the editor will add it again.
 * Undefined if a line is indented less.
 */
export function withRelativeIndent(snippet: string, text: string, offset: number): string | undefined {
  const lineStart = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const indent = /^[ \t]*/.exec(text.slice(lineStart, offset))?.[0] ?? "";
  const [first, ...lines] = snippet.split("\n");
  if (!lines.every((line) => line.startsWith(indent))) return undefined;
  return [first, ...lines.map((line) => line.slice(indent.length))].join("\n");
}

export function snippetText(snippet: Snippet): string {
  let stops = 0;
  return snippet
    .map((part) =>
      typeof part === "string"
        ? part.replace(/[\\$]/g, "\\$&")
        : `\${${++stops}:${part.placeholder.replace(/[\\$}]/g, "\\$&")}}`,
    )
    .join("");
}
