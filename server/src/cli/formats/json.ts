import { coveredBy, type Place, type Report } from "../report";
import { UNPRINTABLE } from "../terminal";

export function json(report: Report): string {
  const { diagnostics, problems, stats, skipped = [], rewrites } = report;
  return jsonText({
    diagnostics: diagnostics.map(({ related, fix, target: _, ...diagnostic }) => ({
      ...inLines(diagnostic),
      related: related.map(inLines),
      fix: fix && { ...fix, edits: fix.edits.map(inLines) },
    })),
    problems,
    skipped: skipped.length > 0 ? skipped : undefined,
    fixed: rewrites?.flatMap(({ file, fixes }) => fixes.map((fix) => ({ file, ...fix }))),
    stats: { ...stats, ...coveredBy(report), skipped: skipped.length || undefined, fixedFiles: rewrites?.length },
  });
}

function inLines({ excerpt: _, start: _start, end: _end, ...rest }: Place): object {
  return rest;
}

/** JSON lets some controls stand raw, and a terminal would obey them. */
export function jsonText(value: object): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value).replace(UNPRINTABLE, escaped)}\n`;
}
