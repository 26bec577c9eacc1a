import type * as lsp from "vscode-languageserver";
import { mergeAlike, unionOf } from "../support/merge";

/** The findings in macros' definitions. They are shown in one file, and come and go with the checks of others. */
export class MacroFindings {
  /** By the file of the definition, and then by that of the calls. */
  private readonly byFile = new Map<string, Map<string, lsp.Diagnostic[]>>();

  has(path: string): boolean {
    return this.byFile.has(path);
  }

  filesReachedBy(caller: string): string[] {
    return [...this.byFile].flatMap(([path, byCaller]) => (byCaller.has(caller) ? path : []));
  }

  set(path: string, caller: string, items: lsp.Diagnostic[]): void {
    const byCaller = this.byFile.get(path) ?? new Map<string, lsp.Diagnostic[]>();
    if (items.length > 0) byCaller.set(caller, items);
    else byCaller.delete(caller);
    if (byCaller.size > 0) this.byFile.set(path, byCaller);
    else this.byFile.delete(path);
  }

  /** Each comes once, with the calls of all the files. */
  addedTo(path: string, own: lsp.Diagnostic[]): lsp.Diagnostic[] {
    const byCaller = this.byFile.get(path);
    if (!byCaller) return own;
    return mergeAlike(
      [own, ...byCaller.values()].flat(),
      ({ range, code, message }) => [range, code, message],
      (first, { relatedInformation: more = [] }) => ({
        ...first,
        relatedInformation: first.relatedInformation && unionOf(first.relatedInformation, more),
      }),
    );
  }
}
