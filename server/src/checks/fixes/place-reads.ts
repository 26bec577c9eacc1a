/**
 * `_` reads nothing, so it may stand for a place that was moved, never set, or is borrowed mutably. An edit that makes a
 * match read such a place has to know that it can. There is no borrow checker here, so any earlier use that may have
 * done one of those counts.
 */
import type { Expr, IdentPattern, Node, PathExpr } from "../../body/nodes";
import { ancestorsOf, holderOf, isClosureLike } from "../../body/walk";
import type { Body } from "../../infer/body";
import { contains } from "../../support/span";
import { isCopy } from "../../types/standard-traits";

/** A variable, and the fields that lead on from it, as far as the first index or dereference. */
interface VariablePlace {
  readonly root: PathExpr;
  readonly fields: readonly string[];
}

/** `fields` lead on from the expression to the part that would be read. */
export function canRead(body: Body, expr: Expr, fields: readonly string[] = []): boolean {
  const place = placeOf(expr, fields);
  return !place || (!place.root.isUnknownVariable && canReadVariable(body, place.root.binding, place.fields, expr));
}

/** The same for a use of a variable that is not written yet. */
export function canReadVariable(
  body: Body,
  variable: IdentPattern | undefined,
  fields: readonly string[],
  at: Node,
): boolean {
  if (!variable) return true;
  const holder = holderOf(variable);
  if (holder?.kind === "LetStatement" && !holder.initializer) return false;
  if (isCaptured(variable, at)) return false;
  const loop = ancestorsOf(at).findLast((outer) => isLoop(outer) && !contains(outer, variable));
  const mayComeFirst = (use: Node): boolean => !contains(at, use) && use.start < (loop?.end ?? at.start);
  if (body.nodesOf("OpaqueMacroExpr").some((call) => call.variables.includes(variable) && mayComeFirst(call)))
    return false;
  return body
    .nodesOf("PathExpr")
    .filter((use) => use.binding === variable && mayComeFirst(use))
    .every((use) => leavesReadable(body, use, fields));
}

/** A closure captures what it reads, and may then outlive it or lock it. */
export function isCaptured(variable: IdentPattern, at: Node): boolean {
  return ancestorsOf(at).some((outer) => isClosureLike(outer) && !contains(outer, variable));
}

function isLoop({ kind }: Node): boolean {
  return kind === "LoopExpr" || kind === "ForExpr";
}

function placeOf(expr: Expr, fields: readonly string[]): VariablePlace | undefined {
  let path = fields;
  for (let part = expr; ; ) {
    if (part.kind === "PathExpr") return { root: part, fields: path };
    path = part.kind === "FieldExpr" ? [part.field, ...path] : [];
    if (part.kind === "FieldExpr" || part.kind === "IndexExpr") part = part.receiver;
    else if (part.kind === "UnaryExpr" && part.operator === "*") part = part.operand;
    else return undefined;
  }
}

function leavesReadable(body: Body, use: PathExpr, fields: readonly string[]): boolean {
  let used: Expr = use;
  let isShared = false;
  for (let depth = 0; ; depth++) {
    const type = body.typeOf(used);
    isShared ||= type.kind === "reference" && !type.mutable;
    if (used.parent?.kind !== "FieldExpr") break;
    used = used.parent;
    if (depth < fields.length && used.field !== fields[depth]) return true;
  }
  const { parent } = used;
  if (parent?.kind === "BorrowExpr") return !parent.mutable;
  if (isShared || parent?.kind === "FormatArgsExpr" || (parent?.kind === "AssignExpr" && parent.left === used))
    return true;
  return isCopy(body.typeOf(used), body.owner);
}
