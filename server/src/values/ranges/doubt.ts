/** A range that is too wide is harmless to a warning, but under the gate it makes errors. */

import type { Expr, Node } from "../../body/nodes";
import { forEachChild, isExpr } from "../../body/walk";
import type { Body } from "../../infer/body";
import { peelReferences } from "../../types/ty";
import { evaluateTyped } from "../constants";
import { valueBoundTo } from "./bindings";
import { mayBeNarrow } from "./narrowness";

/** Whether the range might be narrower if every type, constant and macro that it rests on were known. */
export function isRangeInDoubt(body: Body, root: Expr): boolean {
  const reached = new Set<Node>([root]);
  for (const part of reached) {
    if (isExpr(part)) {
      if (part.kind === "OpaqueMacroExpr") return true;
      if (!mayBeNarrow(part) && part.kind !== "RangeExpr") continue;
      if (isVague(body, part)) return true;
    }
    if (part.kind === "PathExpr") {
      const { binding } = part;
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
