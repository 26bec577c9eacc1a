/** Branches, loops and closures: the expressions that bind variables or that a jump can leave. */
import type * as ast from "../syntax";
import { bindPattern } from "./lower-patterns";
import type { BodyLowering, Parent, Stub } from "./lowering";
import type { Expr, Param } from "./nodes";

type ExprStub = Stub<ast.Expr>;

/** The variables of a condition's `let`s are in scope in what it guards. */
function lowerTest(
  lowering: BodyLowering,
  stub: ExprStub,
  test: ast.Expr,
  guarded: ast.Expr,
): { condition: Expr; consequence: Expr } {
  const rib = lowering.variables.open();
  const condition = lowering.expr(test, stub);
  const consequence = lowering.expr(guarded, stub);
  lowering.variables.close(rib);
  return { condition, consequence };
}

export function lowerIf(lowering: BodyLowering, first: ExprStub, syntax: ast.IfExpr): Expr {
  const head = lowerTest(lowering, first, syntax.condition, syntax.consequence);
  const links = [];
  let next = syntax.otherwise && lowering.operand(syntax.otherwise, first);
  while (next?.syntax.kind === "IfExpr") {
    const { condition, consequence, otherwise } = next.syntax;
    links.push({ stub: next, test: lowerTest(lowering, next, condition, consequence) });
    next = otherwise && lowering.operand(otherwise, next);
  }
  const otherwise = links.reduceRight<Expr | undefined>(
    (otherwise, { stub, test }) => stub.as(stub.syntax, { kind: "IfExpr", ...test, otherwise }),
    next && lowering.lower(next),
  );
  return first.as(syntax, { kind: "IfExpr", ...head, otherwise });
}

export function lowerMatch(lowering: BodyLowering, stub: ExprStub, syntax: ast.MatchExpr): Expr {
  const scrutinee = lowering.expr(syntax.scrutinee, stub);
  const arms = lowering.each(syntax.arms, stub, (arm) => {
    const rib = lowering.variables.open();
    const pattern = bindPattern(lowering, arm.syntax.pattern, arm);
    const guard = lowering.optional(arm.syntax.guard, arm);
    const body = lowering.optional(arm.syntax.body, arm);
    lowering.variables.close(rib);
    return arm.as(arm.syntax, { kind: "Arm", pattern, guard, body });
  });
  return stub.as(syntax, { kind: "MatchExpr", scrutinee, arms, damaged: syntax.damaged });
}

export function lowerLoop(lowering: BodyLowering, stub: ExprStub, syntax: ast.LoopExpr | ast.WhileExpr): Expr {
  const { labels } = lowering;
  return labels.within({ kind: "loop", label: syntax.label, mark: stub.generated }, () => {
    if (syntax.kind === "LoopExpr")
      return stub.as(syntax, { kind: "LoopExpr", body: lowering.expr(syntax.body, stub) });
    const test = lowerTest(lowering, stub, syntax.condition, syntax.body);
    const otherwise = labels.resolve(stub.desugared({ kind: "BreakExpr", target: undefined, value: undefined }));
    return stub.as(syntax, { kind: "LoopExpr", body: stub.desugared({ kind: "IfExpr", ...test, otherwise }) });
  });
}

export function lowerFor(lowering: BodyLowering, stub: ExprStub, syntax: ast.ForExpr): Expr {
  const iterable = lowering.expr(syntax.iterable, stub);
  return lowering.labels.within({ kind: "loop", label: syntax.label, mark: stub.generated }, () => {
    const rib = lowering.variables.open();
    const pattern = bindPattern(lowering, syntax.pattern, stub);
    const body = lowering.expr(syntax.body, stub);
    lowering.variables.close(rib);
    return stub.as(syntax, { kind: "ForExpr", pattern, iterable, body });
  });
}

export function lowerClosure(lowering: BodyLowering, stub: ExprStub, syntax: ast.ClosureExpr): Expr {
  return lowering.labels.within({ kind: "closure" }, () => {
    const rib = lowering.variables.open();
    const params = lowerParams(lowering, syntax.params, stub);
    const body = lowering.expr(syntax.body, stub);
    lowering.variables.close(rib);
    return stub.as(syntax, { kind: "ClosureExpr", isAsync: syntax.isAsync, params, result: syntax.result, body });
  });
}

export function lowerParams(lowering: BodyLowering, params: readonly ast.Param[], parent: Parent): Param[] {
  return lowering.each(params, parent, (param) => {
    const { kind, pattern, type } = param.syntax;
    return param.as(param.syntax, { kind, pattern: bindPattern(lowering, pattern, param), type });
  });
}
