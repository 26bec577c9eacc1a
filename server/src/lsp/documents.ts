import { isAbsolute } from "node:path";
import type { DidChangeTextDocumentParams, TextDocumentItem } from "vscode-languageserver";
import type { Analysis } from "../ide/analysis";
import type { TextEdit } from "../support/span";
import { Document, type Encoding } from "./document";
import { expectChanges, expectString } from "./params";
import { pathOf, uriOf } from "./uris";

/** The client's open documents, kept in step with the analysis. */
export class Documents {
  private readonly byPath = new Map<string, Document>();

  constructor(
    private readonly analysis: Analysis,
    private readonly encoding: Encoding,
  ) {}

  open({ uri, version, text }: TextDocumentItem): Document {
    const document = new Document(uri, pathOf(expectString(uri)), version, expectString(text), this.encoding);
    this.byPath.set(document.path, document);
    this.analysis.open(document.path, text);
    return document;
  }

  /** Each of the edits refers to the text that the one before it left. */
  change({
    textDocument,
    contentChanges,
  }: DidChangeTextDocumentParams): { document: Document; edits: TextEdit[] } | undefined {
    const document = this.byPath.get(pathOf(textDocument.uri));
    if (!document) return undefined;
    const edits = expectChanges(contentChanges).map((change) => document.apply(change));
    for (const edit of edits) this.analysis.edit(document.path, edit);
    document.version = textDocument.version;
    return { document, edits };
  }

  close(uri: string): Document | undefined {
    const document = this.byPath.get(pathOf(uri));
    if (!document) return undefined;
    this.byPath.delete(document.path);
    this.analysis.close(document.path);
    return document;
  }

  /** A client may send us its manifests too. Their unsaved text counts, but there is nothing to check in them. */
  openSources(): Document[] {
    return [...this.byPath.values()].filter(({ path }) => isSource(path));
  }

  openTexts(): Map<string, string> {
    return new Map([...this.byPath].map(([path, { text }]) => [path, text]));
  }

  isOpen(path: string): boolean {
    return this.byPath.has(path);
  }

  sourceAt(path: string): Document | undefined {
    return isSource(path) ? this.at(path) : undefined;
  }

  /** The open document, or else the file as it is on disk now. */
  at(path: string): Document | undefined {
    const open = this.byPath.get(path);
    if (open || !isAbsolute(path)) return open;
    const text = this.analysis.text(path);
    return text === undefined ? undefined : this.closed(path, text);
  }

  closed(path: string, text: string): Document {
    return new Document(uriOf(path), path, null, text, this.encoding);
  }
}

function isSource(path: string): boolean {
  return !/\.(toml|lock)$/.test(path);
}
