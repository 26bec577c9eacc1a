import { isAbsolute } from "node:path";
import type { Fix } from "../checks/check";
import { allowFixes } from "../checks/fixes/allow";
import { SourceView } from "../checks/source-view";
import type { Module } from "../names/defs";
import type { FileSystem } from "../project/file-system";
import { Files } from "../project/files";
import type { FileProblem, LintSetting, ProjectSettings } from "../project/model";
import { Project } from "../project/project";
import { Database, type Input } from "../query/database";
import { stackOf } from "../support/errors";
import { type AppliedEdit, applyEdits, contains, type Span, shifted, type TextEdit, touches } from "../support/span";
import { bodiesAround, cursorAt } from "./cursor";
import { type CheckedFile, FileChecker, type Fixable, NOTHING_CHECKED, shiftedFix } from "./file-checker";
import { HINTS, HOVERS, REFACTORINGS } from "./providers";
import { itemAttributesAsStable } from "./refactorings/stable-rust/items";
import type { Action, FileReport, Hover, InlayHint, Settings } from "./results";
import { Workspace } from "./workspace";

const DEFAULTS: Settings = { edition: 2021, features: [], cfg: [], lints: [] };

/**
 * The one door to the analysis. Paths are absolute; any other is the name of a buffer that is a crate of its own.
 * Offsets are UTF-16 code units into what `text` gives.
 */
export class Analysis {
  readonly db = new Database();
  private settings: Settings;
  private readonly projectSettings: Input<ProjectSettings>;
  private readonly lints: Input<readonly LintSetting[]>;
  private readonly files: Files;
  private readonly project: Project;
  private readonly workspace: Workspace;
  private readonly checker: FileChecker;

  constructor(fs: FileSystem, settings: Partial<Settings> = {}, env: NodeJS.ProcessEnv = process.env) {
    this.settings = withChanges(DEFAULTS, settings);
    this.projectSettings = this.db.input<ProjectSettings>(this.settings);
    this.lints = this.db.input(this.settings.lints);
    this.files = new Files(this.db, fs);
    this.project = new Project(this.db, this.files, this.projectSettings, env);
    this.workspace = new Workspace(this.db, this.files, this.project);
    this.checker = new FileChecker(this.lints);
  }

  /** Settings that are left out stay as they are. */
  configure(changes: Partial<Settings>): void {
    const old = this.settings;
    this.settings = withChanges(old, changes);
    const differs = (name: keyof Settings): boolean =>
      JSON.stringify(old[name]) !== JSON.stringify(this.settings[name]);
    if (differs("lints")) this.lints.set(this.settings.lints);
    if (differs("edition") || differs("features") || differs("cfg")) this.projectSettings.set(this.settings);
  }

  /** From now on the buffer wins over the disk. */
  open(path: string, text: string): void {
    if (!isManifest(path)) this.workspace.sources.open(path, text);
    // A source file needs an overlay only so that it exists: its text is the buffer's.
    if (isAbsolute(path)) this.files.setOverlay(path, text);
  }

  edit(path: string, edit: AppliedEdit): void {
    if (isManifest(path)) this.files.setOverlay(path, applyEdits(this.text(path) ?? "", [edit]));
    else this.workspace.sources.edit(path, edit);
  }

  close(path: string): void {
    this.workspace.sources.at(path).close();
    this.files.setOverlay(path, undefined);
  }

  /** A file or a folder was created, changed or deleted on disk. */
  fileChanged(path: string): void {
    this.files.changed(path);
  }

  text(path: string): string | undefined {
    const file = this.workspace.sources.at(path);
    if (file.isOpen) return file.peek()?.text;
    const content = this.files.read(path);
    return content.kind === "text" ? content.text : undefined;
  }

  /** What keeps a file from being read, or its package from being understood. */
  problems(path: string): readonly FileProblem[] {
    const content = this.workspace.sources.at(path).isOpen ? undefined : this.files.read(path);
    if (content?.kind === "missing") return [{ path, message: "there is no such file" }];
    return [
      ...(content?.kind === "unreadable" ? [{ path, message: content.message }] : []),
      ...this.project.problemsFor(path),
    ];
  }

  check(path: string): FileReport {
    const { diagnostics, matches, undecided, failures } = this.checked(path);
    return { diagnostics, matches, undecided, failures };
  }

  /** Yields the report so far between bodies. After any change it has to be dropped; the bodies that it finished stay done. */
  checkInSteps(path: string): Generator<() => FileReport, FileReport> {
    return this.steps(path);
  }

  hover(path: string, offset: number): Hover | undefined {
    const module = this.moduleOf(path);
    const cursor = module && cursorAt(module, { start: offset, end: offset });
    for (const provider of cursor ? HOVERS : []) {
      const hover = cursor && provider(cursor);
      if (hover) return { ...hover, ...shifted(hover, cursor.source.origin) };
    }
    return undefined;
  }

  actions(path: string, span: Span): readonly Action[] {
    const action = ({ title, edits, elsewhere = [], preferred = false }: Fix, kind: Action["kind"]): Action => ({
      title,
      edits,
      elsewhere,
      preferred,
      kind,
    });
    const quickFixes = this.checked(path)
      .fixables.filter(({ fixSpan, diagnostic }) => touches(fixSpan, span) || touches(diagnostic, span))
      .flatMap(({ fixes, source, diagnostic }) =>
        [...fixes(), ...this.allowances(path, source)].map((fix) => ({ ...action(fix, "quickfix"), diagnostic })),
      );
    const module = this.moduleOf(path);
    const cursor = module && cursorAt(module, span);
    const refactorings = cursor
      ? REFACTORINGS.flatMap((provider) => provider(cursor)).map((fix) => shiftedFix(fix, cursor.source.origin))
      : [];
    const onItems = module ? itemAttributesAsStable(module, span) : [];
    return [...quickFixes, ...[...refactorings, ...onItems].map((fix) => action(fix, "refactor"))];
  }

  /** One round of fixes that stay out of each other's way. Those that were left out are found by the next round. */
  fixAll(path: string, { unsafe }: { readonly unsafe: boolean }): readonly TextEdit[] {
    const edits: TextEdit[] = [];
    const taken = new Uint8Array((this.text(path)?.length ?? 0) + 1);
    const isFree = ({ start, end }: Span): boolean => !taken.subarray(start, end + 1).includes(1);
    for (const { fixes } of this.checked(path).fixables) {
      const offered = fixes().filter(({ elsewhere }) => !elsewhere?.length);
      const fix = offered.find(({ safe }) => safe) ?? offered.find(({ preferred }) => unsafe && preferred);
      if (!fix?.edits.every(isFree)) continue;
      edits.push(...fix.edits);
      for (const { start, end } of fix.edits) taken.fill(1, start, end + 1);
    }
    return edits.sort((a, b) => a.start - b.start);
  }

  inlayHints(path: string, span: Span): readonly InlayHint[] {
    const module = this.moduleOf(path);
    return (module ? bodiesAround(module, span) : [])
      .flatMap(({ body, source }) =>
        HINTS.flatMap((provider) => provider(body)).map((hint) => ({ ...hint, offset: hint.offset + source.origin })),
      )
      .filter(({ offset }) => contains(span, { start: offset, end: offset }))
      .sort((a, b) => a.offset - b.offset);
  }

  /** Frees the tree and the bodies of a file that is not open, after a one-off check. */
  release(path: string): void {
    this.workspace.sources.release(path);
  }

  private allowances(path: string, source: Fixable["source"]): Fix[] {
    if (!source) return [];
    const view = new SourceView(this.text(path) ?? "", source.origin);
    return allowFixes(source.finding, this.settings.lints, view).map((fix) => shiftedFix(fix, source.origin));
  }

  private moduleOf(path: string): Module | undefined {
    const { sources } = this.workspace;
    sources.commit();
    return isManifest(path) ? undefined : this.workspace.moduleOf(sources.at(path));
  }

  private checked(path: string): CheckedFile {
    const steps = this.steps(path);
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }

  private *steps(path: string): Generator<() => FileReport, CheckedFile> {
    const { sources } = this.workspace;
    const file = sources.at(path);
    sources.retainTrees ||= !file.isOpen;
    try {
      const module = this.moduleOf(path);
      return module ? yield* this.checker.check(file, module) : NOTHING_CHECKED;
    } catch (error) {
      return { ...NOTHING_CHECKED, failures: [stackOf(error)] };
    }
  }
}

function isManifest(path: string): boolean {
  return path.endsWith(".toml");
}

function withChanges(settings: Settings, changes: Partial<Settings>): Settings {
  const {
    edition = settings.edition,
    features = settings.features,
    cfg = settings.cfg,
    lints = settings.lints,
  } = changes;
  return { edition, features, cfg, lints };
}
