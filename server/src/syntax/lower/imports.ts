import { trimmed } from "../../support/trimmed";
import type { Import } from "../ast";
import { FIELD, type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { descend, nameText } from "./common";

export function lowerImports(tree: FlatTree, declaration: NodeId): readonly Import[] {
  const imports: Import[] = [];
  addLeaves(tree, tree.child(declaration, "use_tree"), false, [], imports);
  return trimmed(imports);
}

function addLeaves(tree: FlatTree, node: NodeId, rooted: boolean, prefix: readonly string[], imports: Import[]): void {
  const global = rooted || tree.field(node, FIELD.global) !== NONE;
  const segments = [...prefix];
  const [start, end] = [tree.start(node), tree.end(node)];
  for (let child = tree.first(node); child !== NONE; child = tree.next(node, child)) {
    const kind = tree.kind(child);
    if (kind === "use_wildcard") {
      imports.push({ start, end, global, segments: trimmed(segments), name: undefined, typeOnly: false });
      return;
    }
    if (kind === "use_list") {
      if (!descend(tree, child)) return;
      for (let branch = tree.first(child); branch !== NONE; branch = tree.next(child, branch)) {
        if (tree.kind(branch) === "use_tree") addLeaves(tree, branch, global, segments, imports);
      }
      tree.depth--;
      return;
    }
    if (tree.fieldOf(child) === NONE) segments.push(nameText(tree, child));
  }
  const typeOnly = segments.length > 1 && segments.at(-1) === "self";
  if (typeOnly) segments.pop();
  imports.push({
    start,
    end,
    global,
    segments: trimmed(segments),
    name: tree.optional(node, FIELD.alias, nameText) ?? segments.at(-1),
    typeOnly,
  });
}
