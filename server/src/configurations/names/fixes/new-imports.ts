import { insertion } from "../../../checks/fixes/text";
import { SourceView } from "../../../checks/source-view";
import type { Module } from "../../../names/defs";
import type { TextEdit } from "../../../support/span";
import { Lexer, preambleEnd } from "../../../syntax";
import { lineAfter, lineBreakAt } from "./use-trees";

/** Adds lines before all items of a module, or after the imports that it starts with. Offsets count from the file's start. */
export function addedImport(module: Module, lines: readonly string[], where: "first" | "last"): TextEdit | undefined {
  const { items: inline, key = "" } = module.item;
  const file = inline ? module.anchor.file : module.file();
  const syntax = file?.syntax();
  const items = inline ?? file?.summary()?.items ?? [];
  const first = syntax?.spanOf(items[0]?.key ?? "");
  if (!syntax || !first) return undefined;
  const source = new SourceView(syntax.text, 0);
  const lineBreak = lineBreakAt(first.start, source);
  const others = items.findIndex(({ kind }) => kind !== "UseItem" && kind !== "ExternCrateItem");
  const last = where === "last" && syntax.spanOf(items[(others < 0 ? items.length : others) - 1]?.key ?? "");
  if (last) return lineAfter(last, lines.join(lineBreak), source);
  const from = inline ? (syntax.spanOf(key)?.start ?? 0) : preambleEnd(syntax.text);
  const at = startWithComments(syntax.text, from, first.start);
  return insertion(at, lines.join(lineBreak) + source.newlineAt(at) + lineBreak);
}

/** Where the comments start that belong to the item at `start`: its doc comments, and those with no empty line after them. */
function startWithComments(text: string, from: number, start: number): number {
  let comments: { start: number; end: number; isDoc: boolean }[] = [];
  for (const lexer = new Lexer(text, from); lexer.nextWithComments() !== "end" && lexer.start < start; ) {
    const startsLine = /(^|\n)[ \t]*$/.test(text.slice(Math.max(0, lexer.start - 200), lexer.start));
    const isDoc = /^(\/\/\/|\/\*\*)/.test(lexer.written);
    if (lexer.kind !== "comment" || /^\/[/*]!/.test(lexer.written)) comments = [];
    else if (startsLine || isDoc) comments.push({ start: lexer.start, end: lexer.end, isDoc });
  }
  let at = start;
  for (const [index, comment] of [...comments.entries()].reverse()) {
    const isApart = /\n\s*\n/.test(text.slice(comment.end, at));
    if (isApart && !comments.slice(0, index + 1).some(({ isDoc }) => isDoc)) break;
    at = comment.start;
  }
  return at;
}
