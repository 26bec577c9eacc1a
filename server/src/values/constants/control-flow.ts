/** The interpreter's blocks, branches and loops. */
import type { BlockExpr, Expr, IfExpr, JumpExpr, LoopExpr, MatchExpr, Node } from "../../body/nodes";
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
  readonly target: JumpExpr["target"];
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
  const { isLabelled, damaged, modifier } = block;
  if (damaged || (modifier && modifier !== "unsafe" && modifier !== "const")) giveUp();
  if (!isLabelled) return runStatements(frame, block);
  const result = catchingJumps(() => runStatements(frame, block));
  return result.kind === "jump" && result.target === block ? result.value : result;
}

function runStatements(frame: Frame, { statements, tail }: BlockExpr): Result {
  for (const statement of statements) {
    const code = statement.kind === "ExprStatement" ? statement.expr : certain(statement).initializer;
    const result = code && frame.execute(code);
    if (result?.kind === "jump") return result;
    if (result && statement.kind === "LetStatement" && !matches(frame, statement.pattern, result)) {
      return frame.execute(statement.otherwise ?? giveUp());
    }
  }
  return tail ? frame.execute(tail) : UNIT_VALUE;
}

/** Code under an unknown `cfg` ends the evaluation. */
export function certain<N extends Node>(node: N): N {
  return node.cfg === true ? node : giveUp();
}

export function runIf(frame: Frame, first: IfExpr): Result {
  let branch: Expr | undefined = first;
  while (branch?.kind === "IfExpr")
    branch = isTrue(frame.evaluate(branch.condition)) ? branch.consequence : branch.otherwise;
  return branch ? frame.execute(branch) : UNIT_VALUE;
}

export function runMatch(frame: Frame, match: MatchExpr): Result {
  const value = match.damaged ? giveUp() : frame.evaluate(match.scrutinee);
  const taken = frame.armsFor(match, value).find((arm) => {
    frame.spend(1);
    return matches(frame, certain(arm).pattern, value) && (!arm.guard || isTrue(frame.evaluate(arm.guard)));
  });
  return frame.execute(taken?.body ?? giveUp());
}

export function runLoop(frame: Frame, loop: LoopExpr): Result {
  for (;;) {
    const result = catchingJumps(() => frame.execute(loop.body));
    if (result.kind !== "jump") continue;
    if (result.target !== loop) return result;
    if (result.keyword === "BreakExpr") return result.value;
  }
}
