/** Keeps the few findings of high priority from being lost among the many of low priority. */
import { listed } from "../../checks/patterns/wording";
import type { PlacedDiagnostic } from "../report";

/** All of one file's findings of low priority. */
export interface Folded extends Pick<PlacedDiagnostic, "severity" | "code"> {
  readonly text: string;
}

/** The findings of high priority come after the errors, and before the other warnings. */
export function byPriority(diagnostics: readonly PlacedDiagnostic[]): { shown: PlacedDiagnostic[]; folded: Folded[] } {
  const shown: PlacedDiagnostic[] = [];
  const groups = new Map<string, [PlacedDiagnostic, ...PlacedDiagnostic[]]>();
  for (const diagnostic of diagnostics) {
    const key = `${diagnostic.code} ${diagnostic.file}`;
    if (diagnostic.priority !== "low") shown.push(diagnostic);
    else if (!groups.get(key)?.push(diagnostic)) groups.set(key, [diagnostic]);
  }
  const rankOf = ({ priority, severity }: PlacedDiagnostic): number => (priority ? 1 : severity === "error" ? 0 : 2);
  if (shown.some(({ priority }) => priority)) shown.sort((a, b) => rankOf(a) - rankOf(b));
  return { shown, folded: [...groups.values()].map(fold) };
}

function fold(group: readonly [PlacedDiagnostic, ...PlacedDiagnostic[]]): Folded {
  const [{ file, line, column, severity, code }, ...others] = group;
  const variants = listed([...new Set(group.flatMap(({ missing = [] }) => missing))]);
  const lines = others.map((each) => each.line).join(", ");
  const more = others.length > 0 ? ` and ${others.length > 1 ? "lines" : "line"} ${lines}` : "";
  return { severity, code, text: `low priority, for ${variants}: ${file}:${line}:${column}${more}` };
}
