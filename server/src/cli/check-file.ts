import type { Analysis } from "../ide/analysis";
import type { QuietItems } from "../ide/quiet-items";
import type { FoundFile } from "../project/discovery";
import { stackOf } from "../support/errors";
import type { Span } from "../support/span";
import { Locator, shownPath } from "./places";
import { type Place, type Problem, problemsOnly, type Report, type Source } from "./report";

export type ChosenFile = Pick<FoundFile, "path" | "isNamed">;

/** Never throws: a fault costs this file alone, and becomes a problem. */
export function checkFile(analysis: Analysis, { path, isNamed }: ChosenFile, quietItems?: QuietItems): Report {
  try {
    const reason = analysis.reasonToSkip(path);
    if (isNamed && reason === "unreached") return { ...reportOn(analysis, path, quietItems), isOnRequest: true };
    return reason
      ? { ...problemsOnly([]), skipped: [{ file: shownPath(path), reason }] }
      : reportOn(analysis, path, quietItems);
  } catch (error) {
    return problemsOnly([fault(path, stackOf(error))]);
  }
}

/** Whether an earlier report on a file is the one that it would get now, named or not. */
export function serves({ isOnRequest, skipped }: Report, { isNamed }: ChosenFile): boolean {
  return isNamed ? skipped?.[0]?.reason !== "unreached" : !isOnRequest;
}

const FAULT = "a fault in nevermiss left code unchecked: ";

export function fault(path: string, stack: string): Problem {
  return { file: shownPath(path), message: FAULT + stack };
}

export function hasFault({ problems }: Report): boolean {
  return problems.some(({ message }) => message.startsWith(FAULT));
}

function reportOn(analysis: Analysis, path: string, quietItems: QuietItems | undefined): Report {
  const sources: Record<string, Source> = {};
  const locators = new Map<string, Locator>();
  const place = (file: string, span: Span): Place => {
    let locator = locators.get(file);
    if (!locator) {
      const text = analysis.text(file) ?? "";
      sources[shownPath(file)] = { text, mark: analysis.byteOrderMark(file) };
      locator = new Locator(file, text);
      locators.set(file, locator);
    }
    return locator.place(span);
  };

  const problems = analysis.problems(path).map(({ path: file, message, span }): Problem => {
    const at = span && place(file, span);
    return { file: shownPath(file), line: at?.line, column: at?.column, message };
  });
  if (analysis.text(path) === undefined && !analysis.isTooLarge(path)) return problemsOnly(problems);

  const { diagnostics, inMacros, matches, undecided, presumed, failures, fixes } = analysis.checkWithFixes(
    path,
    quietItems,
  );
  const all = [
    ...diagnostics.map((diagnostic) => ({ path, fix: fixes.get(diagnostic), ...diagnostic })),
    ...inMacros.map((diagnostic) => ({ ...diagnostic, fix: undefined })),
  ];
  const coverage = analysis.coverageOf(path);
  const target = all.length > 0 ? analysis.targetOf(path) : undefined;
  return {
    diagnostics: all.map(({ path: file, start, end, faded: _, related, fix, ...wording }) => {
      return Object.assign(place(file, { start, end }), wording, {
        target,
        related: related.map((other) => ({ ...place(other.path, other), message: other.message })),
        fix: fix && {
          title: fix.title,
          safe: fix.safe,
          edits: fix.edits.map((edit) => Object.assign(place(path, edit), { text: edit.text })),
        },
      });
    }),
    problems: [...problems, ...failures.map((stack) => fault(path, stack))],
    sources,
    coverage: coverage && [coverage],
    stats: { files: 1, matches, checked: matches - undecided.length, presumed: presumed.length },
  };
}
