import type { Param, Pattern, TypeRef } from "../ast";
import { FIELD, type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { attributed, isMutable, lowerName, ownStart } from "./common";
import { impliedType } from "./paths";
import { lowerPattern, plainBinding } from "./patterns";
import { lowerType } from "./types";

/** A parameter of a function or a closure. */
export function lowerParameter(tree: FlatTree, node: NodeId): Param {
  const start = ownStart(tree, node);
  const written = tree.field(node, FIELD.pattern);
  let type = tree.optional(node, FIELD.type, lowerType);
  let pattern: Pattern;
  if (written === NONE) {
    pattern = { kind: "WildcardPattern", start, end: start };
  } else if (tree.kind(written) === "self_parameter") {
    const name = lowerName(tree, tree.child(written, "self"));
    const byValue = tree.field(written, FIELD.reference) === NONE;
    const mutable = isMutable(tree, written);
    const self = impliedType("Self", name.start, name.end);
    pattern = plainBinding(name, byValue ? start : name.start, byValue && mutable);
    type ??= byValue ? self : referenceTo(self, start, mutable);
  } else {
    pattern = lowerPattern(tree, written);
  }
  return attributed<Param>(tree, node, { kind: "Param", start, end: tree.end(node), pattern, type });
}

function referenceTo(target: TypeRef, start: number, mutable: boolean): TypeRef {
  return { kind: "ReferenceType", start, end: target.end, mutable, target };
}
