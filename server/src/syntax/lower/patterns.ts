import type { FieldPattern, IdentPattern, LiteralPattern, Name, PathPattern, Pattern } from "../ast";
import { FIELD, type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { attributed, bare, descend, isDoubleReference, isMutable, lowerLiteral, lowerName, nameText } from "./common";
import { lowerExpr } from "./expressions";
import { lowerMacroCall, lowerPath } from "./paths";

export function lowerPattern(tree: FlatTree, node: NodeId): Pattern {
  if (tree.hasError(node) || !descend(tree, node)) return bare("ErrorPattern", tree, node);
  const pattern = lowerWholePattern(tree, node);
  tree.depth--;
  return pattern;
}

function lowerWholePattern(tree: FlatTree, node: NodeId): Pattern {
  const start = tree.start(node);
  const end = tree.end(node);
  switch (tree.kind(node)) {
    case "identifier": {
      const name = lowerName(tree, node);
      return name.text === "Self" ? lowerAtom(tree, node) : plainBinding(name, start, false);
    }
    case "wildcard_pattern":
      return bare("WildcardPattern", tree, node);
    case "tuple_struct_pattern":
      return lowerTupleStruct(tree, node);
    case "binding_pattern":
      return lowerBinding(tree, node);
    case "struct_pattern":
      return lowerStruct(tree, node);
    case "tuple_pattern":
      return { kind: "TuplePattern", start, end, elements: tree.map(node, lowerPattern) };
    case "slice_pattern":
      return { kind: "SlicePattern", start, end, elements: tree.map(node, lowerPattern) };
    case "or_pattern": {
      const alternatives = tree.map(node, lowerPattern);
      return (alternatives.length === 1 && alternatives[0]) || { kind: "OrPattern", start, end, alternatives };
    }
    case "reference_pattern": {
      const inner = lowerPattern(tree, tree.field(node, FIELD.pattern));
      const reference: Pattern = { kind: "ReferencePattern", start, end, mutable: isMutable(tree, node), inner };
      if (!isDoubleReference(tree, node)) return reference;
      return { kind: "ReferencePattern", start, end, mutable: false, inner: { ...reference, start: start + 1 } };
    }
    case "range_pattern":
      return lowerRange(tree, node);
    case "rest_pattern":
      return bare("RestPattern", tree, node);
    case "never_pattern":
      return bare("NeverPattern", tree, node);
    case "parenthesized_pattern": {
      const inner = lowerPattern(tree, tree.first(node));
      if (inner.kind === "RestPattern") return { kind: "TuplePattern", start, end, elements: [inner] };
      return { kind: "ParenPattern", start, end, inner };
    }
    case "guard_pattern":
      return bare("ErrorPattern", tree, node);
    case "box_pattern":
      return { kind: "BoxPattern", start, end, inner: lowerPattern(tree, tree.first(node)) };
    case "deref_pattern":
      return { kind: "DerefPattern", start, end, inner: lowerPattern(tree, tree.first(node)) };
    case "const_block":
      return { kind: "ConstBlockPattern", start, end, block: lowerExpr(tree, node) };
    case "macro_pattern":
      return { kind: "MacroPattern", start, end, call: lowerMacroCall(tree, node) };
    default:
      return lowerAtom(tree, node);
  }
}

/** What may bound a range. */
function lowerAtom(tree: FlatTree, node: NodeId): LiteralPattern | PathPattern {
  const start = tree.start(node);
  const end = tree.end(node);
  const negative = tree.kind(node) === "negative_literal";
  const literal = lowerLiteral(tree, negative ? tree.first(node) : node);
  if (literal !== undefined) return { kind: "LiteralPattern", start, end, literal, negative };
  return { kind: "PathPattern", start, end, path: lowerPath(tree, node) };
}

export function plainBinding(name: Name, start: number, mutable: boolean): IdentPattern {
  return { kind: "IdentPattern", start, end: name.end, name, byRef: undefined, mutable, subpattern: undefined };
}

function lowerBinding(tree: FlatTree, node: NodeId): IdentPattern {
  const reference = tree.field(node, FIELD.reference);
  const mutable = tree.kind(tree.first(node)) === "mutable_specifier";
  const refIsMutable = reference !== NONE && tree.kind(tree.after(reference)) === "mutable_specifier";
  return {
    kind: "IdentPattern",
    start: tree.start(node),
    end: tree.end(node),
    name: lowerName(tree, tree.field(node, FIELD.name)),
    byRef: reference === NONE ? undefined : refIsMutable ? "ref mut" : "ref",
    mutable,
    subpattern: tree.optional(node, FIELD.pattern, lowerPattern),
  };
}

function lowerRange(tree: FlatTree, node: NodeId): Pattern {
  const operator = tree.field(node, FIELD.operator);
  return {
    kind: "RangePattern",
    start: tree.start(node),
    end: tree.end(node),
    low: tree.optional(node, FIELD.left, lowerAtom),
    high: tree.optional(node, FIELD.right, lowerAtom),
    inclusive: tree.kind(operator) !== "..",
    operator: { start: tree.start(operator), end: tree.end(operator) },
  };
}

function lowerTupleStruct(tree: FlatTree, node: NodeId): Pattern {
  const path = tree.first(node);
  const elements: Pattern[] = [];
  for (let child = tree.next(node, path); child !== NONE; child = tree.next(node, child)) {
    elements.push(lowerPattern(tree, child));
  }
  return {
    kind: "TupleStructPattern",
    start: tree.start(node),
    end: tree.end(node),
    path: lowerPath(tree, path),
    elements,
  };
}

function lowerStruct(tree: FlatTree, node: NodeId): Pattern {
  const path = tree.first(node);
  const fields: FieldPattern[] = [];
  let hasRest = false;
  for (let child = tree.next(node, path); child !== NONE; child = tree.next(node, child)) {
    if (tree.field(child, FIELD.pattern) === NONE) hasRest = true;
    else fields.push(lowerField(tree, child));
  }
  return {
    kind: "StructPattern",
    start: tree.start(node),
    end: tree.end(node),
    path: lowerPath(tree, path),
    fields,
    hasRest,
  };
}

function lowerField(tree: FlatTree, node: NodeId): FieldPattern {
  const written = tree.field(node, FIELD.name);
  const pattern = lowerPattern(tree, tree.field(node, FIELD.pattern));
  const shorthand = written === NONE;
  const binding = pattern.kind === "BoxPattern" ? pattern.inner : pattern;
  return attributed<FieldPattern>(tree, node, {
    kind: "FieldPattern",
    start: shorthand ? pattern.start : tree.start(written),
    end: tree.end(node),
    name: !shorthand ? nameText(tree, written) : binding.kind === "IdentPattern" ? binding.name.text : "",
    pattern,
    shorthand,
  });
}
