/**
 * Lets a finding of ours step back while another source shows the same thing at the same place. The server is not told,
 * so its fixes stay, and nothing of the other source is touched.
 */
import {
  type Diagnostic,
  DiagnosticSeverity,
  Disposable,
  languages,
  type TextDocumentChangeEvent,
  type Uri,
  workspace,
} from "vscode";
import { afterChange, isSameFinding, type Place, type Sighting } from "./same-finding";

type Show = (uri: Uri, diagnostics: Diagnostic[]) => void;

interface Findings {
  readonly all: readonly Diagnostic[];
  readonly show: Show;
  shown?: readonly Diagnostic[];
}

export class DuplicateFilter implements Disposable {
  private readonly byUri = new Map<string, Findings>();
  /** Cargo speaks only after a save. Its squiggles move with the text meanwhile, but the ranges that we can read do not. */
  private readonly moved = new WeakMap<Diagnostic, Place>();
  private readonly owned = Disposable.from(
    languages.onDidChangeDiagnostics(({ uris }) => {
      for (const uri of uris) this.update(uri);
    }),
    workspace.onDidChangeTextDocument((event) => this.follow(event)),
  );

  accept(uri: Uri, all: readonly Diagnostic[], show: Show): void {
    this.byUri.set(uri.toString(), { all, show });
    this.update(uri);
    if (all.length === 0) this.byUri.delete(uri.toString());
  }

  clear(): void {
    this.byUri.clear();
  }

  dispose(): void {
    this.owned.dispose();
  }

  private update(uri: Uri): void {
    const findings = this.byUri.get(uri.toString());
    if (!findings) return;
    const others = foreignIn(uri).map((other) => this.sightingOf(other));
    const wanted = findings.all.filter((own) => {
      const sighting = this.sightingOf(own);
      return !others.some((other) => isSameFinding(sighting, other));
    });
    const { shown } = findings;
    if (shown?.length === wanted.length && wanted.every((own, index) => own === shown[index])) return;
    findings.shown = wanted;
    findings.show(uri, wanted);
  }

  private follow({ document: { uri }, contentChanges }: TextDocumentChangeEvent): void {
    for (const diagnostic of [...foreignIn(uri), ...(this.byUri.get(uri.toString())?.all ?? [])]) {
      this.moved.set(diagnostic, contentChanges.reduce(afterChange, this.placeOf(diagnostic)));
    }
  }

  private placeOf(diagnostic: Diagnostic): Place {
    return this.moved.get(diagnostic) ?? diagnostic.range;
  }

  private sightingOf(diagnostic: Diagnostic & { data?: { cause?: string } }): Sighting {
    const { code, severity, data } = diagnostic;
    return {
      code: data?.cause ?? (typeof code === "object" ? code.value : code)?.toString(),
      isError: severity === DiagnosticSeverity.Error,
      place: this.placeOf(diagnostic),
    };
  }
}

/** rust-analyzer repeats each of rustc's side remarks as a hint, under the code of the finding. */
function foreignIn(uri: Uri): Diagnostic[] {
  return languages
    .getDiagnostics(uri)
    .filter(({ source, severity }) => source !== "nevermiss" && severity <= DiagnosticSeverity.Warning);
}
