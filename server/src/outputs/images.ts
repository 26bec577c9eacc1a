/**
 * Outputs that are computed from the input of their arm, as in `n @ 0..=9 => n + 1`.
 *
 * A range cannot show that a value is produced, since it may hold more than occurs. So the inputs are run through the
 * expression one by one where they are few; where they are many, only a shift by a constant is understood.
 */

import type { Expr, IdentPattern } from "../body/nodes";
import { ancestorsOf } from "../body/walk";
import type { Body } from "../infer/body";
import type { Case } from "../matches";
import type { VariantDef } from "../names/defs";
import { hasKnownShape } from "../names/procedural";
import { type Interval, isWithin, wholeRange } from "../numeric";
import { peelReferences } from "../types/ty";
import { isWrapperType } from "../values/calls";
import { boolValue, evaluateTyped, intTypeOf, intValue, type Value } from "../values/constants";
import { Unevaluable } from "../values/constants/failure";
import { Evaluation, Frame } from "../values/constants/interpreter";
import { integerConversion } from "../values/ranges";
import { inputsOf, isConstantVariable, isSoleResult, variableRead } from "./inputs";
import { type Piece, pieceOf, singleKey } from "./pieces";
import { asType, payloadValue } from "./wrappers";

export interface Image {
  readonly pieces: readonly Piece[];
  /** Each of them is produced. If not, they only hold all that is. */
  readonly isExact: boolean;
  /** No two inputs give the same value. */
  readonly isOneToOne: boolean;
}

/** How many inputs are run through an expression. */
const MAX_RUNS = 256;

/** With `takesAnyArgument`, a parameter of the body stands for every value of its type. */
export function imageOf(body: Body, expr: Expr, takesAnyArgument: boolean): Image | undefined {
  const arm = ancestorsOf(expr).find((outer) => outer.kind === "Arm");
  const match = arm?.parent;
  if (!arm || match?.kind !== "MatchExpr") return undefined;
  const { pattern } = arm;
  const bound = pattern.kind === "IdentPattern" && isConstantVariable(body, pattern) ? pattern : undefined;
  const matched = variableRead(body, match.scrutinee);
  const variables = [bound, matched].filter((variable) => variable !== undefined);
  const inputs = variables.length > 0 ? inputsOf(body, arm) : undefined;
  const domain = inputs?.cases.map(piecesOfCase);
  if (!inputs || !domain?.every((pieces) => pieces !== undefined)) return undefined;

  const image = shifted(body, expr, variables, domain.flat()) ?? tabulated(body, expr, variables, domain.flat());
  const isFree = takesAnyArgument && matched?.parent?.kind === "Param";
  const isExact = inputs.isExact && (isFree || !!bound?.subpattern) && isSoleResult(body, arm, expr);
  return image && { ...image, isExact };
}

function piecesOfCase(each: Case): Piece[] | undefined {
  const type = peelReferences(each.type);
  const integers = intTypeOf(type);
  if (isWrapperType(type)) return undefined;
  switch (each.kind) {
    case "reference":
      return each.fields[0] && piecesOfCase(each.fields[0]);
    case "bool":
      return [pieceOf(boolValue(each.value))];
    case "range": {
      const range = integers && { low: each.low ?? integers.min, high: each.high ?? integers.max };
      return range && (range.low <= range.high ? [{ kind: "integers", range }] : []);
    }
    case "variant":
      return [pieceOfVariant(each.variant)];
    case "wildcard":
      if (type.kind === "bool") return [true, false].map((value) => pieceOf(boolValue(value)));
      if (type.kind === "adt" && hasKnownShape(type.def)) return type.def.variants.map(pieceOfVariant);
      return integers && [{ kind: "integers", range: wholeRange(integers) }];
    case "never":
      return [];
    default:
      return undefined;
  }
}

function pieceOfVariant(variant: VariantDef): Piece {
  return variant.fields.length > 0 ? { kind: "variant", variant } : pieceOf({ kind: "variant", variant, fields: [] });
}

type Mapping = Omit<Image, "isExact">;

/** The input itself, widened, or moved by a constant without overflow. */
function shifted(
  body: Body,
  expr: Expr,
  variables: readonly IdentPattern[],
  domain: readonly Piece[],
  depth = 0,
): Mapping | undefined {
  const read = variableRead(body, expr);
  if (read && variables.includes(read)) return { pieces: domain, isOneToOne: true };
  const type = intTypeOf(body.typeOf(expr));
  const step = type && depth < MAX_SHIFTS ? shiftIn(body, expr) : undefined;
  const inner = step && shifted(body, step.operand, variables, domain, depth + 1);
  if (!type || !step || !inner) return undefined;
  const ranges = inner.pieces.map((piece) => (piece.kind === "integers" ? step.move(piece.range) : undefined));
  const fits = (range: Interval | undefined): range is Interval => !!range && isWithin(range, wholeRange(type));
  if (!ranges.every(fits)) return undefined;
  return { pieces: ranges.map((range) => ({ kind: "integers", range })), isOneToOne: true };
}

const MAX_SHIFTS = 8;

function shiftIn(body: Body, expr: Expr): { operand: Expr; move: (range: Interval) => Interval } | undefined {
  const converted = expr.kind === "CastExpr" ? expr.operand : integerConversion(body, expr)?.operand;
  if (converted) return { operand: converted, move: (range) => range };
  if (expr.kind !== "BinaryExpr" || (expr.operator !== "+" && expr.operator !== "-")) return undefined;
  const [left, right] = [evaluateTyped(body, expr.left), evaluateTyped(body, expr.right)];
  const by = (amount: bigint) => (range: Interval) => ({ low: range.low + amount, high: range.high + amount });
  if (right?.kind === "int")
    return { operand: expr.left, move: by(expr.operator === "+" ? right.value : -right.value) };
  if (left?.kind !== "int") return undefined;
  const mirror = ({ low, high }: Interval): Interval => ({ low: left.value - high, high: left.value - low });
  return { operand: expr.right, move: expr.operator === "+" ? by(left.value) : mirror };
}

function tabulated(
  body: Body,
  expr: Expr,
  variables: readonly IdentPattern[],
  domain: readonly Piece[],
): Mapping | undefined {
  const inputs = valuesIn(domain);
  const evaluation = new Evaluation();
  const run = (input: Value): Value => {
    const frame = new Frame(body, new Map(), evaluation);
    for (const variable of variables) frame.bind(variable, asType(input, body.typeOfBinding(variable)));
    return frame.runPart(expr);
  };
  try {
    const pieces = inputs?.flatMap((input) => payloadValue(run(input)) ?? []).map(pieceOf);
    return pieces && { pieces, isOneToOne: new Set(pieces.map(singleKey)).size === pieces.length };
  } catch (thrown) {
    if (thrown instanceof Unevaluable) return undefined;
    throw thrown;
  }
}

/** Undefined if they are too many, or not all known. */
function valuesIn(domain: readonly Piece[]): Value[] | undefined {
  const values: Value[] = [];
  for (const piece of domain) {
    if (piece.kind === "constant") values.push(piece.value);
    else if (piece.kind !== "integers" || piece.range.high - piece.range.low >= MAX_RUNS) return undefined;
    else for (let value = piece.range.low; value <= piece.range.high; value++) values.push(intValue(value));
    if (values.length > MAX_RUNS) return undefined;
  }
  return values;
}
