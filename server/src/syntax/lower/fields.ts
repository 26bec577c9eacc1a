import type { Field, Shape, Variant, Visibility } from "../ast";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { attributed, lowerName, nameText, ownStart } from "./common";
import { lowerExpr } from "./expressions";
import { lowerPath } from "./paths";
import { lowerType } from "./types";

export const PRIVATE: Visibility = Object.freeze(["self"]);

export function lowerVisibility(tree: FlatTree, node: NodeId): Visibility {
  const modifier = tree.child(node, "visibility_modifier");
  if (modifier === NONE) return PRIVATE;
  const restriction = tree.first(modifier);
  return restriction === NONE ? "public" : lowerPath(tree, restriction).segments.map((segment) => segment.name);
}

/** Of a struct, a union or a variant. */
export function shapeOf(tree: FlatTree, node: NodeId): Shape {
  const list = tree.field(node, FIELD.fields);
  return list === NONE ? "unit" : tree.kind(list) === "field_declaration_list" ? "record" : "tuple";
}

export function lowerFields(tree: FlatTree, node: NodeId): readonly Field[] {
  const list = tree.field(node, FIELD.fields);
  if (list === NONE) return EMPTY;
  return tree.map(
    list,
    lowerField,
    shapeOf(tree, node) === "record" ? "field_declaration" : "ordered_field_declaration",
  );
}

function lowerField(tree: FlatTree, node: NodeId): Field {
  return attributed<Field>(tree, node, {
    start: ownStart(tree, node),
    end: tree.end(node),
    name: tree.optional(node, FIELD.name, nameText),
    visibility: lowerVisibility(tree, node),
    type: lowerType(tree, tree.field(node, FIELD.type)),
  });
}

export function lowerVariant(tree: FlatTree, node: NodeId): Variant {
  return attributed<Variant>(tree, node, {
    start: ownStart(tree, node),
    end: tree.end(node),
    name: lowerName(tree, tree.field(node, FIELD.name)),
    shape: shapeOf(tree, node),
    fields: lowerFields(tree, node),
    discriminant: tree.optional(node, FIELD.value, lowerExpr),
  });
}
