/** Edits and snippets in the protocol's terms. */

import type { FileEdits, Snippet, TextEdit } from "../support/span";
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
      edits:
        snippets && edits.some(({ snippet }) => snippet)
          ? [snippetEdit(document, edits, snippets)]
          : plainEdits(document, edits),
    })),
  };
}

export function plainEdits(document: Document, edits: readonly TextEdit[]): lsp.TextEdit[] {
  return edits.map((edit) => ({ range: document.rangeOf(edit), newText: edit.text }));
}

/**
 * The edits as one snippet that starts a line. Some editors indent a snippet by what stands before it and others do
 * not; at the start of a line they agree.
 */
function snippetEdit(
  document: Document,
  edits: readonly TextEdit[],
  form: NonNullable<ClientCapabilities["snippetEdits"]>,
): lsp.SnippetTextEdit | (lsp.TextEdit & { insertTextFormat: lsp.InsertTextFormat }) {
  const sorted = edits.toSorted((a, b) => a.start - b.start);
  const start = document.offsetAt({ line: document.positionAt(sorted[0]?.start ?? 0).line, character: 0 });
  const parts = sorted.flatMap((edit, index): Snippet => {
    const kept = document.text.slice(sorted[index - 1]?.end ?? start, edit.start);
    return [kept, ...(edit.snippet ?? [edit.text])];
  });
  const range = document.rangeOf({ start, end: sorted.at(-1)?.end ?? start });
  const value = snippetText(parts);
  return form === "standard"
    ? { range, snippet: { kind: "snippet", value } }
    : { range, newText: value, insertTextFormat: lsp.InsertTextFormat.Snippet };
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
