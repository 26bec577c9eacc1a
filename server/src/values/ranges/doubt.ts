/** A range that is too wide is harmless to a warning, but under the gate it makes errors. */

import type { Body } from "../../body/body";
import { type Expr, forEachChild, type Node } from "../../syntax";
import { peelReferences } from "../../types/ty";
import { evaluateTyped, isExpr, unwrapped } from "../constants";
import { valueBoundTo } from "./bindings";
import { mayBeNarrow } from "./narrowness";

/** Whether the range might be narrower if every type, constant and macro that it rests on were known. */
export function isRangeInDoubt(body: Body, root: Expr): boolean {
  const reached = new Set<Node>([root]);
  for (const node of reached) {
    const part = isExpr(node) ? unwrapped(body, node) : node;
    if (isExpr(part)) {
      if (part.kind === "MacroExpr" && !body.standardMacroOf(part)) return true;
      if (!mayBeNarrow(body, part) && part.kind !== "RangeExpr") continue;
      if (isVague(body, part)) return true;
    }
    if (part.kind === "PathExpr") {
      const binding = body.localOf(part);
      const value = binding && valueBoundTo(body, binding);
      if (value) reached.add(value);
      else if (!binding && isOpaqueConstant(body, part)) return true;
      continue;
    }
    const children: Node[] = [];
    forEachChild(part, (child) => children.push(child));
    if (children.some((child) => isExpr(child) && !isOnlyTested(part, child) && isVague(body, child))) return true;
    for (const child of children) reached.add(child);
  }
  return false;
}

function isVague(body: Body, expr: Expr): boolean {
  const type = peelReferences(body.typeOf(expr));
  return type.kind === "unknown" || (type.kind === "int" && !type.name);
}

function isOnlyTested(parent: Node, child: Expr): boolean {
  return parent.kind === "IfExpr" ? parent.condition === child : parent.kind === "Arm" && parent.guard === child;
}

function isOpaqueConstant(body: Body, path: Expr & { kind: "PathExpr" }): boolean {
  const { kind } = body.resolutionOf(path);
  return kind === "unknown" || (kind === "const" && evaluateTyped(body, path) === undefined);
}
