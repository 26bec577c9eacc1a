import { type MarkupContent, MarkupKind } from "vscode-languageserver";
import type { Block, Inline } from "../ide/results";

export function markup(blocks: readonly Block[], inMarkdown: boolean): MarkupContent {
  const kind = inMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  return { kind, value: blocks.map(inMarkdown ? markdown : plainText).join("\n\n") };
}

export interface Link {
  readonly label: string;
  readonly target: string;
  readonly after: readonly Inline[];
}

export function linkList(links: readonly Link[], inMarkdown: boolean): string {
  const item = ({ label, target, after }: Link): string =>
    inMarkdown
      ? `- [${escaped(label)}](<${target.replace(/[<>\\\s]/g, encodeURIComponent)}>)${after.map(inline).join("")}`
      : `- ${plainText({ kind: "paragraph", content: [label, ...after] })}`;
  return links.map(item).join("\n");
}

function plainText(block: Block): string {
  if (block.kind === "code") return block.text;
  return block.content
    .map((part) => (typeof part === "string" ? part : "code" in part ? `\`${part.code}\`` : part.strong))
    .join("");
}

function markdown(block: Block): string {
  if (block.kind === "paragraph") {
    // At the start of a paragraph, these would begin a list.
    return block.content
      .map(inline)
      .join("")
      .trimStart()
      .replace(/^(\d*)([-+.)])(?= )/, "$1\\$2");
  }
  const fence = fenceFor(block.text, 3);
  return `${fence}${block.language ?? "text"}\n${block.text}\n${fence}`;
}

function inline(part: Inline): string {
  if (typeof part === "string") return escaped(part);
  if ("strong" in part) return `**${escaped(part.strong)}**`;
  const code = oneLine(part.code);
  const fence = fenceFor(code, 1);
  const padding = /^`|`$/.test(code) ? " " : "";
  return fence + padding + code + padding + fence;
}

/** Only what has a meaning is escaped, since terminal editors show the backslashes. `$(` would be an icon in VS Code. */
function escaped(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>&~|#$]|:(?=\/\/)/g, "\\$&");
}

function oneLine(text: string): string {
  return text.replace(/[\r\n]+/g, " ");
}

/** More backticks than the text has in a row, so that it cannot close its own fence. */
function fenceFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}
