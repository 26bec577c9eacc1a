/** Shows what a change to an enum does to the files that are closed, whatever the scope and without a save. */
import type { EnumUse, FileSpan, Subject } from "../../ide/variants/results";
import { contains, type Span } from "../../support/span";
import type { Publisher } from "../publisher";
import type { Session } from "../session";

/** Each costs a search after every pause in typing. Past this many, the one that changed longest ago is let go. */
const MOST_ENUMS = 32;

const keyOf = ({ path, label, nth }: Subject): string => JSON.stringify([path, label, nth]);

export class BrokenFiles {
  /** For each file that was opened, the shapes that its enums had when it was last looked at. */
  private readonly shapes = new Map<string, Map<string, string>>();
  /** For those that changed before the first look. Finding their enums would keep the first findings waiting. */
  private readonly earlierTexts = new Map<string, string>();
  private readonly followed = new Map<string, { readonly subject: Subject; uses: readonly EnumUse[] }>();
  /** Files that were written by another program, and have not been looked at since. */
  private readonly rewritten = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly publisher: Publisher,
  ) {}

  /** To be called before the analysis is told of another text for the file. */
  remember(path: string): void {
    if (this.shapes.has(path) || this.earlierTexts.has(path)) return;
    this.earlierTexts.set(path, this.session.analysis.text(path) ?? "");
  }

  noteRewritten(paths: readonly string[]): void {
    // That many files at once are a checkout or a formatter's run, and add no variant to what is committed.
    if (paths.length <= MOST_ENUMS) for (const path of paths) this.rewritten.add(path);
  }

  *update(workspaceFiles: () => Generator<void, readonly string[]>): Generator<void, void> {
    const { analysis, documents } = this.session;
    for (const path of new Set([
      ...documents.openSources().map(({ path }) => path),
      ...this.shapes.keys(),
      ...this.earlierTexts.keys(),
      ...this.rewritten,
    ])) {
      this.findChanges(path);
      this.rewritten.delete(path);
      yield;
    }
    const paths = this.followed.size > 0 ? yield* workspaceFiles() : [];
    for (const entry of this.followed.values()) {
      const uses = yield* analysis.enums.usesOf(entry.subject, paths);
      // While a variant is half typed, the enum says nothing, and what is shown would only flicker.
      if (!uses && analysis.enums.isDamaged(entry.subject)) return;
      entry.uses = uses ?? [];
    }
    const uses = [...this.followed.values()].flatMap((entry) => entry.uses);
    const closed = new Set(uses.map(({ checkedWith }) => checkedWith).filter((path) => !documents.isOpen(path)));
    for (const path of closed) {
      const heads = uses.flatMap((use) => (use.checkedWith === path ? use.heads : []));
      yield* this.show(path, heads);
    }
    this.publisher.keepOnly(closed);
  }

  private findChanges(path: string): void {
    const { analysis, documents } = this.session;
    const shapes = this.shapes.get(path) ?? new Map<string, string>();
    const earlier = this.earlierTexts.get(path);
    if (this.earlierTexts.delete(path) || documents.isOpen(path)) this.shapes.set(path, shapes);
    for (const { subject, shape, declaration, newVariants } of analysis.enums.declaredIn(path)) {
      const key = keyOf(subject);
      const isRewritten =
        earlier?.includes(analysis.text(path)?.slice(declaration.start, declaration.end) ?? "") === false;
      const hasChanged = isRewritten || (shapes.get(key) ?? shape) !== shape;
      shapes.set(key, shape);
      if (hasChanged) this.followed.delete(key);
      if (!this.followed.has(key) && (hasChanged || newVariants.length > 0))
        this.followed.set(key, { subject, uses: [] });
    }
    for (const key of [...this.followed.keys()].slice(0, -MOST_ENUMS)) this.followed.delete(key);
  }

  /** Unless the whole workspace is checked, what else is wrong in the file is none of this change's business. */
  private *show(path: string, heads: readonly FileSpan[]): Generator<void, void> {
    const { analysis, documents, settings } = this.session;
    const steps = analysis.checkInSteps(path);
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield;
    const isShown = (file: string, span: Span): boolean =>
      settings.wholeWorkspace || heads.some((head) => head.path === file && contains(head, span));
    const diagnostics = step.value.diagnostics.filter((diagnostic) => isShown(path, diagnostic));
    const inMacros = step.value.inMacros.filter((diagnostic) => isShown(diagnostic.path, diagnostic));
    const document = documents.at(path);
    if (document) this.publisher.keep(document, { ...step.value, diagnostics, inMacros });
  }
}
