import type { Report } from "../report";
import { UNPRINTABLE } from "../terminal";

export function json({ diagnostics, problems, stats, fixedFiles }: Report): string {
  return jsonText({
    diagnostics: diagnostics.map(({ excerpt: _, related, ...diagnostic }) => ({
      ...diagnostic,
      related: related.map(({ excerpt: _, ...place }) => place),
    })),
    problems,
    stats: { ...stats, fixedFiles },
  });
}

/** JSON lets some controls stand raw, and a terminal would obey them. */
export function jsonText(value: object): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value).replace(UNPRINTABLE, escaped)}\n`;
}
