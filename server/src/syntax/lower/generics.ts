import { trimmed } from "../../support/trimmed";
import type { GenericParam, Generics, Predicate } from "../ast";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { lowerName, outerAttributes } from "./common";
import { impliedType } from "./paths";
import { lowerBounds, lowerType } from "./types";

export const NO_GENERICS: Generics = Object.freeze({ params: EMPTY, predicates: EMPTY });

export function lowerGenerics(tree: FlatTree, item: NodeId): Generics {
  const params: GenericParam[] = [];
  const predicates: Predicate[] = [];
  for (let part = tree.first(item); part !== NONE; part = tree.next(item, part)) {
    const kind = tree.kind(part);
    if (kind === "trait_bounds" && tree.kind(item) === "trait_item") {
      const subject = impliedType("Self", tree.start(part), tree.start(part));
      predicates.push({ subject, bounds: lowerBounds(tree, part) });
    } else if (kind === "type_parameters" || kind === "where_clause") {
      for (let child = tree.first(part); child !== NONE; child = tree.next(part, child)) {
        if (kind === "type_parameters") addParameter(tree, child, params, predicates);
        else addPredicate(tree, child, predicates);
      }
    }
  }
  return params.length + predicates.length === 0
    ? NO_GENERICS
    : { params: trimmed(params), predicates: trimmed(predicates) };
}

function addParameter(tree: FlatTree, node: NodeId, params: GenericParam[], predicates: Predicate[]): void {
  const name = tree.optional(node, FIELD.name, lowerName);
  if (name === undefined) return;
  const constType = tree.optional(node, FIELD.type, lowerType);
  const attributes = outerAttributes(tree, node);
  params.push({ attributes, name: name.text, constType, default: tree.optional(node, FIELD.default, lowerType) });
  const bounds = tree.optional(node, FIELD.bounds, lowerBounds) ?? EMPTY;
  if (bounds.length > 0) predicates.push({ subject: impliedType(name.text, name.start, name.end), bounds });
}

function addPredicate(tree: FlatTree, node: NodeId, predicates: Predicate[]): void {
  const subject = tree.optional(node, FIELD.type, lowerType);
  const bounds = tree.optional(node, FIELD.bounds, lowerBounds) ?? EMPTY;
  if (subject !== undefined && bounds.length > 0) predicates.push({ subject, bounds });
}
