/** What `--since` leaves of a file's report: the errors, and the warnings that are new. */
import type { Changes } from "../history";
import { OldFindings } from "./old-findings";
import { type CheckedFile, reportOf } from "./report-builder";
import type { Diagnostic } from "./results";

export class SinceFilter {
  private readonly old: OldFindings;

  /** `checkUndenied` checks a file as it is now, without the settings that turn warnings into errors. */
  constructor(
    changes: Changes,
    checkBefore: (path: string) => CheckedFile,
    private readonly checkUndenied: ((path: string) => CheckedFile) | undefined,
  ) {
    this.old = new OldFindings(changes, checkBefore);
  }

  apply(checked: CheckedFile, path: string): CheckedFile {
    const errorsIn = ({ fixables }: CheckedFile): string[] =>
      fixables.flatMap(({ diagnostic }) => (diagnostic.severity === "error" ? keyOf(diagnostic) : []));
    const denied = errorsIn(checked);
    const errors = new Set(denied.length > 0 && this.checkUndenied ? errorsIn(this.checkUndenied(path)) : denied);
    const warnings = checked.fixables.filter(({ diagnostic }) => !errors.has(keyOf(diagnostic)));
    const hidden = new Set(warnings);
    for (const fixable of this.old.newAmong(warnings, path)) hidden.delete(fixable);
    const fixables = checked.fixables.filter((fixable) => !hidden.has(fixable));
    return { ...checked, ...reportOf(fixables, path) };
  }
}

function keyOf({ start, end, code }: Diagnostic): string {
  return `${start} ${end} ${code}`;
}
