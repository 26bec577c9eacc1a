import { LIMITS, type Limit } from "../../support/limits";
import { type Span, shifted } from "../../support/span";
import type { Attribute, Item } from "../ast";
import { descend, innerAttributes } from "../lower/common";
import { lowerHead, memberNodes, unreadItem, unwrapItem } from "../lower/items";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId, ROOT } from "../native/flat-tree";

/** Text that does not parse or, with `limit`, that is too large or too deep to be read. */
export interface SyntaxProblem extends Span {
  readonly limit?: Limit;
}

/** An item as it was found in one text. The span is absolute, and all else is relative to its start. */
export interface Declaration extends Span {
  /** Its key and its members are not filled in yet, or are out of date. */
  readonly item: Item;
  readonly members: readonly Declaration[];
  readonly body: Span | undefined;
  /** Its own, not those of its members. */
  readonly problems: readonly SyntaxProblem[];
}

export interface Outline {
  readonly attributes: readonly Attribute[];
  readonly declarations: readonly Declaration[];
}

export function readOutline(tree: FlatTree): Outline {
  const attributes = innerAttributes(tree, ROOT) ?? EMPTY;
  return { attributes, declarations: readDeclarations(tree, ROOT, 0) };
}

/** @param offset Where the tree's text starts in the file. */
export function readDeclarations(tree: FlatTree, list: NodeId, offset: number): readonly Declaration[] {
  return memberNodes(tree, list).map((member) => readDeclaration(tree, member, offset));
}

export function readDeclaration(tree: FlatTree, outer: NodeId, offset: number): Declaration {
  tree.anchor = tree.sourceStart(outer);
  const start = offset + tree.anchor;
  const end = offset + tree.sourceEnd(outer);
  if (!descend(tree, outer)) {
    return {
      start,
      end,
      item: unreadItem(tree, outer),
      members: EMPTY,
      body: undefined,
      problems: depthProblems(tree),
    };
  }
  const node = unwrapItem(tree, outer);
  const item = lowerHead(tree, outer);
  const body = tree.optional(node, FIELD.definition, (_, child) => ({
    start: tree.start(child),
    end: tree.end(child),
  }));
  const problems = depthProblems(tree);
  const list = tree.field(node, FIELD.members);
  const members = list === NONE ? EMPTY : readDeclarations(tree, list, offset);
  tree.depth--;
  return { start, end, item, members, body, problems };
}

/** Takes what the lowering has given up on since the last call. One problem tells of all of it. */
export function depthProblems(tree: FlatTree): readonly SyntaxProblem[] {
  const [first] = tree.tooDeep;
  if (first === undefined) return EMPTY;
  tree.tooDeep.length = 0;
  return [{ ...shifted(first, -tree.anchor), limit: LIMITS.nestingDepth }];
}
