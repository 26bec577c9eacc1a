import { trimmed } from "../../support/trimmed";
import type { Path, TypeRef } from "../ast";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { bare, descend, isMutable } from "./common";
import { lowerExpr } from "./expressions";
import { lowerMacroCall, lowerPath } from "./paths";

/** Also reads a generic argument that is a constant. */
export function lowerType(tree: FlatTree, node: NodeId): TypeRef {
  if (tree.hasError(node) || !descend(tree, node)) return bare("ErrorType", tree, node);
  const type = lowerWholeType(tree, node);
  tree.depth--;
  return type;
}

function lowerWholeType(tree: FlatTree, node: NodeId): TypeRef {
  const start = tree.start(node);
  const end = tree.end(node);
  const kind = tree.kind(node);
  if (isTypePath(kind)) return { kind: "PathType", start, end, path: lowerPath(tree, node) };
  switch (kind) {
    case "reference_type":
    case "pointer_type": {
      const target = lowerType(tree, tree.field(node, FIELD.type));
      const mutable = isMutable(tree, node);
      return { kind: kind === "pointer_type" ? "PointerType" : "ReferenceType", start, end, mutable, target };
    }
    case "unit_type":
    case "tuple_type":
      return { kind: "TupleType", start, end, elements: tree.map(node, lowerType) };
    case "parenthesized_type":
    case "higher_ranked_type":
      return lowerType(tree, tree.field(node, FIELD.type));
    case "array_type": {
      const element = lowerType(tree, tree.first(node));
      const length = tree.optional(node, FIELD.length, lowerExpr);
      return length ? { kind: "ArrayType", start, end, element, length } : { kind: "SliceType", start, end, element };
    }
    case "function_type": {
      const params = tree
        .map(tree.field(node, FIELD.parameters), lowerParameterType)
        .filter((type) => type !== undefined);
      return { kind: "FunctionType", start, end, params, result: tree.optional(node, FIELD.return_type, lowerType) };
    }
    case "abstract_type":
      return { kind: "ImplType", start, end, bounds: lowerBounds(tree, tree.first(node)) };
    case "dynamic_type":
      return { kind: "DynType", start, end, bounds: lowerBounds(tree, tree.first(node)) };
    case "bounded_type":
      return { kind: "DynType", start, end, bounds: lowerBareBounds(tree, node) };
    case "bare_bound":
      return { kind: "DynType", start, end, bounds: EMPTY };
    case "macro_type":
      return { kind: "MacroType", start, end, call: lowerMacroCall(tree, node) };
    case "never_type":
      return bare("NeverType", tree, node);
    case "inferred_type":
      return bare("InferType", tree, node);
    default:
      return { kind: "ConstArgument", start, end, value: lowerExpr(tree, node) };
  }
}

function isTypePath(kind: string): boolean {
  return (
    kind === "identifier" || kind === "generic_type" || kind === "scoped_type_identifier" || kind === "callable_type"
  );
}

function lowerParameterType(tree: FlatTree, node: NodeId): TypeRef | undefined {
  return tree.optional(node, FIELD.type, lowerType);
}

export function lowerBounds(tree: FlatTree, node: NodeId): readonly Path[] {
  const bounds: Path[] = [];
  for (let child = tree.first(node); child !== NONE; child = tree.next(node, child)) {
    let bound = child;
    while (tree.kind(bound) === "modified_bound") bound = tree.field(bound, FIELD.trait);
    if (isTypePath(tree.kind(bound)) && !tree.hasError(bound)) bounds.push(lowerPath(tree, bound));
  }
  return trimmed(bounds);
}

/** The `A + B` of a trait object written without `dyn`, whose first bound was read as a type. */
function lowerBareBounds(tree: FlatTree, node: NodeId): readonly Path[] {
  const first = tree.kind(tree.first(node)) === "lifetime" ? undefined : lowerType(tree, tree.first(node));
  const rest = tree.child(node, "trait_bounds");
  return [
    ...(first?.kind === "PathType" ? [first.path] : first?.kind === "DynType" ? first.bounds : EMPTY),
    ...(rest === NONE ? EMPTY : lowerBounds(tree, rest)),
  ];
}
