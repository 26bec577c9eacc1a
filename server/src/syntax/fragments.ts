/**
 * Parses macro input and expansions. A grammar has one start symbol, so a fragment is put between the delimiters of a
 * form that takes it. Offsets are `base` plus the offset in `text`. Each gives undefined unless the text parses whole.
 */
import type { Arm, BlockExpr, Expr, Item, Pattern, TypeRef } from "./ast";
import { lowerBlock } from "./lower/blocks";
import { lowerArms } from "./lower/control";
import { lowerExpr } from "./lower/expressions";
import { lowerMembers } from "./lower/items";
import { lowerPattern } from "./lower/patterns";
import { lowerType } from "./lower/types";
import { type FlatTree, type NodeId, parseClean, ROOT } from "./native/flat-tree";

/** The text around a fragment, and the node whose delimiters are the characters next to it. */
interface Frame<T> {
  readonly before: string;
  readonly after: string;
  readonly kind: string;
  readonly lower: (tree: FlatTree, node: NodeId) => T;
}

function parseWithin<T>({ before, after, kind, lower }: Frame<T>, text: string, base: number): T | undefined {
  // The line break ends any comment.
  const tree = parseClean(`${before}${text}\n${after}`, "whole");
  if (tree === undefined) return undefined;
  tree.anchor = before.length - base;
  for (let node = ROOT; node < tree.after(ROOT) && tree.start(node) < base; node = tree.following(node)) {
    // A fragment such as `a)(b` parses too, but leaves no node that spans it.
    const spansText = tree.start(node) === base - 1 && tree.end(node) === base + text.length + 2;
    if (spansText && tree.kind(node) === kind) return lower(tree, node);
  }
  return undefined;
}

const ITEMS: Frame<Item[]> = { before: "mod m{", after: "}", kind: "declaration_list", lower: lowerMembers };

const BLOCK: Frame<BlockExpr> = { before: "fn f(){", after: "}", kind: "block", lower: lowerBlock };

const EXPRESSIONS: Frame<Expr[]> = {
  before: "const C:T=f(",
  after: ");",
  kind: "arguments",
  lower: (tree, node) => [...tree.map(node, lowerExpr)],
};

const PATTERN: Frame<Pattern> = {
  before: "fn f(){let(",
  after: ");}",
  kind: "parenthesized_pattern",
  lower: (tree, node) => lowerPattern(tree, tree.first(node)),
};

const TYPE: Frame<TypeRef> = { before: "type T=(", after: ");", kind: "parenthesized_type", lower: lowerType };

const ARMS: Frame<Arm[]> = {
  before: "const C:T=match x{",
  after: "};",
  kind: "match_block",
  lower: (tree, node) => [...lowerArms(tree, node)],
};

/** Members of a module, an impl, a trait or an extern block. They have no key, and carry their bodies. */
export function parseItems(text: string, base: number): Item[] | undefined {
  return parseWithin(ITEMS, text, base);
}

/** Statements and a tail, without braces. */
export function parseBlock(text: string, base: number): BlockExpr | undefined {
  const block = parseWithin(BLOCK, text, base);
  return block && { ...block, start: base, end: base + text.length };
}

/** Separated by commas, with perhaps one at the end. */
export function parseExpressions(text: string, base: number): Expr[] | undefined {
  return parseWithin(EXPRESSIONS, text, base);
}

export function parsePattern(text: string, base: number): Pattern | undefined {
  return parseWithin(PATTERN, text, base);
}

export function parseType(text: string, base: number): TypeRef | undefined {
  return parseWithin(TYPE, text, base);
}

/** Without the braces around them. */
export function parseArms(text: string, base: number): Arm[] | undefined {
  return parseWithin(ARMS, text, base);
}
