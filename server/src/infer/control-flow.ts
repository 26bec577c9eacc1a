import type {
  BlockExpr,
  Expr,
  ForExpr,
  IfExpr,
  JumpExpr,
  LetStatement,
  LoopExpr,
  MatchExpr,
  Statement,
} from "../body/nodes";
import { futureOf } from "../types/signatures";
import { BOOL, NEVER, type Ty, UNIT, UNKNOWN } from "../types/ty";
import { inferReturning } from "./calls";
import { Merge } from "./coercion";
import type { Expectation, Inference } from "./context";
import { unknownFrom } from "./operators";
import { inferPattern } from "./patterns";

function mergeFor({ solver }: Inference, expected: Expectation | undefined): Merge {
  return new Merge(solver, expected?.isCast ? undefined : expected?.type);
}

export function inferBlock(inference: Inference, block: BlockExpr, expected: Expectation | undefined): Ty {
  const { solver } = inference;
  if (block.modifier === "async") {
    const output = inferReturning(inference, block, block, undefined, () =>
      inferStatements(inference, block, undefined),
    );
    return futureOf(output.kind === "never" ? UNKNOWN : output, solver.scope);
  }
  if (block.modifier === "try" || block.modifier === "gen")
    return unknownFrom(solver, inferStatements(inference, block, undefined));
  if (!block.isLabelled) return inferStatements(inference, block, expected);
  const values = mergeFor(inference, expected);
  return inference.leaving(block, values, () => values.add(inferStatements(inference, block, expected)));
}

function inferStatements(inference: Inference, block: BlockExpr, expected: Expectation | undefined): Ty {
  const { solver } = inference;
  const { statements, tail } = block;
  let diverges = false;
  for (const statement of statements) {
    if (!inference.canPutOff(statement) && solver.head(inferStatement(inference, statement)).kind === "never")
      diverges = true;
  }
  const type = tail ? inference.infer(tail, expected) : diverges ? NEVER : UNIT;
  return block.damaged || (tail && tail.cfg !== true) ? unknownFrom(solver, type) : type;
}

/** Infers a statement. Returns the type of its expression, or unknown if a `cfg` may remove the expression. */
export function inferStatement(inference: Inference, statement: Statement): Ty {
  if (statement.kind === "LetStatement") {
    inferLet(inference, statement);
    return UNIT;
  }
  const type = inference.infer(statement.expr);
  return statement.expr.cfg === true ? type : unknownFrom(inference.solver, type);
}

function inferLet(inference: Inference, statement: LetStatement): void {
  const { solver } = inference;
  const { pattern, initializer, otherwise } = statement;
  let type = statement.type && inference.lower(statement.type, statement);
  if (initializer && type) inference.check(initializer, type);
  else if (initializer) type = inference.infer(initializer);
  // In `let x = return;` later uses determine the type. The intended initializer may be missing, so no default applies.
  const diverges = type && !statement.type && solver.head(type).kind === "never" && !isPlace(initializer);
  if (!type || (diverges && pattern.kind !== "NeverPattern")) type = solver.fresh("any", diverges);
  inferPattern(inference, pattern, type);
  if (otherwise) inference.infer(otherwise);
}

function isPlace(expr: Expr | undefined): boolean {
  return (
    expr?.kind === "UnaryExpr" || expr?.kind === "PathExpr" || expr?.kind === "FieldExpr" || expr?.kind === "IndexExpr"
  );
}

export function inferIf(inference: Inference, first: IfExpr, expected: Expectation | undefined): Ty {
  const branches = mergeFor(inference, expected);
  const chain: IfExpr[] = [];
  let link: Expr | undefined = first;
  for (; link?.kind === "IfExpr"; link = link.otherwise) {
    chain.push(link);
    inference.check(link.condition, BOOL);
    branches.add(inference.infer(link.consequence, expected));
  }
  if (link) branches.add(inference.infer(link, expected));
  const type = link ? branches.result() : UNIT;
  for (const node of chain) inference.types.set(node, type);
  return type;
}

export function inferMatchHead(inference: Inference, { scrutinee, arms }: MatchExpr): void {
  const type = inference.infer(scrutinee);
  for (const { pattern } of arms) inference.checkArm(pattern, type);
}

export function inferMatch(inference: Inference, match: MatchExpr, expected: Expectation | undefined): Ty {
  const branches = mergeFor(inference, expected);
  inferMatchHead(inference, match);
  for (const { guard, body } of match.arms) {
    if (guard) inference.check(guard, BOOL);
    if (body) branches.add(inference.infer(body, expected));
  }
  if (match.damaged) branches.add(UNKNOWN);
  return branches.result();
}

export function inferLoop(inference: Inference, loop: LoopExpr | ForExpr, expected: Expectation | undefined): Ty {
  if (loop.kind === "ForExpr") inferPattern(inference, loop.pattern, itemOf(inference, inference.infer(loop.iterable)));
  const type = inference.leaving(loop, mergeFor(inference, expected), () => inference.infer(loop.body));
  // Only `loop` can be left with a value, so `while` and `for` are `()` whatever the opaque macros inside them do.
  return loop.syntax.kind === "LoopExpr" ? type : UNIT;
}

export function itemOf({ solver }: Inference, iterable: Ty): Ty {
  return solver.standardProjection(solver.shape(iterable), "iter::IntoIterator", "Item");
}

export function inferJump(inference: Inference, jump: JumpExpr): Ty {
  const { kind, value } = jump;
  const yields = kind === "ReturnExpr" || (kind === "BreakExpr" && jump.target);
  const target = yields ? inference.exitTo(jump.target) : undefined;
  const type = value ? inference.infer(value, target?.wanted && { type: target.wanted }) : UNIT;
  if (target) target.add(type);
  else inference.solver.taint(type);
  return kind === "YieldExpr" ? UNKNOWN : NEVER;
}
