/** Excerpts in the manner of rustc's, which people and their editors' error parsers already read. */
import { closingLine, type Place, type PlacedDiagnostic, type Report } from "../report";
import { type Paint, painterFor, printable, type Style, widthOf } from "../terminal";

interface Mark {
  readonly place: Place;
  readonly label: string;
  readonly style: Style;
}

export function human(report: Report, paint: Paint = painterFor(process.stdout)): string {
  const blocks = report.diagnostics.map((diagnostic) => `${linesOf(diagnostic, paint).join("\n")}\n\n`);
  return `${blocks.join("")}${paint("strong", closingLine(report))}\n`;
}

function linesOf(diagnostic: PlacedDiagnostic, paint: Paint): string[] {
  const { severity, code, message, label = "", related, notes } = diagnostic;
  const marks: Mark[] = [
    { place: diagnostic, label, style: severity },
    ...related.map((place): Mark => ({ place, label: place.message, style: "margin" })),
  ];
  const gutter = " ".repeat(marks.reduce((widest, { place }) => Math.max(widest, String(place.line).length), 0));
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
  return lines;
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
