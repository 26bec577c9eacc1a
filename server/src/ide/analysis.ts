import { isAbsolute } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { syntaxProblemMessage } from "../checks/not-checked";
import { keysOfCode } from "../configurations";
import { optionsNamedIn } from "../configurations/names/platforms";
import { COMPILE_ERROR } from "../configurations/refusals";
import { Changes, History } from "../history";
import { isUnreached } from "../names/compiled-files";
import type { Module } from "../names/defs";
import type { Baseline } from "../project/baseline";
import type { FileSystem } from "../project/file-system";
import { Files, TextRead } from "../project/files";
import type {
  CargoWorkspace,
  Exclusion,
  FileProblem,
  LintSetting,
  ProjectSettings,
  TargetDescription,
} from "../project/model";
import { isWithin } from "../project/paths";
import { Project } from "../project/project";
import { Database, type Input } from "../query/database";
import { type Division, divide, PartRead } from "../sources/parts";
import { stackOf } from "../support/errors";
import { type AppliedEdit, applyEdits, contains, type Span, shifted, type TextEdit } from "../support/span";
import { hasNestedImpl, hasWord } from "../syntax";
import { actionsAt, type FixableFile, roundOfFixes, suggestedFixes } from "./actions";
import { completionsAt } from "./completion";
import { bodiesAround, cursorAt } from "./cursor";
import { EditTrials, isManifest } from "./edit-trials";
import { type CheckOptions, FileChecker, finished, NOTHING_CHECKED } from "./file-checker";
import { type MatrixReport, matrixFor } from "./matrix";
import { hasMoved, otherModuleFile } from "./moved-modules";
import { HINTS, HOVERS } from "./providers";
import type { QuietItems } from "./quiet-items";
import type { CheckedFile } from "./report-builder";
import type {
  Action,
  AutomaticFix,
  Completion,
  Coverage,
  Diagnostic,
  FileReport,
  Hover,
  InlayHint,
  Settings,
  SkipReason,
  UnreadCode,
} from "./results";
import { SinceFilter } from "./since";
import type { StableFile, StableHost } from "./stable-files";
import { stableFiles } from "./stable-files";
import { type TypingState, typingStateAt } from "./typed-arm";
import { unknownNames } from "./unknown-names";
import { EnumSearch } from "./variants/search";
import { Workspace } from "./workspace";

const DEFAULTS: Settings = { edition: 2021, features: [], cfg: [], lints: [] };

/**
 * The facade through which the adapters use the analysis. A path that is not absolute names a buffer that is a crate of
 * its own. Offsets are UTF-16 code units into what `text` gives.
 */
export class Analysis {
  readonly db = new Database();
  readonly enums: EnumSearch;
  private settings: Settings;
  private readonly projectSettings: Input<ProjectSettings>;
  private readonly lints: Input<readonly LintSetting[]>;
  private readonly files: Files;
  private readonly project: Project;
  private readonly workspace: Workspace;
  private readonly checker: FileChecker;
  private readonly trials: EditTrials;
  private readonly history = new History(this.db);
  private readonly opened = new Set<string>();
  /** The open buffers whose module is now in another file. */
  private readonly moved = new Set<string>();
  private sinceFilter: SinceFilter | undefined;

  constructor(
    private readonly fs: FileSystem,
    settings: Partial<Settings> = {},
    private readonly env: NodeJS.ProcessEnv = process.env,
    /** The files for which `readsOf` tells which parts of their declarations are read. */
    followed?: ReadonlySet<string>,
  ) {
    this.settings = { ...DEFAULTS, ...settings };
    this.projectSettings = this.db.input<ProjectSettings>(this.settings);
    this.lints = this.db.input(this.settings.lints);
    this.files = new Files(this.db, fs);
    this.project = new Project(this.db, this.files, this.projectSettings, env);
    this.workspace = new Workspace(this.db, this.files, this.project, followed);
    this.checker = new FileChecker(this.workspace.graph, this.lints, this.history);
    this.trials = new EditTrials(this.workspace, this.checker);
    this.enums = new EnumSearch(this.workspace, this.history, this.checker.configurations, this.trials, (path) =>
      this.moduleOf(path),
    );
  }

  /** Settings that are left out stay as they are. */
  configure(changes: Partial<Settings>): void {
    const { lints: oldLints, ...oldProject } = this.settings;
    this.settings = { ...this.settings, ...changes };
    const { lints, ...project } = this.settings;
    if (!isDeepStrictEqual(lints, oldLints)) this.lints.set(lints);
    if (!isDeepStrictEqual(project, oldProject)) this.projectSettings.set(project);
    const baseline = this.history.changes.get()?.baseline;
    if (baseline) this.compareWith(baseline, { hidesOldWarnings: this.sinceFilter !== undefined });
  }

  /** From now on a variant counts as new if the baseline lacks it. Without a baseline, no variant is new. */
  compareWith(baseline: Baseline | undefined, { hidesOldWarnings = false } = {}): void {
    const before = baseline && new Analysis(baseline, this.settings, this.env);
    const changes = before && new Changes(baseline, before.workspace, this.workspace);
    for (const path of this.opened) changes?.touch(path);
    this.history.changes.set(changes);
    this.sinceFilter = undefined;
    if (!changes || !hidesOldWarnings) return;
    const undenied = this.settings.lints.filter(({ level }) => level === "allow" || level === "warn");
    const lenient = new FileChecker(
      this.workspace.graph,
      this.db.input<readonly LintSetting[]>(undenied),
      this.history,
    );
    this.sinceFilter = new SinceFilter(
      changes,
      (path) => finished(before.steps(path)),
      undenied.length < this.settings.lints.length ? (path) => finished(this.allFindings(path, lenient)) : undefined,
    );
  }

  /** Until `close`, this text is used in place of the file on the disk. */
  open(path: string, text: string): void {
    this.opened.add(path);
    this.history.changes.get()?.touch(path);
    if (!isManifest(path)) this.workspace.sources.open(path, text);
    if (isAbsolute(path)) this.placeBuffer(path, text);
  }

  /** A source file needs an overlay only so that it exists: its text is the buffer's. */
  private placeBuffer(path: string, text: string): void {
    if (hasMoved(path, this.fs)) this.moved.add(path);
    else this.moved.delete(path);
    this.files.setOverlay(path, this.moved.has(path) ? undefined : text);
  }

  edit(path: string, edit: AppliedEdit): void {
    if (isManifest(path)) this.files.setOverlay(path, applyEdits(this.text(path) ?? "", [edit]));
    else this.workspace.sources.edit(path, edit);
  }

  close(path: string): void {
    this.opened.delete(path);
    this.moved.delete(path);
    this.workspace.sources.at(path).close();
    this.files.setOverlay(path, undefined);
  }

  /** A file or a folder was created, changed or deleted on disk. */
  fileChanged(path: string): void {
    this.files.changed(path);
    for (const open of this.opened) {
      const mayHaveMoved = isWithin(path, open) || isWithin(path, otherModuleFile(open));
      if (mayHaveMoved && hasMoved(open, this.fs) !== this.moved.has(open))
        this.placeBuffer(open, this.text(open) ?? "");
    }
    this.history.changes.get()?.touch(path);
  }

  text(path: string): string | undefined {
    const file = this.workspace.sources.at(path);
    if (file.isOpen) return file.peek()?.text;
    const content = this.files.read(path);
    return content.kind === "text" ? content.text : undefined;
  }

  /** Whether the file was left unread because of its size. It then has no text, and its check says so. */
  isTooLarge(path: string): boolean {
    return this.workspace.sources.at(path).isTooLarge();
  }

  /** The byte-order mark that the file starts with on the disk, or an empty string. */
  byteOrderMark(path: string): string {
    const content = this.files.read(path);
    return content.kind === "text" && content.hasMark ? "\ufeff" : "";
  }

  /** Why a search of the workspace skips a file. An unreached file is still checked if the user names or opens it. */
  reasonToSkip(path: string): SkipReason | undefined {
    const exclusion = this.project.exclusionOf(path);
    if (exclusion) return exclusion;
    const module = this.moduleOf(path);
    return module && isUnreached(module) ? "unreached" : undefined;
  }

  /** Why even an open file is not checked. */
  reasonToLeaveOut(path: string): Exclusion | "moved" | undefined {
    return this.moved.has(path) ? "moved" : this.project.exclusionOf(path);
  }

  /** The text of a file that could not be read as code, whatever the levels of the lints that report it. */
  unreadCode(path: string): readonly UnreadCode[] {
    const syntax = this.reasonToLeaveOut(path) ? undefined : this.workspace.sources.at(path).syntax();
    if (!syntax) return [];
    return syntax
      .problems()
      .filter(({ missing }) => !missing)
      .map((problem) => ({
        start: problem.start,
        end: problem.end,
        reason: syntaxProblemMessage(syntax.text, problem),
      }));
  }

  /** A complaint for each package or feature in the settings that none of the workspaces around these folders has. */
  complaintsAboutSettings(folders: readonly string[]): string[] {
    return unknownNames(this.settings, () => folders.flatMap((folder) => this.project.membersAround(folder)));
  }

  /** The target that a file is checked in; undefined outside packages. */
  targetOf(path: string): TargetDescription | undefined {
    const crate = this.moduleOf(path)?.crate.info ?? this.project.cratesFor(path)[0];
    return crate && this.project.describe(crate);
  }

  /** The features and targets for which a file is checked; undefined if it is checked in one configuration only. */
  coverageOf(path: string): Coverage | undefined {
    return this.checker.configurations.coverageOf(this.workspace.sources.at(path), this.moduleOf(path));
  }

  /** The folders of the packages that a cargo command with these settings would select. */
  selectedFolders(): readonly string[] | { readonly complaint: string } {
    return this.project.selectedFolders();
  }

  /** The cargo commands that between them compile, and leave out, the code that is under a `cfg` in those packages. */
  matrix(folders: readonly string[]): MatrixReport {
    return matrixFor(this.workspace.graph, folders, this.settings);
  }

  cargoWorkspace(folder: string): CargoWorkspace | undefined {
    return this.project.cargoWorkspace(folder);
  }

  /** The edits that make stable Rust of these files, and leave each line where it is. */
  asStableRust(paths: readonly string[], keepsChecks = false): Map<string, StableFile> {
    const host: StableHost = {
      text: (path) => this.text(path),
      moduleFor: (path) => {
        if (["unreached", "vendored"].includes(this.reasonToSkip(path) ?? "")) return undefined;
        const [crate] = this.project.cratesFor(path);
        return this.moduleOf(path) ?? (crate && this.workspace.graph.crateOf(crate).root);
      },
      rootFilesFor: (path) => this.project.cratesOfPackage(path).map(({ rootFile }) => rootFile),
      withFile: (path, text, work) => {
        this.open(path, text);
        const module = this.moduleOf(path);
        const result = module && work(module);
        this.close(path);
        return result;
      },
    };
    return stableFiles(host, paths, keepsChecks);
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
    const { diagnostics, inMacros, matches, undecided, presumed, failures } = finished(this.steps(path));
    return { diagnostics, inMacros, matches, undecided, presumed, failures };
  }

  checkWithFixes(
    path: string,
    quietItems?: QuietItems,
  ): FileReport & { readonly fixes: ReadonlyMap<Diagnostic, AutomaticFix> } {
    const { fixables, ...report } = finished(this.steps(path, { quietItems, isBatch: true }));
    const fixes = fixables.length > 0 ? suggestedFixes(this.fixable(path, fixables), this.trials) : [];
    return { ...report, fixes: new Map(fixes.map((fix) => [fix.diagnostic, fix])) };
  }

  /**
   * Yields the report so far after each body, and also inside a body that has been reading other files for `sliceMs`.
   * After any change the check starts again, and the bodies that were finished stay memoised.
   */
  *checkInSteps(path: string, sliceMs?: number): Generator<() => FileReport, FileReport> {
    for (let steps = this.steps(path, { sliceMs }); ; ) {
      const step = steps.next();
      if (step.done) return step.value;
      const { revision } = this.db;
      yield step.value;
      if (this.db.revision !== revision) steps = this.steps(path, { sliceMs });
    }
  }

  /** Yields a part of the report, from the matches that seem to have an error. Any change ends the search. */
  *checkLikelyErrors(path: string): Generator<(() => FileReport) | undefined, void> {
    const module = this.reasonToLeaveOut(path) || this.sinceFilter ? undefined : this.moduleOf(path);
    const { revision } = this.db;
    for (const step of module ? this.checker.checkLikelyErrors(this.workspace.sources.at(path), module) : []) {
      yield step;
      if (this.db.revision !== revision) return;
    }
  }

  hover(path: string, offset: number): Hover | undefined {
    const module = this.moduleOf(path);
    const cursor = module && cursorAt(module, { start: offset, end: offset });
    for (const provider of cursor ? HOVERS : []) {
      const hover = cursor && provider(cursor, this.checker.configurations);
      if (hover) return { ...hover, ...shifted(hover, cursor.source.origin) };
    }
    return undefined;
  }

  actions(path: string, span: Span): readonly Action[] {
    return actionsAt(this.fixable(path), span, this.settings.lints, this.trials);
  }

  /** One round of fixes whose edits do not overlap. The next round finds the fixes that this one left out. */
  roundOfFixes(path: string, { unsafe }: { readonly unsafe: boolean }): readonly AutomaticFix[] {
    return roundOfFixes(this.fixable(path), unsafe, this.trials);
  }

  /** The edits of `roundOfFixes`, in order of position. */
  fixAll(path: string, options: { readonly unsafe: boolean }): readonly TextEdit[] {
    const edits = this.roundOfFixes(path, options).flatMap((fix) => fix.edits);
    return edits.sort((a, b) => a.start - b.start);
  }

  /** The patterns that are still missing, if one may start at the offset or is being typed there. */
  completions(path: string, offset: number, { onlyInPattern = false } = {}): readonly Completion[] {
    return completionsAt(() => this.moduleOf(path), offset, onlyInPattern, this.trials);
  }

  /** How far the match has got that is being typed at the offset, if one may be. */
  typingStateAt(path: string, offset: number): TypingState | undefined {
    const module = this.moduleOf(path);
    return module && typingStateAt(module, offset);
  }

  inlayHints(path: string, span: Span): readonly InlayHint[] {
    const module = this.moduleOf(path);
    return (module ? bodiesAround(module, [span]) : [])
      .flatMap(({ body, source }) =>
        HINTS.flatMap((provider) => provider(body)).map((hint) => ({ ...hint, offset: hint.offset + source.origin })),
      )
      .filter(({ offset }) => contains(span, { start: offset, end: offset }))
      .sort((a, b) => a.offset - b.offset);
  }

  /**
   * What `work` depends on besides the outlines of files, directly or through memoised results: the text of files and
   * bodies on disk, and the parts of the followed files' declarations. The parts are unknown if an edit was tried out,
   * since what was read for the trial has been computed anew since.
   */
  readsOf(work: () => void): { texts: readonly TextRead[]; parts: readonly PartRead[] | undefined } {
    const { db } = this;
    const { revision } = db;
    let parts: readonly PartRead[] | undefined;
    const texts = db.marksOf(TextRead, () => {
      const marks = db.marksDuring(work);
      if (db.revision === revision) parts = marks(PartRead);
    });
    return { texts, parts };
  }

  /** The source of the item with that key. */
  itemText(path: string, key: string): string | undefined {
    const file = this.workspace.sources.at(path);
    const syntax = file.summary() && file.peek();
    const span = syntax?.spanOf(key);
    return span && syntax?.text.slice(span.start, span.end);
  }

  /**
   * Plain data that is equal for two texts of a file if they differ only between items and inside bodies. What a
   * search of the whole crate finds in bodies counts as outline: the platforms that `cfg`s name, the bodies with an impl
   * or a `compile_error!`, and those of a `const _`.
   */
  declarationsOf(path: string): Division | undefined {
    const syntax = this.workspace.sources.at(path).syntax();
    if (!syntax) return undefined;
    const summary = syntax.summary();
    const isSearched = (key: string): boolean => {
      const item = syntax.itemAt(key);
      const text = syntax.bodyText(key) ?? "";
      return (
        (item?.kind === "ConstItem" && item.name.text === "_") || hasNestedImpl(text) || hasWord(text, COMPILE_ERROR)
      );
    };
    const searched = keysOfCode(summary.items)
      .filter(isSearched)
      .map((key) => [key, syntax.bodyText(key)]);
    const { outline, parts } = divide(summary);
    return { outline: [outline, searched, optionsNamedIn(syntax.text)], parts };
  }

  /** Frees the tree of a file that is not open, and unless it is to be checked again, its bodies and their findings. */
  release(path: string, options?: { readonly keepsBodies: boolean }): void {
    this.workspace.sources.at(path).release(options);
  }

  private fixable(path: string, fixables = finished(this.steps(path)).fixables): FixableFile {
    const text = this.text(path) ?? "";
    if (!this.project.isEditable(path)) return { path, text, module: undefined, fixables: [] };
    return { path, text, module: this.moduleOf(path), fixables };
  }

  private moduleOf(path: string): Module | undefined {
    const { sources } = this.workspace;
    sources.commit();
    const isOurs = !isManifest(path) && !this.moved.has(path) && this.project.exclusionOf(path) !== "vendored";
    return isOurs ? this.workspace.moduleOf(sources.at(path)) : undefined;
  }

  private *steps(path: string, options?: CheckOptions): Generator<() => FileReport, CheckedFile> {
    const checked = yield* this.allFindings(path, this.checker, options);
    return this.sinceFilter?.apply(checked, path) ?? checked;
  }

  private *allFindings(
    path: string,
    checker: FileChecker,
    options?: CheckOptions,
  ): Generator<() => FileReport, CheckedFile> {
    const { sources } = this.workspace;
    const file = sources.at(path);
    try {
      if (isManifest(path) || this.reasonToLeaveOut(path)) return NOTHING_CHECKED;
      return yield* checker.check(file, this.moduleOf(path), options);
    } catch (error) {
      return { ...NOTHING_CHECKED, failures: [stackOf(error)] };
    }
  }
}
