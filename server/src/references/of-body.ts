/** The references in a body, with its macros expanded: paths, types, members, macro calls and the names in format strings. */
import type { LoweredBody } from "../body/lowered-body";
import type { Node } from "../body/nodes";
import { DESUGARED } from "../body/standard-macros";
import { ReferenceCollector } from "./collector";
import type { Reference } from "./reference";

/** The items of its blocks are not entered. */
export function referencesOfBody(body: LoweredBody): Reference[] {
  const collector = new ReferenceCollector();
  for (const { call, surroundings } of body.macroCalls) collector.path(surroundings, call.path, "macro");
  for (const node of body.nodes) addNode(collector, node);
  return collector.references;
}

function addNode(collector: ReferenceCollector, node: Node): void {
  const { scope, presence } = node.surroundings;
  switch (node.kind) {
    case "PathExpr":
      // A variable in a format string is listed with the string.
      if (node.path.generated !== DESUGARED)
        collector.path({ scope, presence, node }, node.path, "value", node.whenVariable);
      break;
    case "FormatArgsExpr":
      for (const { path, whenVariable } of node.captures)
        collector.path({ scope, presence, node }, path, "value", whenVariable);
      break;
    case "StructExpr":
    case "StructPattern":
      collector.path({ scope, presence, node }, node.path, "struct");
      break;
    case "PathPattern":
    case "TupleStructPattern":
      collector.path({ scope, presence, node }, node.path, "pattern");
      break;
    case "MethodCallExpr":
    case "FieldExpr":
      collector.references.push({ kind: "member", scope, presence, node });
      if (node.kind === "MethodCallExpr") collector.arguments({ scope, presence, node }, node.generics);
      break;
    case "CastExpr":
    case "LetStatement":
      collector.type({ scope, presence, node }, node.type);
      break;
    case "ClosureExpr":
      for (const param of node.params) collector.type({ ...param.surroundings, node }, param.type);
      collector.type({ scope, presence, node }, node.result);
      break;
  }
}
