import type { Check } from "../checks/check";
import { ANALYSIS_LIMIT, limitMessage, UNPARSED_CODE, unparsedMessage } from "../checks/not-checked";
import { checkFileAttributes, checkItem, levelInScope, type Outcome } from "../checks/run-checks";
import { SourceView } from "../checks/source-view";
import { Configurations } from "../configurations";
import type { History } from "../history";
import { bodyQuery } from "../infer/body-of";
import { isSwitchedOff } from "../names/children";
import type { CrateGraph } from "../names/crate";
import type { ItemDef, Module } from "../names/defs";
import { isStrayFile } from "../names/lookup";
import type { LintSetting } from "../project/model";
import type { Input } from "../query/database";
import { inSlices } from "../query/interruption";
import type { SourceFile } from "../sources/source-file";
import { contains, type Span, shifted, touchesAnyOf } from "../support/span";
import { type ItemKey, parseBlock, type SyntaxFile } from "../syntax";
import { itemsOfFile, originOf } from "./file-items";
import { suspectsAmong } from "./likely-errors";
import { type CheckedFile, ReportBuilder } from "./report-builder";
import type { FileReport } from "./results";

export const NOTHING_CHECKED: CheckedFile = {
  diagnostics: [],
  inMacros: [],
  fixables: [],
  matches: 0,
  undecided: [],
  presumed: [],
  failures: [],
};

export interface CheckOptions {
  readonly isWanted?: (key: ItemKey) => boolean;
  readonly sliceMs?: number;
}

/** Puts a file's report together from the memoised outcomes of its items. */
export class FileChecker {
  readonly configurations: Configurations;
  private readonly outcomeOf: (def: ItemDef) => Outcome;

  constructor(
    graph: CrateGraph,
    private readonly lints: Input<readonly LintSetting[]>,
    private readonly history: History,
  ) {
    const run = (def: ItemDef, checks?: readonly Check[]): Outcome => this.run(def, checks);
    this.outcomeOf = bodyQuery("check", run);
    this.configurations = new Configurations(graph, lints, run, this.outcomeOf);
  }

  /** Checks only the items that touch the spans. */
  checkAround(file: SourceFile, module: Module, spans: readonly Span[]): CheckedFile {
    const isTouched = touchesAnyOf(spans);
    return finished(this.check(file, module, { isWanted: (key) => isTouched(file.syntax()?.spanOf(key) ?? NOWHERE) }));
  }

  /** Checks the matches that seem to lack an arm, and yields now and then: after each of them, with a way to see what has been found. */
  *checkLikelyErrors(file: SourceFile, module: Module): Generator<(() => FileReport) | undefined, void> {
    const report = new ReportBuilder(file, file.syntax()?.text ?? "");
    for (const suspect of suspectsAmong(isSwitchedOff(module) ? [] : itemsOfFile(module))) {
      if (suspect) report.add(this.run(suspect.def, [suspect.check]), () => originOf(suspect.def.anchor));
      yield suspect && (() => report.finish());
    }
  }

  /**
   * Yields after each item that may have taken work, with a way to see what has been found so far. The current
   * configuration comes first. `module` is undefined if that does not compile the file. With `sliceMs`, it also yields
   * within an item that reads other files for longer than that.
   */
  *check(
    file: SourceFile,
    module: Module | undefined,
    { isWanted = () => true, sliceMs }: CheckOptions = {},
  ): Generator<() => FileReport, CheckedFile> {
    const syntax = file.syntax();
    if (!syntax) return NOTHING_CHECKED;
    const report = new ReportBuilder(file, syntax.text);
    if (module && !isSwitchedOff(module)) yield* this.checkCurrent(module, syntax, report, { isWanted, sliceMs });
    for (const [key, search] of this.configurations.searchesIn(file, module, isWanted)) {
      const computed = file.db.computations;
      const outcome =
        sliceMs === undefined ? search() : yield* inSlices(file.db, sliceMs, () => report.finish(), search);
      report.add(outcome, () => originOf({ file, key }));
      for (const scrutinee of outcome.decided) report.decide(shifted(scrutinee, originOf({ file, key })));
      if (file.db.computations !== computed) yield () => report.finish();
    }
    return report.finish();
  }

  private run(def: ItemDef, checks?: readonly Check[]): Outcome {
    const textOf = (span: Span): string =>
      new SourceView(def.anchor.file.peek()?.text ?? "", originOf(def.anchor)).slice(span);
    return checkItem(def, this.lints.get(), this.history, textOf, checks);
  }

  private *checkCurrent(
    module: Module,
    syntax: SyntaxFile,
    report: ReportBuilder,
    { isWanted = () => true, sliceMs }: CheckOptions,
  ): Generator<() => FileReport> {
    report.add(checkFileAttributes(module, this.lints.get(), this.history), () => 0);
    const soFar = (): FileReport => report.finish();
    const defs = itemsOfFile(module);
    for (const def of defs) {
      if (!holdsCode(def) && def.attributes.length === 0) continue;
      if (!isWanted(def.item.key ?? "")) continue;
      const computed = def.db.computations;
      const outcome =
        sliceMs === undefined
          ? this.outcomeOf(def)
          : yield* inSlices(def.db, sliceMs, soFar, () => this.outcomeOf(def));
      report.add(outcome, () => originOf(def.anchor));
      if (def.db.computations !== computed) yield soFar;
    }
    // A file that is `include!`d may be an expression.
    const isExpression =
      syntax.problems().length > 0 && isStrayFile(module) && parseBlock(syntax.text, 0) !== undefined;
    const itemAround = itemFinder(defs, ({ item }) => syntax.spanOf(item.key ?? "") ?? NOWHERE);
    for (const { start, end, limit } of isExpression ? [] : syntax.problems()) {
      const rule = limit ? ANALYSIS_LIMIT : UNPARSED_CODE;
      const around = itemAround({ start, end });
      const message = limit ? limitMessage(limit) : unparsedMessage(syntax.text, { start, end });
      report.addPlain(rule, levelInScope(rule, around ?? module, this.lints.get()), { start, end }, message, around);
    }
  }
}

export function finished<T>(steps: Generator<unknown, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

const NOWHERE: Span = { start: 0, end: -1 };

/** Finds the innermost item around each of a series of places. Both the items and the places come in source order. */
function itemFinder(defs: readonly ItemDef[], spanOf: (def: ItemDef) => Span): (place: Span) => ItemDef | undefined {
  let begun: ItemDef[] = [];
  let next = 0;
  return (place) => {
    for (let def = defs[next]; def && spanOf(def).start <= place.start; def = defs[++next]) begun.push(def);
    begun = begun.filter((def) => spanOf(def).end >= place.start);
    return begun.findLast((def) => contains(spanOf(def), place));
  };
}

function holdsCode({ kind }: ItemDef): boolean {
  return kind === "function" || kind === "const" || kind === "adt" || kind === "macro-call";
}
