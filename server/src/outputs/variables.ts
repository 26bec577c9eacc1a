/** Where a variable gets its value from. */

import type { IdentPattern, Node, PathExpr, Pattern } from "../body/nodes";
import { ancestorsOf } from "../body/walk";
import type { Body } from "../infer/body";
import { roleOf } from "../values/calls";
import { imageOf } from "./images";
import { variableRead } from "./inputs";

/** In an arm of `match x`, the variable `x` has only the values of that arm. */
export function isMatchedAround(body: Body, use: PathExpr): boolean {
  const arm = ancestorsOf(use).find((outer) => outer.kind === "Arm");
  const match = arm?.parent;
  const isScrutinee = match?.kind === "MatchExpr" && variableRead(body, match.scrutinee) === use.binding;
  return isScrutinee && imageOf(body, use, false) !== undefined;
}

/** Where a variable takes the whole of a value, or all that is inside its `Some` or `Ok`. */
export function siteThatBindsPayload(body: Body, binding: IdentPattern): Node | undefined {
  const isTransparent = (node: Node): boolean => {
    const resolution = node.kind === "TupleStructPattern" ? body.resolutionOf(node) : undefined;
    if (resolution?.kind === "variant") return roleOf(resolution.def) === "wraps";
    return node.kind === "ReferencePattern";
  };
  const site = ancestorsOf(binding).find((outer) => !isTransparent(outer));
  const match = site?.kind === "Arm" ? site.parent : undefined;
  if (site?.kind !== "Arm" || match?.kind !== "MatchExpr") return site;
  // An earlier arm may have taken some of the values, unless it is about `None` or `Err`.
  const earlier = match.arms.slice(0, match.arms.indexOf(site));
  return earlier.every(({ pattern }) => isAboutFailure(body, pattern)) ? match : undefined;
}

function isAboutFailure(body: Body, pattern: Pattern): boolean {
  const isNamed =
    pattern.kind === "IdentPattern" || pattern.kind === "PathPattern" || pattern.kind === "TupleStructPattern";
  const resolution = isNamed ? body.resolutionOf(pattern) : undefined;
  return resolution?.kind === "variant" && roleOf(resolution.def) === "fails";
}
