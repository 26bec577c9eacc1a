import type { Check } from "../checks/check";
import { ANALYSIS_LIMIT, limitMessage, syntaxProblemMessage, UNPARSED_CODE } from "../checks/not-checked";
import { checkBody, checkFileAttributes, checkItem, levelInScope, type Outcome } from "../checks/run-checks";
import { SourceView } from "../checks/source-view";
import { Configurations } from "../configurations";
import { callsCodeDead } from "../configurations/dead-code";
import type { History } from "../history";
import { bodyQuery, bodyWith } from "../infer/body-of";
import { keptBodiesOf } from "../infer/kept-bodies";
import { isSwitchedOff } from "../names/children";
import type { CrateGraph } from "../names/crate";
import type { ItemDef, Module } from "../names/defs";
import { isStrayFile } from "../names/lookup";
import type { LintSetting } from "../project/model";
import type { Input } from "../query/database";
import { inSlices } from "../query/interruption";
import type { SourceFile } from "../sources/source-file";
import { LIMITS } from "../support/limits";
import { contains, type Span, shifted, touchesAnyOf } from "../support/span";
import { type ItemKey, parseBlock, type SyntaxFile } from "../syntax";
import { hasRangeGate } from "../values/overflow-mode";
import { itemsOfFile, originOf } from "./file-items";
import { type Suspect, suspectsAmong } from "./likely-errors";
import { QuietItemFinder, type QuietItems } from "./quiet-items";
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
  /** The check also yields inside an item that has been reading other files for this long. */
  readonly sliceMs?: number;
  readonly quietItems?: QuietItems;
  /** Nobody looks at the report before it is whole. Each item is then done with at once, so its body need not be kept. */
  readonly isBatch?: boolean;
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
    const ordinary = bodyQuery("check", run);
    const confirmed = bodyQuery("dead code", (def: ItemDef) => this.configurations.confirmedOutcome(def));
    this.configurations = new Configurations(graph, lints, run, ordinary);
    this.outcomeOf = (def) => (ordinary(def).findings.some(callsCodeDead) ? confirmed : ordinary)(def);
  }

  /** Checks only the items that touch the spans. */
  checkAround(file: SourceFile, module: Module, spans: readonly Span[]): CheckedFile {
    const isTouched = touchesAnyOf(spans);
    const isWanted = (key: ItemKey): boolean => isTouched(file.syntax()?.spanOf(key) ?? NOWHERE);
    return finished(this.check(file, module, { isWanted }));
  }

  /**
   * Checks the matches that seem to lack an arm. After each such match it yields a function that gives the report so
   * far.
   */
  *checkLikelyErrors(file: SourceFile, module: Module): Generator<(() => FileReport) | undefined, void> {
    const report = new ReportBuilder(file, file.syntax()?.text ?? "");
    for (const suspect of suspectsAmong(isSwitchedOff(module) ? [] : itemsOfFile(module))) {
      if (suspect) report.add(this.confirm(suspect), () => originOf(suspect.def.anchor));
      yield suspect && (() => report.finish());
    }
  }

  /**
   * Yields after each item that may have taken work, with a function that gives the report so far. The current
   * configuration comes first. `module` is undefined if that configuration does not compile the file.
   */
  *check(
    file: SourceFile,
    module: Module | undefined,
    { isWanted = () => true, sliceMs, quietItems, isBatch }: CheckOptions = {},
  ): Generator<() => FileReport, CheckedFile> {
    const syntax = file.syntax();
    if (!syntax) return module && file.isTooLarge() ? this.refuseForSize(file, module) : NOTHING_CHECKED;
    const report = new ReportBuilder(file, syntax.text);
    const soFar = (): FileReport => report.finish();
    const finder = quietItems && new QuietItemFinder(file, syntax, quietItems);
    const isDue = (key: ItemKey): boolean => isWanted(key) && !finder?.maySkip(key);
    function* add<T extends Outcome>(key: ItemKey, work: () => T): Generator<() => FileReport, T> {
      const computed = file.db.computations;
      const outcome = sliceMs === undefined ? work() : yield* inSlices(file.db, sliceMs, soFar, work);
      report.add(outcome, () => originOf({ file, key }));
      finder?.note(key, work);
      if (file.db.computations !== computed) yield soFar;
      return outcome;
    }

    const searchesOf = this.configurations.searchesIn(file, module);
    function* search(key: ItemKey): Generator<() => FileReport, void> {
      for (const each of isDue(key) ? searchesOf.take(key) : []) {
        const { decided } = yield* add(key, each);
        for (const scrutinee of decided) report.decide(shifted(scrutinee, originOf({ file, key })));
      }
    }

    if (module && !isSwitchedOff(module)) {
      report.add(checkFileAttributes(module, this.lints.get(), this.history), () => 0);
      for (const def of itemsOfFile(module)) {
        const key = def.item.key ?? "";
        if ((holdsCode(def) || def.attributes.length > 0) && isDue(key)) yield* add(key, () => this.outcomeOf(def));
        if (!isBatch) continue;
        yield* search(key);
        keptBodiesOf(file.db).keepFew();
      }
      this.reportProblems(module, syntax, report);
    }
    for (const key of searchesOf.left) yield* search(key);
    const checked = report.finish();
    return finder ? { ...checked, matches: checked.matches + finder.finish() } : checked;
  }

  private refuseForSize(file: SourceFile, module: Module): CheckedFile {
    const report = new ReportBuilder(file, "");
    const level = levelInScope(ANALYSIS_LIMIT, module, this.lints.get());
    report.addPlain(ANALYSIS_LIMIT, level, { start: 0, end: 1 }, limitMessage(LIMITS.fileSize), undefined);
    return report.finish();
  }

  private run(def: ItemDef, checks?: readonly Check[]): Outcome {
    return checkItem(def, this.lints.get(), this.history, textsIn(def), checks);
  }

  private confirm({ def, alone, check }: Suspect): Outcome {
    const body = bodyWith(def, alone);
    // Under `value_range_analysis` the code before a match may rule values out, so the whole body is needed.
    if (hasRangeGate(body)) return this.run(def, [check]);
    const outcome = checkBody(body, this.lints.get(), this.history, textsIn(def), [check]);
    const needsTypes = outcome.presumed.size > 0 || [...outcome.matches.values()].some((undecided) => undecided);
    return needsTypes ? this.run(def, [check]) : outcome;
  }

  private reportProblems(module: Module, syntax: SyntaxFile, report: ReportBuilder): void {
    // A file that is `include!`d may be an expression.
    const isExpression =
      syntax.problems().length > 0 && isStrayFile(module) && parseBlock(syntax.text, 0) !== undefined;
    const itemAround = itemFinder(itemsOfFile(module), ({ item }) => syntax.spanOf(item.key ?? "") ?? NOWHERE);
    for (const problem of isExpression ? [] : syntax.problems()) {
      const { start, end, limit } = problem;
      const rule = limit ? ANALYSIS_LIMIT : UNPARSED_CODE;
      const around = itemAround({ start, end });
      const message = syntaxProblemMessage(syntax.text, problem);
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

function textsIn({ anchor }: ItemDef): (span: Span) => string {
  return (span) => new SourceView(anchor.file.peek()?.text ?? "", originOf(anchor)).slice(span);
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
