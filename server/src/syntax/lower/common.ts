import { amended } from "../../support/amended";
import { LIMITS } from "../../support/limits";
import { trimmed } from "../../support/trimmed";
import type { Attribute, Literal, Name, Syntax } from "../ast";
import { type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { readAttribute } from "../text/attribute";
import { quotedValue } from "../text/strings";
import { plainSegments } from "./interning";

/** Goes one level down, unless that is past the limit. The caller comes back up with `tree.depth--`. */
export function descend(tree: FlatTree, node: NodeId): boolean {
  if (tree.depth >= LIMITS.nestingDepth.value) {
    tree.tooDeep.push({ start: tree.sourceStart(node), end: tree.sourceEnd(node) });
    return false;
  }
  tree.depth++;
  return true;
}

/** A node that is nothing but its kind and its place. */
export function bare<Kind extends string>(kind: Kind, tree: FlatTree, node: NodeId): Syntax & { readonly kind: Kind } {
  return { kind, start: tree.start(node), end: tree.end(node) };
}

export function nameText(tree: FlatTree, node: NodeId): string {
  return plainSegments(tree.written(node))[0].name;
}

export function lowerName(tree: FlatTree, node: NodeId): Name {
  return { start: tree.start(node), end: tree.end(node), text: nameText(tree, node) };
}

export function isMutable(tree: FlatTree, node: NodeId): boolean {
  return tree.child(node, "mutable_specifier") !== NONE;
}

/** `&&` is one token, and two references. */
export function isDoubleReference(tree: FlatTree, node: NodeId): boolean {
  return tree.source[tree.sourceStart(node) + 1] === "&";
}

/** Undefined if the node is no literal. */
export function lowerLiteral(tree: FlatTree, node: NodeId): Literal | undefined {
  switch (tree.kind(node)) {
    case "integer_literal":
      return { kind: "int", text: tree.text(node) };
    case "float_literal":
      return { kind: "float", text: tree.text(node) };
    case "boolean_literal":
      return { kind: "bool", value: tree.text(node) === "true" };
    case "char_literal": {
      const text = tree.text(node);
      return { kind: text[0] === "b" ? "byte" : "char", value: quotedValue(text).codePointAt(0) ?? 0 };
    }
    case "string_literal":
    case "raw_string_literal": {
      const text = tree.text(node);
      const kind = text[0] === "b" ? "byte-string" : text[0] === "c" ? "c-string" : "string";
      return { kind, value: quotedValue(text) };
    }
    default:
      return undefined;
  }
}

function attributesAmong(tree: FlatTree, parent: NodeId, kind: string): readonly Attribute[] | undefined {
  let attributes: Attribute[] | undefined;
  for (let child = tree.first(parent); child !== NONE; child = tree.next(parent, child)) {
    if (tree.kind(child) !== kind || tree.hasError(child)) continue;
    const span = { start: tree.sourceStart(child), end: tree.sourceEnd(child) };
    const attribute = readAttribute(tree.source, span, tree.anchor);
    if (attribute === undefined) continue;
    attributes ??= [];
    attributes.push(attribute);
  }
  return attributes && trimmed(attributes);
}

/** The attributes that the node starts with. */
export function outerAttributes(tree: FlatTree, node: NodeId): readonly Attribute[] | undefined {
  const first = tree.first(node);
  return first !== NONE && tree.kind(first) === "attributes"
    ? attributesAmong(tree, first, "attribute_item")
    : undefined;
}

export function innerAttributes(tree: FlatTree, node: NodeId): readonly Attribute[] | undefined {
  return attributesAmong(tree, node, "inner_attribute_item");
}

/** Puts attributes before those that the syntax has. */
export function withAttributes<T extends Syntax>(syntax: T, attributes: readonly Attribute[] | undefined): T {
  if (attributes === undefined) return syntax;
  return amended(syntax, { attributes: syntax.attributes ? [...attributes, ...syntax.attributes] : attributes });
}

/** For a field, an arm or the like, whose node starts with its attributes. */
export function attributed<T extends Syntax>(tree: FlatTree, node: NodeId, syntax: T): T {
  return withAttributes(syntax, outerAttributes(tree, node));
}

/** Where the node starts once its attributes are left out. */
export function ownStart(tree: FlatTree, node: NodeId): number {
  const first = tree.first(node);
  const hasAttributes = first !== NONE && tree.kind(first) === "attributes";
  return hasAttributes ? tree.start(tree.next(node, first) || node) : tree.start(node);
}
