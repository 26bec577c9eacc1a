/** "Rewrite as stable Rust": each form of the dialect as its equivalent that rustc compiles. */

import type { Node } from "../../../body/nodes";
import type { Fix } from "../../../checks/check";
import { conversionAsCast } from "../../../checks/ranges/narrowing-conversion";
import { contains, type TextEdit } from "../../../support/span";
import { integerConversion, isStableConversion } from "../../../values/ranges";
import type { Cursor } from "../../provider";
import { armForRange, neverArmWithBody } from "./arms";
import { stableAttributes } from "./attributes";
import { TITLE } from "./items";

/** For the innermost form at the cursor. */
export function rewriteAsStable(cursor: Cursor): Fix[] {
  const { body, span, nodes } = cursor;
  // A node's span leaves its outer attributes out.
  const attributed = body.nodes.findLast(
    (node) => node.generated === undefined && node.syntax.attributes?.some((attribute) => contains(attribute, span)),
  );
  for (const node of attributed ? [attributed, ...nodes] : nodes) {
    const edits = rewrite(cursor, node, node === attributed);
    if (edits) return [{ title: TITLE, edits }];
  }
  return [];
}

function rewrite({ body, source }: Cursor, node: Node, isOnAttribute: boolean): TextEdit[] | undefined {
  const hasKeyword = node.kind === "MatchExpr" && node.syntax.keyword !== "match";
  const attributes = isOnAttribute || hasKeyword ? stableAttributes(node, source) : undefined;
  if (attributes) return attributes;
  if (node.kind === "MatchExpr") return armForRange(body, node, source);
  if (node.kind === "Arm") return neverArmWithBody(body, node, source);
  const conversion = integerConversion(body, node);
  return conversion && !isStableConversion(conversion) ? conversionAsCast(conversion) : undefined;
}
