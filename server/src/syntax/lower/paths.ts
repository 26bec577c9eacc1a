import { trimmed } from "../../support/trimmed";
import type { AssociatedBinding, GenericArgs, MacroCall, Path, PathSegment, TypeRef } from "../ast";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { detached } from "../text/strings";
import { descend, nameText } from "./common";
import { plainSegments } from "./interning";
import { lowerBounds, lowerType } from "./types";

/** A path nests to the left, so its segments are met last first. */
export function lowerPath(tree: FlatTree, node: NodeId): Path {
  if (tree.first(node) === NONE) return plainPath(tree.written(node), tree.start(node), tree.end(node));
  const segments: PathSegment[] = [];
  let args: GenericArgs | undefined;
  let qualifier: Path["qualifier"];
  let global = false;
  for (let part = node, done = false; !done; done ||= part === NONE) {
    switch (tree.kind(part)) {
      case "scoped_identifier":
      case "scoped_type_identifier":
        segments.push(segmentOf(tree, tree.field(part, FIELD.name), args));
        args = undefined;
        part = tree.field(part, FIELD.path);
        global = part === NONE;
        break;
      case "generic_path":
      case "generic_type":
      case "callable_type":
        args = lowerSegmentArgs(tree, part);
        part = tree.field(part, FIELD.path);
        break;
      case "bracketed_type":
        qualifier = lowerQualifier(tree, part);
        done = true;
        break;
      default:
        segments.push(segmentOf(tree, part, args));
        done = true;
    }
  }
  return { start: tree.start(node), end: tree.end(node), qualifier, global, segments: trimmed(segments.reverse()) };
}

function segmentOf(tree: FlatTree, name: NodeId, args: GenericArgs | undefined): PathSegment {
  return args ? { name: nameText(tree, name), args } : plainSegments(tree.written(name))[0];
}

/** The path of one plain name that stands for `Self` or a parameter where the source does not repeat it. */
export function impliedType(name: string, start: number, end: number): TypeRef {
  return { kind: "PathType", start, end, path: plainPath(name, start, end) };
}

function plainPath(name: string, start: number, end: number): Path {
  return { start, end, qualifier: undefined, global: false, segments: plainSegments(name) };
}

function lowerQualifier(tree: FlatTree, node: NodeId): Path["qualifier"] {
  const type = lowerType(tree, tree.field(node, FIELD.type));
  const trait = tree.optional(node, FIELD.trait, lowerType);
  return { type, trait: trait?.kind === "PathType" ? trait.path : undefined };
}

function lowerSegmentArgs(tree: FlatTree, node: NodeId): GenericArgs {
  const parameters = tree.child(node, "parameter_types");
  if (parameters === NONE) return lowerGenericArgs(tree, tree.child(node, "type_arguments"));

  const end = tree.end(parameters);
  const input: TypeRef = {
    kind: "TupleType",
    start: tree.start(parameters),
    end,
    elements: tree.map(parameters, lowerType),
  };
  const output = tree.optional(node, FIELD.return_type, lowerType);
  const type: TypeRef = output ?? { kind: "TupleType", start: end, end, elements: EMPTY };
  return { types: [input], bindings: [{ name: "Output", type, bounds: undefined }] };
}

export function lowerGenericArgs(tree: FlatTree, node: NodeId): GenericArgs {
  const types: TypeRef[] = [];
  let bindings: AssociatedBinding[] | undefined;
  for (let child = tree.first(node); child !== NONE; child = tree.next(node, child)) {
    const kind = tree.kind(child);
    if (kind !== "type_binding") {
      if (kind !== "lifetime") types.push(lowerType(tree, child));
    } else if (descend(tree, child)) {
      bindings ??= [];
      bindings.push(lowerBinding(tree, child));
      tree.depth--;
    }
  }
  return { types: trimmed(types), bindings: bindings ?? EMPTY };
}

function lowerBinding(tree: FlatTree, node: NodeId): AssociatedBinding {
  return {
    name: lowerPath(tree, tree.field(node, FIELD.name)).segments[0]?.name ?? "",
    type: tree.optional(node, FIELD.type, lowerType),
    bounds: tree.optional(node, FIELD.bounds, lowerBounds),
  };
}

/** The text between the delimiters of the node's token tree. */
export function tokensOf(tree: FlatTree, node: NodeId): string {
  const tokens = tree.child(node, "token_tree");
  return detached(tree.source.slice(tree.sourceStart(tokens) + 1, tree.sourceEnd(tokens) - 1));
}

export function lowerMacroCall(tree: FlatTree, node: NodeId): MacroCall {
  const tokens = tree.child(node, "token_tree");
  return {
    start: tree.start(node),
    end: tree.end(tokens),
    path: lowerPath(tree, tree.field(node, FIELD.macro)),
    input: tokensOf(tree, node),
    inputStart: tree.start(tokens) + 1,
  };
}
