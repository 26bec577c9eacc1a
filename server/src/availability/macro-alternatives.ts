/**
 * A macro that has a definition for each of several features cannot be expanded while those are open. What it is passed
 * is compiled all the same, so the body is lowered again for each definition, under that one's condition.
 */
import { isExternalCrate } from "../expand/definition";
import type { Body } from "../infer/body";
import { bodyAssuming } from "../infer/body-of";
import { possibleAlternatives } from "../names/alternatives";
import { macroAlternatives } from "../names/macro-scope";
import { both, isPossible } from "../project/conditions";
import { EVERYWHERE, together, unless, type When } from "./supplier";

/** A macro with more definitions than this, such as one for each chip, is followed only into the first. */
const MOST_DEFINITIONS = 4;

export function withEachMacro(body: Body): Body[] {
  const { owner } = body;
  if (owner.kind !== "function" && owner.kind !== "const") return [body];
  const cases: When[] = [];
  // Where a macro has no definition, only the body as it is has the call.
  let mayLackMacro = false;
  for (const { call, surroundings } of body.nodesOf("OpaqueMacroExpr")) {
    const alternatives = possibleAlternatives(macroAlternatives(surroundings.scope, call.path), owner.condition);
    // A dependency's macro has its alternatives in order to log or not, and to try each would double the work on most bodies.
    if (alternatives.every(({ via }) => via.every(({ crate }) => isExternalCrate(crate)))) continue;
    let left: When = EVERYWHERE;
    for (const [index, each] of alternatives.length > 1 ? alternatives.slice(0, MOST_DEFINITIONS).entries() : []) {
      // The definitions of several macros share a case where they can, and the rest stay unexpanded in it.
      const joint = together(cases[index] ?? EVERYWHERE, together(left, each));
      if (isPossible(both(owner.condition, joint.condition))) cases[index] = joint;
      left = together(left, unless(each));
    }
    mayLackMacro ||= alternatives.length > 1 && isPossible(both(owner.presence, left.presence));
  }
  const bodies = cases.flatMap((when) => bodyAssuming(owner, when) ?? []);
  return cases.length === 0 || mayLackMacro ? [...bodies, body] : bodies;
}
