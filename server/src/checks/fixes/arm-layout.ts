/** Puts arms into a match in the layout that it has. */

import type { Arm, MatchExpr } from "../../body/nodes";
import type { TextEdit } from "../../support/span";
import type * as ast from "../../syntax";
import type { SourceView } from "../source-view";
import { extentOf, insertion, skipSpaceBack, startsLine } from "./text";

export interface NewArm {
  readonly attributes: readonly string[];
  readonly alternatives: readonly string[];
  /** What follows the pattern, without a comma: ` => todo!()`. */
  readonly rest: string;
  readonly omitsComma?: boolean;
}

/** rustfmt's default. A longer row of alternatives is given a line for each. */
const LINE_WIDTH = 100;

export function appendArms(
  source: SourceView,
  { syntax: match }: Pick<MatchExpr, "syntax">,
  arms: readonly NewArm[],
): TextEdit[] {
  const close = match.braces.end - 1;
  // After any comments, so that each stays with the arm that it follows.
  const end = skipSpaceBack(source, close);
  const last = match.arms.at(-1);
  const comma = last && needsComma(last) ? [insertion(last.end, ",")] : [];
  const newline = source.newlineAt(close);
  if (last && !startsLine(source, close) && !startsLine(source, extentOf(last).start)) {
    const text = arms.map(inline).join(", ") + (last.comma === undefined ? "" : ",");
    return joined(comma, insertion(end, ` ${text}`));
  }
  const indent = armIndent(source, match);
  const text = arms.flatMap((arm) => linesOf(arm, indent)).map((line) => newline + indent + line);
  // The empty line on which the first arm would have been typed goes.
  if (startsLine(source, close))
    return joined(comma, { start: end, end: source.lineAt(source.lineAt(close).start - 1).end, text: text.join("") });
  if (last) return joined(comma, insertion(end, text.join("")));
  return [{ start: end, end: close, text: text.join("") + newline + source.indentAt(match.start) }];
}

/** Arms to be written at an offset, without the last one's comma. */
export function armsText(source: SourceView, offset: number, arms: readonly NewArm[]): string {
  if (!startsLine(source, offset)) return arms.map(inline).join(", ");
  const indent = source.indentAt(offset);
  const lines = arms.flatMap((arm, index) => linesOf({ ...arm, omitsComma: index === arms.length - 1 }, indent));
  return lines.join(source.newlineAt(offset) + indent);
}

/** They go above the comments on the lines before the arm, which speak of that arm. */
export function insertArmsBefore(source: SourceView, arm: Arm, arms: readonly NewArm[]): TextEdit {
  let { start } = extentOf(arm.syntax);
  if (!startsLine(source, start)) return insertion(start, arms.map((each) => `${inline(each)}, `).join(""));
  const indent = source.indentAt(start);
  const lines = arms.flatMap((each) => linesOf(each, indent)).map((line) => indent + line + source.newlineAt(start));
  start = source.lineAt(start).start;
  while (/^\s*\/\//.test(source.slice(source.lineAt(start - 1)))) start = source.lineAt(start - 1).start;
  return insertion(start, lines.join(""));
}

/** The lines of an or-pattern that starts a line with that indentation and is followed by `rest`. */
export function alternativeLines(alternatives: readonly string[], indent: string, rest: string): string[] {
  const row = alternatives.join(" | ");
  const width = indent.length + row.length + (rest.split("\n")[0]?.length ?? 0);
  return width < LINE_WIDTH ? [row] : alternatives.map((text, index) => (index === 0 ? text : `| ${text}`));
}

function linesOf({ attributes, alternatives, rest, omitsComma }: NewArm, indent: string): string[] {
  const lines = alternativeLines(alternatives, indent, rest);
  return [...attributes, ...lines.slice(0, -1), `${lines.at(-1)}${rest}${omitsComma ? "" : ","}`];
}

function inline({ attributes, alternatives, rest }: NewArm): string {
  return [...attributes, alternatives.join(" | ") + rest].join(" ");
}

export function needsComma({ comma, body }: ast.Arm): boolean {
  return comma === undefined && (body?.kind !== "BlockExpr" || body.modifier !== undefined);
}

function armIndent(source: SourceView, match: ast.MatchExpr): string {
  const start = match.arms.map((arm) => extentOf(arm).start).findLast((offset) => startsLine(source, offset));
  return start === undefined ? source.indentAt(match.start) + source.indentUnit() : source.indentAt(start);
}

/** Editors disagree on the order of two insertions at one place. */
function joined([comma]: readonly TextEdit[], edit: TextEdit): TextEdit[] {
  if (!comma) return [edit];
  return comma.start === edit.start ? [{ ...edit, text: comma.text + edit.text }] : [comma, edit];
}
