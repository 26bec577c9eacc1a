import type { Fix, Level, Related, Rule } from "../checks/check";
import { UNCHECKED_MATCH } from "../checks/not-checked";
import type { Outcome, Reported } from "../checks/run-checks";
import { SourceView } from "../checks/source-view";
import type { SearchOutcome } from "../configurations/search";
import type { ItemDef } from "../names/defs";
import type { SourceFile } from "../sources/source-file";
import { mergeAlike, unionOf } from "../support/merge";
import { type Span, shifted, type TextEdit } from "../support/span";
import { originOf } from "./file-items";
import type { Diagnostic, FileReport, RelatedPlace } from "./results";

/** A diagnostic, with a function that makes its fixes. All offsets are absolute. */
export interface Fixable {
  readonly diagnostic: Diagnostic;
  /** The diagnostic that is shown instead, in a macro's definition. The fixes are still offered at the call. */
  readonly inDefinition?: FileReport["inMacros"][number];
  readonly fixSpans: readonly Span[];
  readonly fixes: () => readonly Fix[];
  /** The finding that the diagnostic was made from. Absent for a syntax problem outside all items. */
  readonly source?: { readonly finding: Reported; readonly origin: number };
}

export interface CheckedFile extends FileReport {
  readonly fixables: readonly Fixable[];
}

export function shiftedFix(fix: Fix, origin: number): Fix {
  return { ...fix, edits: fix.edits.map((edit): TextEdit => ({ ...edit, ...shifted(edit, origin) })) };
}

/** Gathers the outcomes of a file's items, and makes their offsets absolute. */
export class ReportBuilder {
  private readonly fixables = new Map<string, Fixable>();
  private undecided: FileReport["undecided"][number][] = [];
  private readonly failures: string[] = [];
  private matches = 0;
  private presumed: number[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly text: string,
  ) {}

  add(outcome: Outcome | SearchOutcome, findOrigin: () => number): void {
    const { findings, matches, presumed, failures } = outcome;
    // The matches of a search have been counted with the ordinary outcome of their item.
    if (!("decided" in outcome)) this.matches += matches.size;
    else if (matches.size > 0) this.presumed = this.presumed.filter((start) => !matches.has(start - findOrigin()));
    for (const start of presumed) if (!matches.get(start)) this.presumed.push(start + findOrigin());
    this.failures.push(...failures);
    for (const match of matches.values()) if (match) this.undecided.push({ ...match, ...shifted(match, findOrigin()) });
    for (const finding of findings) this.addFinding(finding, findOrigin());
  }

  /** Marks the match with this scrutinee as decided after all, by a check in another configuration. */
  decide({ start }: Span): void {
    this.undecided = this.undecided.filter((match) => match.start !== start);
    for (const [key, { diagnostic }] of this.fixables) {
      if (diagnostic.code === UNCHECKED_MATCH.code && diagnostic.start === start) this.fixables.delete(key);
    }
  }

  addPlain(rule: Rule, level: Level, span: Span, message: string, def: ItemDef | undefined): void {
    if (level === "allow") return;
    const diagnostic = { ...span, code: rule.code, severity: severityOf(level), message, notes: [], related: [] };
    const origin = def ? originOf(def.anchor) : 0;
    const source = def && { finding: { rule, level, message, def, span: shifted(span, -origin) }, origin };
    this.keep({ diagnostic, fixSpans: [span], fixes: () => [], source });
  }

  finish(): CheckedFile {
    const sorted = [...this.fixables.values()].sort((a, b) => byStart(a.diagnostic, b.diagnostic));
    const fixables = withFloodsFolded(sorted, this.file.path);
    const { matches, presumed, undecided, failures } = this;
    return { ...reportOf(fixables, this.file.path), matches, presumed, undecided: undecided.sort(byStart), failures };
  }

  private addFinding(finding: Reported, origin: number): void {
    const { rule, level, span, message, label, notes = [], related = [], missing, faded, fixSpans = [span] } = finding;
    const { cause, priority, inDefinition: definition } = finding;
    // Related places in the built-in library are dropped, since its files are not the real sources.
    const placesOf = (places: readonly Related[]): RelatedPlace[] =>
      places
        .filter(({ anchor }) => anchor?.file.isBuiltIn !== true)
        .map(({ anchor, span, message }) => ({
          ...shifted(span, anchor ? originOf(anchor) : origin),
          path: (anchor?.file ?? this.file).path,
          message,
        }));
    const wording = {
      code: rule.code,
      cause,
      severity: severityOf(level),
      message,
      label,
      notes,
      missing,
      priority,
      ...finding.reproduction,
    };
    const diagnostic: Diagnostic = {
      start: span.start + origin,
      end: span.end + origin,
      ...wording,
      related: placesOf(related),
      faded: faded && shifted(faded, origin),
    };
    const inDefinition = definition && {
      ...shifted(definition.span, originOf(definition.anchor)),
      ...wording,
      path: definition.anchor.file.path,
      related: placesOf(definition.related),
    };
    const fixes = (): Fix[] =>
      finding.fixes?.(new SourceView(this.text, origin)).map((fix) => shiftedFix(fix, origin)) ?? [];
    this.keep({
      diagnostic,
      inDefinition,
      fixSpans: fixSpans.map((each) => shifted(each, origin)),
      fixes,
      source: { finding, origin },
    });
  }

  /** A macro may write the user's code out more than once, and each copy earns the same finding. */
  private keep(fixable: Fixable): void {
    const { start, end, code, message } = fixable.diagnostic;
    const key = `${start} ${end} ${code} ${message} ${fixable.inDefinition?.start}`;
    if (!this.fixables.has(key)) this.fixables.set(key, fixable);
  }
}

/**
 * The diagnostics to show for the findings of the file at `path`, sorted into its own and those in other files' macros.
 */
export function reportOf(
  fixables: readonly Fixable[],
  path: string,
): Pick<CheckedFile, "fixables" | "diagnostics" | "inMacros"> {
  const inDefinitions = mergeAlike(
    fixables.flatMap(({ inDefinition }) => inDefinition ?? []),
    ({ path, start, end, code, message }) => [path, start, end, code, message],
    (first, other) => ({ ...first, related: unionOf(first.related, other.related) }),
  );
  const diagnostics = [
    ...fixables.flatMap(({ diagnostic, inDefinition }) => (inDefinition ? [] : diagnostic)),
    ...inDefinitions.flatMap(({ path: file, ...diagnostic }) => (file === path ? diagnostic : [])),
  ];
  const inMacros = inDefinitions.filter((each) => each.path !== path);
  return { fixables, diagnostics: withoutEchoes(diagnostics).sort(byStart), inMacros };
}

/** One missing feature can take hundreds of names from a file. */
function withFloodsFolded(fixables: readonly Fixable[], path: string): Fixable[] {
  const kept: Fixable[] = [];
  const shown = new Map<string | undefined, number[]>();
  for (const fixable of fixables) {
    const { foldsAfter, reproduction } = fixable.source?.finding ?? {};
    const indices = shown.get(reproduction?.command) ?? [];
    const index = indices[(foldsAfter ?? 0) - 1];
    const last = index === undefined ? undefined : kept[index];
    if (index === undefined || !last) {
      if (foldsAfter) shown.set(reproduction?.command, [...indices, kept.length]);
      kept.push(fixable);
      continue;
    }
    const { start, end, message } = fixable.diagnostic;
    const related = [...last.diagnostic.related, { path, start, end, message: reproduction?.error ?? message }];
    kept[index] = { ...last, diagnostic: { ...last.diagnostic, related } };
  }
  return kept;
}

function byStart(a: Span, b: Span): number {
  return a.start - b.start;
}

/**
 * Drops a probable error where the same error is certain. Both arise if a macro writes out the user's code and also
 * passes it to a macro that cannot be expanded.
 */
function withoutEchoes(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const certain = new Set(diagnostics.map(({ start, code }) => `${start} ${code}`));
  return diagnostics.filter(({ start, cause }) => cause === undefined || !certain.has(`${start} ${cause}`));
}

function severityOf(level: Level): Diagnostic["severity"] {
  return level === "warn" ? "warning" : "error";
}
