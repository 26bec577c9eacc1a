/** Takes some imports out of a `use` item and writes them as an item of their own. */
import { hasComment, insertion, nextToken, replacement } from "../../../checks/fixes/text";
import type { SourceView } from "../../../checks/source-view";
import type { ImportDef, UseDef } from "../../../names/defs";
import type { Span, TextEdit } from "../../../support/span";
import { Lexer } from "../../../syntax";

interface UseTree extends Span {
  /** The path before its braces, with the `::`. */
  readonly prefix: string;
  /** Undefined for a leaf. */
  readonly branches?: readonly UseTree[];
}

/** Some import must stay. `write` gets the item's attributes, visibility and `use`, and the tree that is moved. */
export function splitUse(
  { item }: UseDef,
  moved: readonly ImportDef[],
  source: SourceView,
  write: (head: string, tree: string) => string,
): TextEdit[] {
  const lexer = new Lexer(source.text, source.origin + (item.attributes?.at(-1)?.end ?? item.start));
  while (lexer.next() && !lexer.is("use"));
  const head = source.slice({ start: item.start, end: lexer.end - source.origin });
  lexer.next();
  const root = readTree(lexer, source);
  const isMoved = (leaf: UseTree): boolean => moved.some(({ syntax }) => syntax.end === leaf.end);
  const added = write(head, textOf(root, isMoved, source) ?? "");
  return [...pruning(root, (leaf) => !isMoved(leaf), source), lineAfter(item, added, source)];
}

/** Puts text on a new line after an item, and after the comment at the end of its line. */
export function lineAfter(item: Span, text: string, source: SourceView): TextEdit {
  const { end } = source.lineAt(item.end);
  const at = /^\s*\/\//.test(source.slice({ start: item.end, end })) ? end : item.end;
  return insertion(at, lineBreakAt(item.start, source) + text);
}

export function lineBreakAt(offset: number, source: SourceView): string {
  return source.newlineAt(offset) + source.indentAt(offset);
}

/** The lexer moves from the tree's first token to the one after its last. */
function readTree(lexer: Lexer, source: SourceView): UseTree {
  const start = lexer.start - source.origin;
  let end = start;
  for (; lexer.kind !== "end" && !/^[,;{}]$/.test(lexer.written); lexer.next()) end = lexer.end - source.origin;
  const prefix = source.slice({ start, end });
  if (!lexer.is("{")) return { start, end, prefix };
  const branches: UseTree[] = [];
  while (lexer.next() && !lexer.is("}")) {
    branches.push(readTree(lexer, source));
    if (!lexer.is(",")) break;
  }
  end = lexer.end - source.origin;
  lexer.next();
  return { start, end, prefix, branches };
}

/** The tree with only some of its leaves; undefined if it has none of them. */
function textOf(tree: UseTree, isKept: (leaf: UseTree) => boolean, source: SourceView): string | undefined {
  if (!tree.branches) return isKept(tree) ? source.slice(tree) : undefined;
  const parts = tree.branches.flatMap((branch) => textOf(branch, isKept, source) ?? []);
  const [only, another] = parts;
  if (only === undefined) return undefined;
  return tree.prefix + (another === undefined && !/^self\b/.test(only) ? only : `{${parts.join(", ")}}`);
}

/** Edits that leave only some leaves of a tree, and keep its layout and its comments. */
function pruning(tree: UseTree, isKept: (leaf: UseTree) => boolean, source: SourceView): TextEdit[] {
  const { branches = [] } = tree;
  const kept = branches.filter((branch) => textOf(branch, isKept, source) !== undefined);
  const [last, end] = [kept.at(-1), branches.at(-1)?.end];
  if (!last || end === undefined) return [];
  if (kept.length === 1 && !hasComment(source, tree)) return [replacement(tree, textOf(tree, isKept, source) ?? "")];
  const tail = { start: last.end, end };
  const dropsTail = !hasComment(source, tail);
  const edits = branches.flatMap((branch) => {
    if (kept.includes(branch)) return pruning(branch, isKept, source);
    if (dropsTail && branch.start > last.start) return [];
    const next = nextToken(source, branch.end);
    const after = source.slice({ start: next, end: next + 1 }) === "," ? next + 1 : branch.end;
    const space = /^\s*/.exec(source.slice({ start: after, end: tree.end }))?.[0] ?? "";
    return replacement({ start: branch.start, end: after + space.length }, "");
  });
  return dropsTail && tail.start < tail.end ? [...edits, replacement(tail, "")] : edits;
}
