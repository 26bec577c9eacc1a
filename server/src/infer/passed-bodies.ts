/**
 * Turns the code that is passed to an unexpanded macro into bodies of its own. The variables that the code uses become
 * their parameters, so their types are known inside, while nothing that depends on how the macro runs the code affects
 * the enclosing body.
 */
import { LoweredBody } from "../body/lowered-body";
import type { IdentPattern, OpaqueMacroExpr, Param } from "../body/nodes";
import { DESUGARED } from "../body/standard-macros";
import { codePassedTo } from "../expand/passed-code";
import type { MacroCallDef } from "../names/defs";
import type * as ast from "../syntax";
import { type Ty, UNKNOWN } from "../types/ty";
import { Body } from "./body";
import { anonymousBody } from "./body-of";

export function bodiesPassedToItem(def: MacroCallDef): Body[] {
  const pieces = def.item.damaged ? [] : (codePassedTo(def.item.call, def.crate.info)?.pieces ?? []);
  return pieces.map((piece) => anonymousBody(piece, def, UNKNOWN));
}

export function bodiesPassedTo(outer: Body, { call, variables, surroundings }: OpaqueMacroExpr): Body[] {
  const code = codePassedTo(call, outer.owner.crate.info);
  if (!code) return [];
  const self = outer.params.flatMap(({ pattern }) =>
    pattern.kind === "IdentPattern" && pattern.name.text === "self" ? pattern : [],
  );
  // Of the variables of one name, the innermost comes first.
  const written = [...self, ...variables].filter(({ name }) => name.generated === undefined);
  const used = [...new Map(written.toReversed().map((variable) => [variable.name.text, variable])).values()];
  const mayBeRebound = ({ name }: IdentPattern): boolean => name.text !== "self" && code.otherWords.has(name.text);
  const params = used.map(asParameter);
  const ofParam = ({ syntax }: Param): Ty => {
    const variable = used[params.indexOf(syntax)];
    return !variable || mayBeRebound(variable) ? UNKNOWN : outer.typeOfBinding(variable);
  };
  const attributes = surroundings.attributes.filter(({ name, condition }) => name === "cfg" && condition === true);
  return code.pieces.map((operand) => {
    const root: ast.Expr = { kind: "ParenExpr", operand, attributes, start: operand.start, end: operand.end };
    return new Body(new LoweredBody(surroundings.scope, params, root), { ofParam, ofResult: () => UNKNOWN });
  });
}

function asParameter({ name, start, end }: IdentPattern): ast.Param {
  const here = { start, end, generated: DESUGARED };
  return { kind: "Param", pattern: { kind: "IdentPattern", name, mutable: true, ...here }, ...here };
}
