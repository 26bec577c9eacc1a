/** Which operators `#[overflow_checks]` and the range gate concern, and what each use of one asks for. */
import type { Expr, Node } from "../body/nodes";
import { ancestorsOf, childNodesOf } from "../body/walk";
import type { Body } from "../infer/body";
import type * as ast from "../syntax";
import type { Ty } from "../types/ty";
import { evaluateTyped, mayBeConstant } from "../values/constants";
import { type OverflowMode, overflowModeAt } from "../values/overflow-mode";
import type { RewriteContext } from "./context";
import { bare } from "./expressions";
import type { Analysed } from "./facts";
import type { Site } from "./sites";

/** Division fails alike in every profile, and the other operators cannot. */
export const METHODS: Readonly<Record<string, string>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "<<": "shl",
  ">>": "shr",
};

export type Operation = ast.BinaryExpr | ast.AssignExpr | ast.UnaryExpr | ast.CastExpr;

/** An operand that is an integer. */
export interface Operand {
  readonly isReference: boolean;
  readonly isU128: boolean;
}

/** What one use of an operation asks for. Without `operands`, it is not known whether they are integers. */
interface Need {
  readonly mode: OverflowMode;
  readonly isConst: boolean;
  /** For a cast, the second is its result. */
  readonly operands: readonly Operand[] | "others" | undefined;
}

/** What all the uses of an operation ask for. */
export interface Demand {
  readonly node: Operation;
  /** It has to panic on overflow, and not to wrap. */
  readonly checks: boolean;
  readonly isConst: boolean;
  /** It is in a macro that other crates may call. */
  readonly isExported: boolean;
  /** Undefined unless they are known to be integers. */
  readonly operands: readonly Operand[] | undefined;
  /** Its left operand seems to be of a generic type, and so no integer. */
  readonly isGeneric: boolean;
}

export function isOperation(node: ast.Node): node is Operation {
  if (node.kind === "UnaryExpr") return node.operator === "-" && bare(node.operand).kind !== "LiteralExpr";
  if (node.kind === "CastExpr") return !untypedLiteral(node.operand) && mayBeBetweenIntegers(node);
  return (node.kind === "BinaryExpr" || node.kind === "AssignExpr") && (node.operator ?? "") in METHODS;
}

function mayBeBetweenIntegers({ operand, type }: ast.CastExpr): boolean {
  const isFloat = type.kind === "PathType" && /^(?:f\d+|char)$/.test(type.path.segments.at(-1)?.name ?? "");
  const isOther = ["BorrowExpr", "ClosureExpr"].includes(bare(operand).kind);
  return ["PathType", "InferType", "MacroType"].includes(type.kind) && !isFloat && !isOther;
}

/** An integer literal without a suffix. A cast gives it its own type, as in `!0 as u32`, and so changes no value. */
function untypedLiteral(expr: ast.Expr | Expr): string | undefined {
  if (expr.kind === "ParenExpr" || (expr.kind === "UnaryExpr" && expr.operator !== "*")) {
    return untypedLiteral(expr.operand);
  }
  if (expr.kind === "BlockExpr") return expr.tail && untypedLiteral(expr.tail);
  const literal = expr.kind === "LiteralExpr" ? expr.literal : undefined;
  return literal?.kind === "int" && !/[iu](?:\d+|size)$/.test(literal.text) ? literal.text : undefined;
}

/** Whether a cast's operand is such a literal, which would have another value as an `i32`. */
function needsTypeOfTarget({ node }: Analysed): boolean {
  const literal = node.kind === "CastExpr" ? untypedLiteral(node.operand) : undefined;
  if (node.kind !== "CastExpr" || literal === undefined) return false;
  return node.operand.kind !== "LiteralExpr" || Number(literal.replaceAll("_", "")) >= 2 ** 31;
}

/** Whether the analysis has found an operation that must not be left as it is. */
export function needsLowering(analysed: Analysed): boolean {
  const need = isOperation(analysed.node.syntax) ? needOf(analysed) : undefined;
  return need !== undefined && isAffected(need, analysed.node.kind);
}

function isAffected({ mode, operands }: Need, kind: string): boolean {
  return operands !== "others" && (kind === "CastExpr" ? mode === "on" || mode === "unknown" : mode !== "profile");
}

/** Undefined if the operation stays as it is, or is refused. */
export function demandOf(context: RewriteContext, site: Site<Operation>): Demand | undefined {
  const { node } = site;
  const analysed = context.facts.at(node);
  const needs = analysed.length > 0 ? analysed.flatMap((each) => needOf(each) ?? []) : assumedNeeds(context, site);
  const affected = needs.filter((need) => isAffected(need, node.kind));
  const [first] = affected;
  if (!first) return undefined;
  const checks = first.mode !== "off";
  const refuse = (reason: string): undefined => void context.refuse(node, reason);
  if (affected.some(({ mode }) => mode === "unknown")) {
    return refuse("whether overflow is checked here depends on a `cfg`; write it without one");
  }
  if (
    needs.some((need) => need.operands !== "others" && (!affected.includes(need) || (need.mode !== "off") !== checks))
  ) {
    return refuse("this macro is called under different `overflow_checks`; give each its own macro");
  }
  if (analysed.some(needsTypeOfTarget)) {
    const isAlwaysLiteral = analysed.every(({ node }) => node.kind === "CastExpr" && untypedLiteral(node.operand));
    return isAlwaysLiteral ? undefined : refuse("a call gives this cast a literal without a type; add its suffix");
  }
  const references = ({ operands }: Need): string => JSON.stringify(operands, ["isReference"]);
  // An exported macro may be called with any type.
  const isExported = !!site.definition?.attributes?.some(({ name }) => name === "macro_export");
  const isConst = needs.some((need) => need.isConst) || (!!site.definition && analysed.length > needs.length);
  const isUniform = needs.every((need) => references(need) === references(first)) && (isConst || !isExported);
  const isU128 = needs.some(({ operands }) => typeof operands === "object" && operands.some((each) => each.isU128));
  const operands = isUniform && typeof first.operands === "object" ? first.operands : undefined;
  const isAlwaysGeneric =
    !isExported &&
    analysed.length > 0 &&
    analysed.every(({ body, node }) => "left" in node && isGeneric(body, node.left));
  return {
    node,
    checks,
    isConst,
    isExported,
    isGeneric: isAlwaysGeneric,
    operands: operands?.map((each) => ({ ...each, isU128 })),
  };
}

/** Undefined where the compiler works the value out. */
function needOf({ body, node }: Analysed): Need | undefined {
  const mode = overflowModeAt(body, node);
  const evaluation = evaluationAt(body, node);
  if (evaluation === "constant") return undefined;
  const isConst = evaluation === "const-fn";
  if (mode === "profile" && node.generated === undefined) return { mode, isConst, operands: undefined };
  const exprs =
    node.kind === "CastExpr"
      ? [node.operand, node]
      : "left" in node
        ? [node.left, node.right]
        : "operand" in node
          ? [node.operand]
          : [];
  const isFixed = node.kind !== "AssignExpr" && node.generated === undefined && mayBeConstant(node as Expr);
  if (isFixed && node.kind !== "CastExpr" && !hasVariables(node) && evaluateTyped(body, node as Expr)) return undefined;
  const operands = exprs.map((expr) => operandOf(body, expr));
  const known = operands.every((operand) => typeof operand === "object") ? operands : undefined;
  return { mode, isConst, operands: operands.includes("other") ? "others" : known };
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
  const type = whole.kind === "reference" ? whole.target : whole;
  if (type.kind === "int" && type.name) return { isReference: whole !== type, isU128: type.name === "u128" };
  return ["int", "unknown", "projection"].includes(type.kind) ? undefined : "other";
}

/**
 * Whether it comes from an operator on a generic type and a literal, as `a >> 1` does. If that type has several impls of
 * the operator, rustc knows the result's type only at the end of the body, too late to tell integers from the rest.
 */
function isGeneric(body: Body, whole: Expr): boolean {
  let hasLiteral = false;
  for (let expr: Expr | undefined = whole; expr; ) {
    const type = body.typeOf(expr);
    if (type.kind !== "unknown" && !isParameter(type)) return false;
    hasLiteral ||= expr.kind === "BinaryExpr" && untypedLiteral(expr.right) !== undefined;
    if (hasLiteral && isParameter(type)) return true;
    const declaration: Node | undefined = expr.kind === "PathExpr" ? expr.binding?.parent : undefined;
    if (declaration?.kind === "LetStatement") expr = declaration.type ? undefined : declaration.initializer;
    else expr = expr.kind === "BinaryExpr" ? expr.left : expr.kind === "UnaryExpr" ? expr.operand : undefined;
  }
  return false;
}

function isParameter(type: Ty): boolean {
  return type.kind === "param" || (type.kind === "projection" && isParameter(type.self));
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
