/** All that follows a variant through the workspace: lenses, the hover, the actions, and the closed files that it breaks. */

import type { EnumUse, Subject, VariantAction } from "../../ide/variants/results";
import { isRustFile } from "../../project/baseline";
import { discover } from "../../project/discovery";
import { isWithin } from "../../project/paths";
import { stackOf } from "../../support/errors";
import type { Checker } from "../checker";
import type { Document } from "../document";
import { workspaceEdit } from "../edits";
import { lsp } from "../library";
import { expectRange, expectSubject } from "../params";
import type { Publisher } from "../publisher";
import type { Session } from "../session";
import { BrokenFiles } from "./broken-files";
import { variantHover } from "./hover";
import { LastCommit } from "./last-commit";
import { lensesIn, resolvedLens } from "./lenses";

/** What nobody has asked for waits for a pause in typing, so that no keystroke waits for it. */
const PAUSE_MS = 150;

const REACHES: readonly VariantAction["reach"][] = ["missing", "wildcards"];

export class Variants {
  private readonly lastCommit: LastCommit;
  private readonly brokenFiles: BrokenFiles;
  private files: readonly string[] | undefined;
  private pause: NodeJS.Timeout | undefined;
  private isDue = false;
  private updating: lsp.CancellationTokenSource | undefined;
  private hasLenses = false;

  constructor(
    private readonly session: Session,
    private readonly publisher: Publisher,
    private readonly checker: Checker,
  ) {
    this.lastCommit = new LastCommit(session, () => this.followHead());
    this.brokenFiles = new BrokenFiles(session, publisher);
  }

  /** To be called before the analysis is told of another text for a file. */
  beforeEdit(path: string): void {
    this.guarded(() => this.brokenFiles.remember(path));
  }

  diskChanged(): void {
    this.files = undefined;
    this.lastCommit.doubt();
  }

  /** A watcher has named these files. */
  rewritten(paths: readonly string[]): void {
    this.brokenFiles.noteRewritten(paths.filter(isRustFile));
  }

  /** Anything has changed. */
  invalidate(): void {
    clearTimeout(this.pause);
    this.updating?.cancel();
    this.isDue = true;
  }

  /** Every open file is up to date. */
  caughtUp(): void {
    if (this.isDue) this.pause = setTimeout(() => this.update(), PAUSE_MS).unref();
    this.isDue = false;
  }

  stop(): void {
    clearTimeout(this.pause);
    this.lastCommit.stop();
  }

  async lenses(document: Document, token: lsp.CancellationToken): Promise<lsp.CodeLens[]> {
    this.hasLenses = true;
    if (!this.session.settings.codeLens) return [];
    if (document.version !== null) await this.checker.whenChecked(document.path);
    if (!token.isCancellationRequested) this.followHead();
    return lensesIn(this.session, document);
  }

  resolveLens(lens: lsp.CodeLens, token: lsp.CancellationToken): Promise<lsp.CodeLens> {
    const subject = expectSubject(lens?.data?.subject);
    expectRange(lens.range);
    const steps = () => this.withUses(subject, (uses) => resolvedLens(this.session, lens, uses));
    return this.checker.jobs.add(steps, "viewport", token);
  }

  /** Nothing for a variant of a dependency, whose matches are mostly out of sight. */
  hover(document: Document, offset: number, token: lsp.CancellationToken): Promise<lsp.Hover | null> | null {
    const { enums } = this.session.analysis;
    const found = enums.variantDeclaredAt(document.path, offset) ?? enums.variantInPatternAt(document.path, offset);
    if (!found || !this.isOwn(found.subject.path)) return null;
    const range = document.rangeOf(found);
    const answer = (uses: readonly EnumUse[] | undefined): lsp.Hover | null =>
      uses ? { range, contents: variantHover(this.session, found.subject, uses) } : null;
    this.followHead();
    return this.checker.jobs.add(() => this.withUses(found.subject, answer), "cursor", token);
  }

  /** Trying the edits out takes a while, so a client that can ask for them later gets the titles alone. */
  actions(document: Document, offset: number, token: lsp.CancellationToken): Promise<lsp.CodeAction[]> | undefined {
    const subject = this.session.analysis.enums.variantDeclaredAt(document.path, offset)?.subject;
    const reaches = this.session.capabilities.resolvesEdits ? [] : REACHES;
    return subject && this.checker.jobs.add(() => this.actionsOn(subject, reaches), "cursor", token);
  }

  async resolveAction(action: lsp.CodeAction, token: lsp.CancellationToken): Promise<lsp.CodeAction> {
    if (action?.edit) return action;
    const subject = expectSubject(action?.data?.subject);
    const { reach } = action.data;
    const actions = await this.checker.jobs.add(() => this.actionsOn(subject, [reach]), "cursor", token);
    return actions.find(({ data }) => data.reach === reach) ?? action;
  }

  private *actionsOn(
    subject: Subject,
    withEdits: readonly VariantAction["reach"][],
  ): Generator<void, lsp.CodeAction[]> {
    const { enums } = this.session.analysis;
    const actions: lsp.CodeAction[] = [];
    for (const action of yield* enums.actionsOn(subject, yield* this.workspaceFiles())) {
      const { title, reach } = action;
      const edit = withEdits.includes(reach) ? workspaceEdit(this.session, yield* enums.editsOf(action)) : undefined;
      actions.push({ title, kind: lsp.CodeActionKind.QuickFix, edit, data: { subject, reach } });
    }
    return actions;
  }

  private *withUses<T>(subject: Subject, answer: (uses: readonly EnumUse[] | undefined) => T): Generator<void, T> {
    return answer(yield* this.session.analysis.enums.usesOf(subject, yield* this.workspaceFiles()));
  }

  private isOwn(path: string): boolean {
    return this.session.documents.isOpen(path) || [...this.session.roots].some((root) => isWithin(root, path));
  }

  private *workspaceFiles(): Generator<void, readonly string[]> {
    const { roots, documents, analysis } = this.session;
    const found: string[] = [];
    for (const discovery of this.files ? [] : discover([...roots])) {
      if (discovery.kind === "file") found.push(discovery.path);
      yield;
    }
    this.files ??= found;
    const open = documents.openSources().map(({ path }) => path);
    return [...new Set([...this.files, ...open.filter((path) => !analysis.reasonToLeaveOut(path))])];
  }

  private followHead(): void {
    if (!this.guarded(() => this.lastCommit.update())) return;
    this.invalidate();
    this.checker.invalidate();
    this.checker.checkWorkspace();
  }

  private update(): void {
    const { connection, capabilities } = this.session;
    this.followHead();
    if (this.hasLenses && capabilities.refreshesLenses) {
      connection.sendRequest(lsp.CodeLensRefreshRequest.type).catch(() => {});
    }
    this.updating = new lsp.CancellationTokenSource();
    const { token } = this.updating;
    const steps = () => this.brokenFiles.update(() => this.workspaceFiles());
    this.checker.jobs.add(steps, "nobody", token).catch((error) => token.isCancellationRequested || this.log(error));
  }

  private guarded<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.log(error);
      return undefined;
    }
  }

  private log(error: unknown): void {
    this.publisher.logOnce(`A fault kept a change to an enum from being followed: ${stackOf(error)}`);
  }
}
