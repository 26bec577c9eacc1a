/** Excerpts in the manner of rustc's, which people and their editors' error parsers already read. */
import type { Place, PlacedDiagnostic, PlacedFix, Report } from "../report";
import { type Paint, printable, type Style, widthOf } from "../terminal";
import { byPriority } from "./priority";
import { type ChangedLine, changedLines } from "./suggestion";
import { summary } from "./summary";

/** Of a longer fix, the rest is counted. */
const MOST_CHANGED_LINES = 12;

interface Mark {
  readonly place: Place;
  readonly label: string;
  readonly style: Style;
}

export function human(report: Report, paint: Paint): string {
  const { shown, folded } = byPriority(report.diagnostics);
  const excerpts = shown.map((diagnostic) => rendered(diagnostic, report, paint));
  const lines = folded.map(
    ({ severity, code, text }) => `${paint(severity, `${severity}[${code}]`)}: ${printable(text)}\n`,
  );
  return [...excerpts, ...lines, lines.length > 0 ? "\n" : "", summary(report, paint)].join("");
}

export function rendered(diagnostic: PlacedDiagnostic, { sources }: Report, paint: Paint): string {
  const { severity, code, message, label = "", related, notes, fix } = diagnostic;
  const changes = fix ? changedLines(sources[diagnostic.file]?.text ?? "", fix.edits) : [];
  const marks: Mark[] = [
    { place: diagnostic, label, style: severity },
    ...related.map((place): Mark => ({ place, label: place.message, style: "margin" })),
  ];
  const numbered = [...marks.map(({ place }) => place), ...changes.flat().slice(0, MOST_CHANGED_LINES)];
  const gutter = " ".repeat(numbered.reduce((widest, { line }) => Math.max(widest, String(line).length), 0));
  const lines = [paint(severity, `${severity}[${code}]`) + paint("strong", `: ${printable(message)}`)];
  for (const file of new Set(marks.map(({ place }) => place.file))) {
    const inFile = marks.filter(({ place }) => place.file === file);
    const arrow = paint("margin", file === diagnostic.file ? "-->" : ":::");
    if (file !== diagnostic.file) lines.push(paint("margin", `${gutter} |`));
    lines.push(`${gutter}${arrow} ${printable(file)}:${inFile[0]?.place.line}:${inFile[0]?.place.column}`);
    lines.push(...excerpt(inFile, gutter, paint));
  }
  if (notes.length > 0) lines.push(paint("margin", `${gutter} |`));
  for (const note of notes)
    lines.push(`${gutter} ${paint("margin", "=")} ${paint("strong", "note")}: ${printable(note)}`);
  if (fix) lines.push(...help(fix, changes, gutter, paint));
  return `${lines.join("\n")}\n\n`;
}

function help({ title, safe }: PlacedFix, changes: readonly ChangedLine[][], gutter: string, paint: Paint): string[] {
  const margin = paint("margin", `${gutter} |`);
  const lines = [`${paint("help", "help")}: ${printable(title)} (\`--fix${safe ? "" : " --unsafe-fixes"}\`)`, margin];
  let room = MOST_CHANGED_LINES;
  for (const run of changes) {
    if (room > 0 && run !== changes[0]) lines.push(paint("margin", "..."));
    for (const { sign, line, text } of run.slice(0, Math.max(room, 0))) {
      const source = `${sign} ${printable(text)}`.trimEnd();
      lines.push(
        `${paint("margin", String(line).padStart(gutter.length))} ${paint(sign === "+" ? "added" : "removed", source)}`,
      );
    }
    room -= run.length;
  }
  return [...lines, room < 0 ? `${paint("margin", "...")} and ${-room} more` : margin];
}

/** The marked lines of one file from the top down, each with a row of marks for every place on it. */
function excerpt(marks: readonly Mark[], gutter: string, paint: Paint): string[] {
  const margin = paint("margin", `${gutter} |`);
  const lines = [margin];
  let shown: { line: number; source: string } | undefined;
  for (const { place, label, style } of marks.toSorted(
    (a, b) => a.place.line - b.place.line || a.place.column - b.place.column,
  )) {
    const [before, marked] = [printable(place.excerpt.before), printable(place.excerpt.marked)];
    const source = before + marked + printable(place.excerpt.after);
    if (shown && place.line > shown.line + 1) lines.push(paint("margin", "..."));
    if (shown?.line !== place.line || shown.source !== source) {
      lines.push(`${paint("margin", `${String(place.line).padStart(gutter.length)} |`)} ${source}`.trimEnd());
    }
    shown = { line: place.line, source };
    const underline = (style === "margin" ? "-" : "^").repeat(Math.max(1, widthOf(marked)));
    lines.push(`${margin} ${" ".repeat(widthOf(before))}${paint(style, `${underline} ${printable(label)}`.trimEnd())}`);
  }
  return lines;
}
