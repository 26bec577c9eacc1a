import { LIMITS, type Limit } from "../../support/limits";
import { type Span, shifted } from "../../support/span";
import type { Attribute, Expr, Item } from "../ast";
import { innerAttributes } from "../lower/common";
import { errorItem, lowerHead, memberNodes, unwrapItem } from "../lower/items";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId, ROOT } from "../native/flat-tree";
import type { Known } from "./known";

/** Text that does not parse or, with `limit`, that is too large or too deep to be read. */
export interface SyntaxProblem extends Span {
  readonly limit?: Limit;
  /** The tokens that are missing after the span. The code was read as if they were there, so nothing of it is lost. */
  readonly missing?: string;
}

/** An item as it was found in one text. The span is absolute, and all else is relative to its start. */
export interface Declaration extends Span {
  /** Its key and its members are not filled in yet, or are out of date. */
  readonly item: Item;
  readonly members: readonly Declaration[];
  readonly body: Span | undefined;
  /** Its own, not those of its members. */
  readonly problems: readonly SyntaxProblem[];
  /** What could be saved of a body that does not parse. Other bodies are lowered on demand. */
  readonly lowered?: LoweredBody;
}

export interface LoweredBody {
  readonly expr: Expr;
  readonly problems: readonly SyntaxProblem[];
}

export interface Outline {
  readonly attributes: readonly Attribute[];
  readonly declarations: readonly Declaration[];
}

export function readOutline(tree: FlatTree, known: Known): Outline {
  const attributes = innerAttributes(tree, ROOT) ?? EMPTY;
  return { attributes, declarations: readDeclarations(tree, ROOT, 0, 0, known) };
}

/**
 * @param offset Where the tree's text starts in the file.
 * @param depth How many items enclose these.
 */
export function readDeclarations(
  tree: FlatTree,
  list: NodeId,
  offset: number,
  depth: number,
  known: Known,
): readonly Declaration[] {
  return memberNodes(tree, list).map((outer) => {
    const start = offset + tree.sourceStart(outer);
    const end = offset + tree.sourceEnd(outer);
    const members = tree.field(unwrapItem(tree, outer), FIELD.members);
    if (members === NONE) return known.leaf(start, end) ?? readDeclaration(tree, outer, offset);
    if (depth >= LIMITS.nestingDepth.value) return unread(tree.text(outer), start, LIMITS.nestingDepth);
    const head = readDeclaration(tree, outer, offset);
    return { ...head, members: readDeclarations(tree, members, offset, depth + 1, known) };
  });
}

/** Without its members. */
export function readDeclaration(tree: FlatTree, outer: NodeId, offset: number): Declaration {
  tree.anchor = tree.sourceStart(outer);
  const body = tree.field(unwrapItem(tree, outer), FIELD.definition);
  return {
    start: offset + tree.anchor,
    end: offset + tree.sourceEnd(outer),
    item: lowerHead(tree, outer),
    members: EMPTY,
    body: body === NONE ? undefined : { start: tree.start(body), end: tree.end(body) },
    problems: depthProblems(tree),
  };
}

/** Text that is given up whole. A limit is shown at its start, and damage on all of it. */
export function unread(text: string, start: number, limit?: Limit): Declaration {
  const whole = { start: 0, end: text.length };
  const problems = [limit ? { start: 0, end: 1, limit } : whole];
  return { start, end: start + text.length, item: errorItem(text, whole), members: EMPTY, body: undefined, problems };
}

/** Takes what the lowering has given up on since the last call. One problem tells of all of it. */
export function depthProblems(tree: FlatTree): readonly SyntaxProblem[] {
  const [first] = tree.tooDeep;
  if (first === undefined) return EMPTY;
  tree.tooDeep.length = 0;
  return [{ ...shifted(first, -tree.anchor), limit: LIMITS.nestingDepth }];
}
