/** The interpreter's blocks, branches and loops. */
import type { BlockExpr, Expr, IfExpr, LoopExpr, MatchExpr, WhileExpr } from "../../syntax";
import { giveUp } from "./failure";
import type { Frame } from "./interpreter";
import { matches } from "./matching";
import { UNIT_VALUE, type Value } from "./value";

/**
 * A `return`, `break` or `continue` on its way out. Statements and branches hand it on as their result; only from
 * inside an operand is it thrown, which costs a hundred steps.
 */
export interface Jump {
  readonly kind: "jump";
  readonly keyword: "ReturnExpr" | "BreakExpr" | "ContinueExpr";
  readonly label: string | undefined;
  readonly value: Value;
}

export type Result = Value | Jump;

/** The result of some code, with a jump that was thrown in it as a result again. */
export function catchingJumps(code: () => Result): Result {
  try {
    return code();
  } catch (thrown) {
    if ((thrown as Partial<Jump> | undefined)?.kind === "jump") return thrown as Jump;
    throw thrown;
  }
}

export function isTrue(value: Value): boolean {
  return value.kind === "bool" ? value.value : giveUp();
}

export function runBlock(frame: Frame, block: BlockExpr): Result {
  const { label, damaged, modifier } = block;
  if (damaged || (modifier && modifier !== "unsafe" && modifier !== "const")) giveUp();
  if (!label) return runStatements(frame, block);
  const result = catchingJumps(() => runStatements(frame, block));
  return result.kind === "jump" && result.label === label ? result.value : result;
}

function runStatements(frame: Frame, { statements, tail }: BlockExpr): Result {
  // Where `cfg` takes the tail away, the block before it becomes the tail.
  let last = UNIT_VALUE;
  for (const statement of statements) {
    if (statement.kind === "ExprStatement" && frame.exists(statement.expr)) {
      const result = frame.execute(statement.expr);
      if (result.kind === "jump") return result;
      last = statement.semicolon ? UNIT_VALUE : result;
    } else if (statement.kind === "LetStatement" && frame.exists(statement) && statement.initializer) {
      const result = frame.execute(statement.initializer);
      if (result.kind === "jump") return result;
      if (!matches(frame, statement.pattern, result)) return frame.execute(statement.otherwise ?? giveUp());
    }
  }
  return tail && frame.exists(tail) ? frame.execute(tail) : last;
}

export function runIf(frame: Frame, first: IfExpr): Result {
  let branch: Expr | undefined = first;
  while (branch?.kind === "IfExpr")
    branch = isTrue(frame.evaluate(branch.condition)) ? branch.consequence : branch.otherwise;
  return branch ? frame.execute(branch) : UNIT_VALUE;
}

export function runMatch(frame: Frame, { scrutinee, arms, damaged }: MatchExpr): Result {
  const value = damaged ? giveUp() : frame.evaluate(scrutinee);
  const taken = arms.find((arm) => {
    frame.spend(1);
    return frame.exists(arm) && matches(frame, arm.pattern, value) && (!arm.guard || isTrue(frame.evaluate(arm.guard)));
  });
  return frame.execute(taken?.body ?? giveUp());
}

export function runLoop(frame: Frame, loop: LoopExpr | WhileExpr): Result {
  while (loop.kind === "LoopExpr" || isTrue(frame.evaluate(loop.condition))) {
    const result = catchingJumps(() => frame.execute(loop.body));
    if (result.kind !== "jump") continue;
    if (result.keyword === "ReturnExpr" || (result.label && result.label !== loop.label)) return result;
    if (result.keyword === "BreakExpr") return result.value;
  }
  return UNIT_VALUE;
}
