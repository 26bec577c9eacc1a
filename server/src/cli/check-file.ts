import type { Analysis } from "../ide/analysis";
import { stackOf } from "../support/errors";
import type { Span } from "../support/span";
import { Locator, shownPath } from "./places";
import { type Place, type Problem, problemsOnly, type Report } from "./report";

/** Never throws: a fault costs this file alone, and becomes a problem. */
export function checkFile(analysis: Analysis, path: string): Report {
  try {
    return reportOn(analysis, path);
  } catch (error) {
    return problemsOnly([fault(path, stackOf(error))]);
  }
}

const FAULT = "a fault in nevermiss left code unchecked: ";

export function fault(path: string, stack: string): Problem {
  return { file: shownPath(path), message: FAULT + stack };
}

export function hasFault({ problems }: Report): boolean {
  return problems.some(({ message }) => message.startsWith(FAULT));
}

function reportOn(analysis: Analysis, path: string): Report {
  const locators = new Map<string, Locator>();
  const place = (file: string, span: Span): Place => {
    const locator = locators.get(file) ?? new Locator(file, analysis.text(file) ?? "");
    locators.set(file, locator);
    return locator.place(span);
  };

  const problems = analysis.problems(path).map(({ path: file, message, span }): Problem => {
    const at = span && place(file, span);
    return { file: shownPath(file), line: at?.line, column: at?.column, message };
  });
  if (analysis.text(path) === undefined) return problemsOnly(problems);

  const { diagnostics, inMacros, matches, undecided, presumed, failures } = analysis.check(path);
  const all = [...diagnostics.map((diagnostic) => ({ ...diagnostic, path })), ...inMacros];
  return {
    diagnostics: all.map(({ path: file, start, end, faded: _, related, ...wording }) => ({
      ...place(file, { start, end }),
      ...wording,
      related: related.map((other) => ({ ...place(other.path, other), message: other.message })),
    })),
    problems: [...problems, ...failures.map((stack) => fault(path, stack))],
    stats: { files: 1, matches, checked: matches - undecided.length, presumed },
  };
}
