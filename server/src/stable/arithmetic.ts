/** Operators under `#[overflow_checks]` or the range gate, as code that panics, or wraps, in every profile. */

import type { Expr, Node } from "../body/nodes";
import { ancestorsOf, childNodesOf } from "../body/walk";
import { extentOf } from "../checks/fixes/text";
import type { Body } from "../infer/body";
import { fits, type IntType } from "../numeric";
import type * as ast from "../syntax";
import { evaluateTyped, intTypeOf, mayBeConstant } from "../values/constants";
import { type OverflowMode, overflowModeAt } from "../values/overflow-mode";
import type { RewriteContext } from "./context";
import type { Analysed } from "./facts";
import { change, copy, keep, type Piece } from "./rewrite";
import type { Site } from "./sites";
import { SUPPORT_MODULE } from "./support-module";

/** Division fails alike in every profile, and the other operators cannot. */
const METHODS: Readonly<Record<string, string>> = { "+": "add", "-": "sub", "*": "mul", "<<": "shl", ">>": "shr" };

type Operation = ast.BinaryExpr | ast.AssignExpr | ast.UnaryExpr | ast.CastExpr;

interface Operand {
  readonly type: IntType;
  readonly isReference: boolean;
}

/** What one use of an operation asks for. Without `operands`, it is not known whether they are integers. */
interface Need {
  readonly mode: OverflowMode;
  readonly isConst: boolean;
  /** For a cast, the second is its result. */
  readonly operands: readonly Operand[] | "others" | undefined;
}

export function isOperation(node: ast.Node): node is Operation {
  if (node.kind === "UnaryExpr") return node.operator === "-" && bare(node.operand).kind !== "LiteralExpr";
  if (node.kind === "CastExpr") return true;
  return (node.kind === "BinaryExpr" || node.kind === "AssignExpr") && (node.operator ?? "") in METHODS;
}

/** Whether the analysis has found an operation that must not be left as it is. */
export function needsLowering(analysed: Analysed): boolean {
  const need = isOperation(analysed.node.syntax) ? needOf(analysed) : undefined;
  return need !== undefined && isAffected(need, analysed.node.kind);
}

function isAffected({ mode, operands }: Need, kind: string): boolean {
  return operands !== "others" && (kind === "CastExpr" ? mode === "on" || mode === "unknown" : mode !== "profile");
}

export function rewriteArithmetic(context: RewriteContext, site: Site<Operation>): void {
  const { node } = site;
  const analysed = context.facts.at(node);
  const needs = analysed.length > 0 ? analysed.flatMap((each) => needOf(each) ?? []) : assumedNeeds(context, site);
  const affected = needs.filter((need) => isAffected(need, node.kind));
  const [first] = affected;
  if (!first) return;
  const checks = first.mode !== "off";
  if (affected.some(({ mode }) => mode === "unknown")) {
    context.refuse(node, "whether overflow is checked here depends on a `cfg`; write it without one");
    return;
  }
  if (
    needs.some((need) => need.operands !== "others" && (!affected.includes(need) || (need.mode !== "off") !== checks))
  ) {
    context.refuse(node, "this macro is called under different `overflow_checks`; give each its own macro");
    return;
  }
  const spelling = ({ operands }: Need): string => JSON.stringify(operands, ["type", "name", "isReference"]);
  // An exported macro may be called with any type.
  const isExported = !!site.definition?.attributes?.some(({ name }) => name === "macro_export");
  const isConst = needs.some((need) => need.isConst) || (!!site.definition && analysed.length > needs.length);
  const isUniform = needs.every((need) => spelling(need) === spelling(first)) && (isConst || !isExported);
  if (isUniform && typeof first.operands === "object") {
    const pieces = withTypes(context, node, first.operands, checks);
    if (pieces) context.rewrite(node, change(node, ...pieces));
  } else if (isConst) {
    context.refuse(node, "the types of this operation in a `const fn` or a constant are not known; write them out");
  } else {
    context.support = isExported ? "public" : (context.support ?? "crate");
    const prefix = isExported ? "$crate::" : context.supportPrefix;
    context.rewrite(node, change(node, ...withoutTypes(context, node, `use ${prefix}${SUPPORT_MODULE}::*;`, checks)));
  }
}

/** Undefined where the compiler works the value out. Such an expression has to stay constant, to be promoted. */
function needOf({ body, node }: Analysed): Need | undefined {
  const mode = overflowModeAt(body, node);
  const evaluation = evaluationAt(body, node);
  if (evaluation === "constant") return undefined;
  const exprs =
    node.kind === "CastExpr"
      ? [node.operand, node]
      : "left" in node
        ? [node.left, node.right]
        : "operand" in node
          ? [node.operand]
          : [];
  const isFixed = node.kind !== "AssignExpr" && node.generated === undefined && mayBeConstant(node as Expr);
  const value = mode !== "profile" && isFixed && !hasVariables(node) ? evaluateTyped(body, node as Expr) : undefined;
  if (value && node.kind !== "CastExpr") return undefined;
  const operands = exprs.map((expr) => operandOf(body, expr));
  const known = operands.every((operand) => typeof operand === "object") ? operands : undefined;
  return { mode, isConst: evaluation === "const-fn", operands: operands.includes("other") ? "others" : known };
}

function hasVariables(node: Node): boolean {
  const nodes = [node];
  for (const each of nodes) {
    if (each.kind === "PathExpr" && each.binding) return true;
    nodes.push(...childNodesOf(each));
  }
  return false;
}

function evaluationAt({ owner }: Body, node: Node): Site["evaluation"] {
  let inner = node;
  for (const outer of ancestorsOf(node)) {
    if (outer.kind === "ClosureExpr") return "runtime";
    const isLength = outer.kind === "RepeatExpr" && outer.length === inner && outer.parent?.kind !== "BuiltinExpr";
    if (isLength || (outer.kind === "BlockExpr" && outer.modifier === "const")) return "constant";
    inner = outer;
  }
  return owner.kind !== "function" ? "constant" : owner.item.isConst ? "const-fn" : "runtime";
}

function operandOf(body: Body, expr: Expr): Operand | "other" | undefined {
  const whole = body.typeOf(expr);
  const target = whole.kind === "reference" ? whole.target : whole;
  const type = intTypeOf(target);
  if (type) return { type, isReference: whole !== target };
  return ["int", "unknown", "projection"].includes(target.kind) ? undefined : "other";
}

/** For code that the analysis does not see. */
function assumedNeeds({ facts }: RewriteContext, { node, overflow, evaluation, inputOf }: Site<Operation>): Need[] {
  const isData = inputOf !== undefined && facts.isExpanded(inputOf);
  const exprs = ("left" in node ? [node.left, node.right] : [node.operand]).map(bare);
  const isOther = exprs.some(
    (expr) => expr.kind === "LiteralExpr" && expr.literal.kind !== "int" && expr.literal.kind !== "byte",
  );
  if (isData || isOther || evaluation === "constant") return [];
  return [{ mode: overflow, isConst: evaluation === "const-fn", operands: undefined }];
}

function bare(expr: ast.Expr): ast.Expr {
  return expr.kind === "ParenExpr" && !expr.attributes && !expr.operand.attributes ? bare(expr.operand) : expr;
}

/** An operand with its attributes. */
function kept(expr: ast.Expr): Piece {
  return keep(extentOf(bare(expr)));
}

/** A `match` that may stand wherever a call may. It binds values for as long as their temporaries live. */
function binding(context: RewriteContext, value: readonly Piece[], pattern: string, ...result: Piece[]): Piece[] {
  return [` ${context.core("convert::identity")}(match (`, ...value, `,) { (${pattern},) => `, ...result, " })"];
}

/** Undefined for a cast or a shift that cannot overflow. */
function withTypes(
  context: RewriteContext,
  node: Operation,
  [left, right]: readonly Operand[],
  checks: boolean,
): Piece[] | undefined {
  if (!left) return undefined;
  if (node.kind === "CastExpr") return right && checkedCast(context, node, left.type, right.type);
  const value = (expr: ast.Expr, operand?: Operand): Piece[] =>
    operand?.isReference ? [`*${context.core("convert::identity")}(`, kept(expr), ")"] : [kept(expr)];
  const name = node.kind === "UnaryExpr" ? "neg" : METHODS[node.operator ?? ""];
  const call = `${left.type.name}::${checks ? "strict" : "wrapping"}_${name}(`;
  if (node.kind === "UnaryExpr") return [call, ...value(node.operand, left), ")"];

  let second = value(node.right, right);
  if (name?.startsWith("sh")) {
    if (isShortShift(node.right, left.type)) return undefined;
    // Any amount that `u32` does not hold is too long a shift as well.
    const amount = checks ? "if __n as u128 > 128 { 128 } else { __n as u32 }" : "__n as u32";
    if (right?.type.name !== "u32") second = binding(context, second, "__n", amount);
  }
  if (node.kind === "BinaryExpr") return [call, ...value(node.left, left), ", ", ...second, ")"];
  if (isSimple(node.left) && isSimple(node.right))
    return [keep(node.left), " = ", call, copy(bare(node.left)), ", ", ...second, ")"];
  // The right side is evaluated first, and the place only once.
  const assignment = isSimple(node.left)
    ? [copy(node.left), ` = ${call}`, copy(bare(node.left)), ", __r)"]
    : ["{ let __l = &mut ", copy(node.left), `; *__l = ${call}*__l, __r) }`];
  return binding(context, second, "__r", ...assignment);
}

/** Whether the amount is a literal that is short enough on every target. */
function isShortShift(amount: ast.Expr, { name, bits }: IntType): boolean {
  const literal = amount.kind === "LiteralExpr" ? amount.literal : undefined;
  return literal?.kind === "int" && Number(literal.text) < (name.endsWith("size") ? 16 : bits);
}

/** Evaluating it does nothing, and cannot panic. */
function isSimple(written: ast.Expr): boolean {
  const expr = bare(written);
  return expr.kind === "FieldExpr" ? isSimple(expr.receiver) : expr.kind === "PathExpr" || expr.kind === "LiteralExpr";
}

function checkedCast(context: RewriteContext, node: ast.CastExpr, from: IntType, to: IntType): Piece[] | undefined {
  const isFixedWidth = !from.name.endsWith("size") && !to.name.endsWith("size");
  if (from === to || (isFixedWidth && fits(from.min, to) && fits(from.max, to))) return undefined;
  const sign = from.signed === to.signed ? "" : ` && ${from.signed ? "__v" : "__r"} >= 0`;
  const test = `${context.core("assert")}!(__r as ${from.name} == __v${sign}, "attempt to cast with overflow");`;
  const value = [`${context.core("convert::identity")}::<${from.name}>(`, kept(node.operand), ")"];
  return binding(context, value, "__v", `{ let __r = __v as ${to.name}; ${test} __r }`);
}

function withoutTypes(context: RewriteContext, node: Operation, use: string, checks: boolean): Piece[] {
  const kindOf = (left: string, right = `&${left}`): string => `(&pair(&${left}, ${right})).kind()`;
  switch (node.kind) {
    case "CastExpr": {
      const wide = (name: string): string => `{ ${use} ${kindOf(name)}.wide(&${name}) }`;
      const test = `; match (__w, ${wide("__r")}) { (__w, __n) => { ${use} expect_same(__w, __n) } } __r }`;
      return binding(
        context,
        [kept(node.operand)],
        "__v",
        `{ let __w = ${wide("__v")}; let __r = __v as `,
        copy(node.type),
        test,
      );
    }
    case "UnaryExpr":
      return binding(context, [kept(node.operand)], "__v", `{ ${use} ${kindOf("__v")}.neg(__v, ${checks}) }`);
    case "BinaryExpr": {
      const call = `{ ${use} ${kindOf("__l", "&__r")}.${METHODS[node.operator]}(__l, __r, ${checks}) }`;
      return binding(context, [kept(node.left), ", ", kept(node.right)], "__l, __r", call);
    }
    case "AssignExpr": {
      const call = `{ ${use} ${kindOf("*__l", "&__r")}.${METHODS[node.operator ?? ""]}_assign(__l, __r, ${checks}) }`;
      return binding(context, [kept(node.right), ", &mut ", copy(node.left)], "__r, __l", call);
    }
  }
}
