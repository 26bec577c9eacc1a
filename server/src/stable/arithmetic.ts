/** Operators under `#[overflow_checks]` or the range gate, as code that panics, or wraps, in every profile. */
import { extentOf } from "../checks/fixes/text";
import type * as ast from "../syntax";
import { assignedPlace } from "./assigned-place";
import type { RewriteContext } from "./context";
import { bare, mayHaveEffects } from "./expressions";
import { type Demand, demandOf, METHODS, type Operand, type Operation } from "./operations";
import { promotedBorrowAround } from "./promotion";
import { change, copy, keep, type Piece } from "./rewrite";
import type { Site } from "./sites";
import { allowanceOf, SUPPORT_MODULE } from "./support-module";

/** With `keepsChecks`, only the operations that have to wrap are rewritten. */
export function rewriteArithmetic(
  context: RewriteContext,
  sites: readonly Site<Operation>[],
  keepsChecks: boolean,
): void {
  const checksBefore = new Map<Site, Piece[]>();
  for (const site of sites) {
    const demand = demandOf(context, site);
    if (!demand || (keepsChecks && demand.checks)) continue;
    const { node } = site;
    const borrow = promotedBorrowAround(context, site);
    if (!borrow) {
      const pieces = new OperationText(context, demand, keep).write();
      // `return(a) + 1` has no space after its keyword.
      const gap = /[\p{XID_Continue}:]$/u.test(context.text.slice(node.start - 1, node.start)) ? " " : "";
      if (pieces) context.rewrite(node, change(node, gap, ...pieces));
    } else if (node.kind !== "CastExpr") {
      // A constant is always checked for overflow.
      const pieces = demand.checks ? undefined : new OperationText(context, { ...demand, isConst: true }, keep).write();
      context.rewrite(node, change(node, " const { ", ...(pieces ?? [keep(node)]), " }"));
    } else if (node.type.kind === "InferType") {
      context.refuse(node, "this cast is in a constant that is borrowed; write its type out");
    } else {
      const check = new OperationText(context, demand, copy).write() ?? [];
      checksBefore.set(borrow, [...(checksBefore.get(borrow) ?? []), "let _ = ", ...check, "; "]);
    }
  }
  // A constant operand has no effects, so a copy of each cast can be checked first, and the borrow stay promotable.
  for (const [{ node, parent }, checks] of checksBefore) {
    const [open, close] = parent?.kind.endsWith("Expr") && parent.start === node.start ? ["({ ", " })"] : ["{ ", " }"];
    context.rewrite(node, change(node, open, ...checks, keep(node), close));
  }
}

/** The calls into the support module that take the place of one operation. */
class OperationText {
  private readonly support: string;
  private readonly method: string;

  constructor(
    private readonly context: RewriteContext,
    private readonly demand: Demand,
    private readonly take: typeof keep,
  ) {
    const { node, checks, isExported } = demand;
    const name = node.kind === "CastExpr" ? "cast" : node.kind === "UnaryExpr" ? "neg" : METHODS[node.operator ?? ""];
    this.method = `${checks ? "strict" : "wrapping"}_${name}`;
    this.support = `${isExported ? "$crate::" : context.supportPrefix}${SUPPORT_MODULE}::`;
  }

  /** Undefined if it is refused. */
  write(): Piece[] | undefined {
    const { context } = this;
    const { node, operands, isConst, isExported } = this.demand;
    if (!operands && isConst && node.kind === "CastExpr") {
      context.refuse(node, "the types of this cast in a `const fn` or a constant are not known; write them out");
      return undefined;
    }
    context.support = isExported ? "public" : (context.support ?? "crate");
    if (this.demand.isGeneric && "left" in node) return this.onGenericType(node);
    // In a `const fn`, only primitive types have operators.
    return operands || isConst ? this.onPrimitives(operands ?? []) : this.onUnknownTypes();
  }

  private onPrimitives([left, right]: readonly Operand[]): Piece[] {
    const { node, isConst } = this.demand;
    const value = (expr: ast.Expr, operand?: Operand): Piece[] =>
      operand?.isReference ? [`*${this.identity}(`, this.operand(expr), ")"] : [this.operand(expr)];
    switch (node.kind) {
      case "CastExpr": {
        if (!isConst) return [`${this.support}strict_cast::<_, `, copy(node.type), ">(", ...value(node.operand), ")"];
        const test = `${this.support}constant::expect_same((__v > 0, __v as u128), (__r > 0, __r as u128))`;
        const result = ["{ let __r = __v as ", copy(node.type), `; ${this.allowance}let () = ${test}; __r }`];
        return this.binding(value(node.operand), "__v", result);
      }
      case "UnaryExpr":
        return this.call(value(node.operand, left));
      case "BinaryExpr":
        return this.call(value(node.left, left), value(node.right, right));
      case "AssignExpr": {
        // The right side is evaluated first, and each part of the place only once.
        const { parts, place } = assignedPlace(this.context, node);
        const assignment = [...place, " = ", ...this.call(place, ["__r"])];
        const values = [...value(node.right, right), ...parts.flatMap(({ value }) => [", ", ...value])];
        return this.binding(values, ["__r", ...parts.map(({ name }) => name)].join(", "), assignment);
      }
    }
  }

  private call(left: readonly Piece[], right?: readonly Piece[]): Piece[] {
    const { support, method } = this;
    const { node, operands, isConst } = this.demand;
    const args = [...left, ...(right ? [", ", ...right] : [])];
    if (!isConst) return [`${support}${method}(`, ...args, ")"];
    // The operands of all but a shift have one type, which a literal on the left takes from the right.
    const first = right && !/_sh.$/.test(method) ? `${support}constant::like(__b, __a)` : "__a";
    const wide = `${support}constant::${method}(${first}, __a as u128${right ? ", __b as u128" : ""})`;
    const onIntegers = `{ ${this.allowance}let __c = ${support}constant::like(__a, ${wide} as _); __c }`;
    const onFloats = right && "operator" in node ? `__a ${node.operator} __b` : "-__a";
    const result = operands ? onIntegers : `if ${support}constant::is_integer(__a) ${onIntegers} else { ${onFloats} }`;
    return this.binding(args, right ? "__a, __b" : "__a", [result]);
  }

  /** The operation stays, and rustc confirms that it may. */
  private onGenericType(node: ast.BinaryExpr | ast.AssignExpr): Piece[] {
    const left = this.operand(node.left);
    const rest = keep({ start: node.operatorStart, end: node.end });
    return node.kind === "AssignExpr"
      ? [`${this.support}no_integer_at(&mut `, left, ")[0] ", rest]
      : [`${this.support}no_integer(`, left, ") ", rest];
  }

  /** The operator itself stays, for the types that are no integers, and to give the result its type. */
  private onUnknownTypes(): Piece[] {
    const { support, method } = this;
    const { node } = this.demand;
    const onKind = (left: string, right: string, call: string): string =>
      `{ use ${support}*; (&pair(&${left}, &${right})).kind().${call} }`;
    const unless = (result: string, operator: string): string =>
      `match ${result} { ${support}None => ${operator}, ${support}Some(__c) => __c }`;
    switch (node.kind) {
      case "CastExpr": {
        const before = `{ let __w = ${onKind("__v", "__v", "wide(&__v)")}; let __r = __v as `;
        return this.binding([this.operand(node.operand)], "__v", [
          before,
          copy(node.type),
          "; __w.expect_in(&__r); __r }",
        ]);
      }
      case "UnaryExpr":
        return this.binding([this.operand(node.operand)], "__v", [
          unless(onKind("__v", "__v", `${method}(&__v)`), "-__v"),
        ]);
      case "BinaryExpr": {
        const result = unless(onKind("__l", "__r", `${method}(&__l, &__r)`), `__l ${node.operator} __r`);
        return this.binding([this.operand(node.left), ", ", this.operand(node.right)], "__l, __r", [result]);
      }
      case "AssignExpr": {
        // Only for primitive types does the right side run first, so where the order shows, rustc has to refuse others.
        const guard =
          mayHaveEffects(node.left) && mayHaveEffects(node.right) ? `${support}expect_primitive(&*__l); ` : "";
        const done = onKind("*__l", "__r", `${method}_assign(__l, &__r)`);
        const result = `{ ${guard}if !${done} { *__l ${node.operator}= __r } }`;
        return this.binding([this.operand(node.right), ", &mut ", copy(node.left)], "__r, __l", [result]);
      }
    }
  }

  /** With its attributes. */
  private operand(expr: ast.Expr): Piece {
    return this.take(extentOf(bare(expr)));
  }

  /** A `match` that may stand wherever a call may. It binds values for as long as their temporaries live. */
  private binding(values: readonly Piece[], names: string, result: readonly Piece[]): Piece[] {
    return [` ${this.identity}(match (`, ...values, `,) { (${names},) => `, ...result, " })"];
  }

  private get identity(): string {
    return `${this.support}identity`;
  }

  private get allowance(): string {
    return (this.demand.operands?.some(({ isU128 }) => isU128) ?? true)
      ? allowanceOf(["trivial_numeric_casts"], this.context.module)
      : "";
  }
}
