import type { Span } from "../../support/span";
import { lostBlock } from "../lower/blocks";
import { lowerExpr } from "../lower/expressions";
import { errorItem, unwrapItem } from "../lower/items";
import { EMPTY, FIELD, NONE, parseRecovering, ROOT } from "../native/flat-tree";
import { depthProblems, type Outline } from "./declaration";
import type { LoweredBody } from "./listing";

export function outlineByLayout(text: string): Outline {
  const span = { start: 0, end: text.length };
  return {
    attributes: EMPTY,
    declarations: [{ ...span, item: errorItem(text, span), members: EMPTY, body: undefined, problems: [span] }],
  };
}

export function lowerBodyAlone(text: string, body: Span): LoweredBody {
  const tree = parseRecovering(text);
  const node = tree === undefined ? NONE : tree.field(unwrapItem(tree, tree.first(ROOT)), FIELD.definition);
  if (tree === undefined || node === NONE) return { expr: lostBlock(body), problems: EMPTY };
  return { expr: lowerExpr(tree, node), problems: depthProblems(tree) };
}
