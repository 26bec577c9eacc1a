/** Holds each file's latest findings and gets them to the client: by push or by pull, never both. */

import { dirname, isAbsolute } from "node:path";
import type { FileReport } from "../ide/results";
import type { FileProblem } from "../project/model";
import { isWithin } from "../project/paths";
import { diagnosticConverter } from "./diagnostics";
import type { Document } from "./document";
import { lsp } from "./library";
import { MacroFindings } from "./macro-findings";
import { STATUS } from "./protocol";
import type { Session } from "./session";
import { type EditorReport, statusOf } from "./status";
import { pathOf } from "./uris";

interface Result {
  readonly uri: string;
  readonly version: number | null;
  /** Those that checking the file itself gave. */
  readonly own: lsp.Diagnostic[];
  readonly items: lsp.Diagnostic[];
  /** The same for as long as the items are. */
  readonly resultId: string;
  readonly itemsText: string;
}

const NOTHING = { resultId: "none", items: [] };

export class Publisher {
  /** Every open file that has been checked, and the closed ones that have findings. */
  private readonly results = new Map<string, Result>();
  private readonly inMacros = new MacroFindings();
  private readonly statuses = new Map<string, string>();
  private readonly told = new Set<string>();
  /** Closed files that are shown whatever the scope. */
  private readonly kept = new Set<string>();
  private lastId = 0;
  private isRefreshDue = false;

  constructor(private readonly session: Session) {}

  accept(document: Document, report: EditorReport, problems = this.session.analysis.problems(document.path)): void {
    this.show(document, report.diagnostics);
    this.showInMacros(document.path, report.inMacros);
    this.tellOfTrouble(document, report, problems.map(describe));
  }

  /** For a closed file that is not checked. */
  giveUp(path: string, problems: readonly FileProblem[]): void {
    for (const problem of problems) this.logOnce(describe(problem));
    this.forget(path);
  }

  /** Whether the client has been told anything of the file's findings. */
  knows({ path }: Document): boolean {
    return this.results.has(path);
  }

  show(document: Document, diagnostics: FileReport["diagnostics"]): void {
    this.publish(document, this.itemsOf(document, diagnostics));
  }

  private itemsOf(document: Document, diagnostics: FileReport["diagnostics"]): lsp.Diagnostic[] {
    const shown = diagnostics.filter(({ code }) => !this.session.settings.hiddenCodes.includes(code));
    const highFirst = shown.toSorted((a, b) => Number(a.priority === "low") - Number(b.priority === "low"));
    return highFirst.map(diagnosticConverter(this.session, document));
  }

  /** Replaces what one file's calls earn in the macros of other files. */
  private showInMacros(caller: string, diagnostics: FileReport["inMacros"]): void {
    for (const path of new Set([...this.inMacros.filesReachedBy(caller), ...diagnostics.map((each) => each.path)])) {
      const document = this.session.documents.at(path);
      const here = diagnostics.filter((each) => each.path === path);
      this.inMacros.set(path, caller, document ? this.itemsOf(document, here) : []);
      if (document) this.publish(document, this.results.get(path)?.own ?? []);
    }
  }

  private publish({ uri, path, version }: Document, own: lsp.Diagnostic[]): void {
    const items = this.inMacros.addedTo(path, own);
    const itemsText = JSON.stringify(items);
    const last = this.results.get(path);
    if (version === null && items.length === 0) {
      this.withdraw(path);
    } else if (last?.itemsText === itemsText && last.version === version) {
      this.results.set(path, { ...last, own });
    } else {
      const resultId = last?.itemsText === itemsText ? last.resultId : String(++this.lastId);
      this.results.set(path, { uri, version, own, items, resultId, itemsText });
      // A client that pulls asks by itself about a text that it has changed.
      this.announce(
        { uri, version: version ?? undefined, diagnostics: items },
        version === null || last?.version === version,
      );
    }
  }

  /** The file's next result is sent even if it equals the last. */
  reopen(path: string): void {
    this.statuses.delete(path);
    const last = this.results.get(path);
    if (last) this.results.set(path, { ...last, version: null });
  }

  /** What other files earn in its macros stays. */
  forget(path: string): void {
    this.showInMacros(path, []);
    const document = this.inMacros.has(path) ? this.session.documents.at(path) : undefined;
    if (document) this.publish(document, []);
    else this.withdraw(path);
  }

  private withdraw(path: string): void {
    const last = this.results.get(path);
    this.results.delete(path);
    this.statuses.delete(path);
    if (last) this.announce({ uri: last.uri, diagnostics: [] }, last.items.length > 0);
  }

  /** As `accept`, for a closed file that stays in view until `keepOnly` leaves it out. */
  keep(document: Document, report: FileReport): void {
    this.kept.add(document.path);
    this.accept(document, report);
  }

  keepOnly(paths: ReadonlySet<string>): void {
    const { documents, settings } = this.session;
    for (const path of [...this.kept].filter((each) => !paths.has(each))) {
      this.kept.delete(path);
      if (!documents.isOpen(path) && !settings.wholeWorkspace) this.forget(path);
    }
  }

  /** Without those that are kept. */
  closedPaths(): string[] {
    return [...this.results.keys()].filter((path) => !this.session.documents.isOpen(path) && !this.kept.has(path));
  }

  /** Asks a client that pulls to pull again, if anything has changed that it cannot know of. */
  flush(): void {
    if (this.isRefreshDue) this.session.connection.languages.diagnostics.refresh();
    this.isRefreshDue = false;
  }

  documentReport(path: string, previousId: string | undefined): lsp.DocumentDiagnosticReport {
    const { resultId, items } = this.results.get(path) ?? NOTHING;
    return resultId === previousId ? { kind: "unchanged", resultId } : { kind: "full", resultId, items };
  }

  /** Open files are left to their own pulls. */
  workspaceReport(previous: readonly lsp.PreviousResultId[]): lsp.WorkspaceDiagnosticReport {
    const known = new Map(previous.map((entry) => [pathOf(entry.uri), entry]));
    const paths = [...new Set([...this.results.keys(), ...known.keys()])];
    const items = paths.flatMap((path) => {
      const uri = known.get(path)?.uri ?? this.results.get(path)?.uri;
      if (!uri || this.session.documents.isOpen(path)) return [];
      return { uri, version: null, ...this.documentReport(path, known.get(path)?.value) };
    });
    return { items };
  }

  /** Logs a message the first time that it comes up, and says whether this was that time. */
  logOnce(message: string): boolean {
    if (this.told.has(message)) return false;
    this.told.add(message);
    this.session.connection.console.error(message);
    return true;
  }

  private announce(params: lsp.PublishDiagnosticsParams, isNewsToPuller: boolean): void {
    if (this.session.capabilities.pullsDiagnostics) this.isRefreshDue ||= isNewsToPuller;
    else this.session.connection.sendDiagnostics(params);
  }

  private tellOfTrouble(document: Document, report: EditorReport, problems: readonly string[]): void {
    const { connection, capabilities } = this.session;
    for (const stack of report.failures) this.logOnce(`A fault left code in ${document.path} unchecked: ${stack}`);
    const warn = (message: string): unknown =>
      connection.sendNotification(lsp.ShowMessageNotification.type, { type: lsp.MessageType.Warning, message });
    for (const message of problems) if (this.logOnce(message) && !capabilities.status) warn(message);
    if (document.version === null) return;
    const complaints = this.complaintsAboutSettings(document);
    for (const message of complaints) if (this.logOnce(message)) warn(message);
    if (!capabilities.status) return;
    const status = statusOf(this.session, document, report, [...problems, ...complaints]);
    const statusText = JSON.stringify(status);
    if (this.statuses.get(document.path) !== statusText) connection.sendNotification(STATUS, status);
    this.statuses.set(document.path, statusText);
  }

  /** The settings are meant for the editor's folders, and not for a file from elsewhere, such as a dependency's. */
  private complaintsAboutSettings({ path }: Document): string[] {
    const roots = [...this.session.roots];
    const isOwn = isAbsolute(path) && (roots.length === 0 || roots.some((root) => isWithin(root, path)));
    return isOwn ? this.session.analysis.complaintsAboutSettings([...roots, dirname(path)]) : [];
  }
}

function describe({ path, message }: FileProblem): string {
  return `${path}: ${message}`;
}
