/**
 * The control-flow graph of a body. Each expression stands for its own temporary, so a step only names a node: its
 * operands have had their steps before it. `if a && b { f(x) }` has a branch on `a`, one on `b`, and then a block that
 * evaluates `x`, the call and the braces. The `&&` of a condition has no step, and neither has a `!` or a `matches!`.
 */
import type { BlockExpr, ClosureExpr, Expr, ForExpr, Node, Pattern } from "../nodes";

export interface ControlFlowGraph {
  /** In source order, so that only the edge that closes a loop leads backwards. The first is the entry. */
  readonly blocks: readonly BasicBlock[];
}

export interface BasicBlock {
  index: number;
  readonly steps: Step[];
  terminator: Terminator;
  /** False for the code after a jump or a panic. */
  hasPredecessor: boolean;
  /** For the head of a loop, the index of the first block after the loop. */
  loopEnd: number | undefined;
}

/** A closure, or an `async` or `gen` block: code that runs at some later time, and perhaps many times. */
export type Deferred = ClosureExpr | BlockExpr;

export type Step =
  | { readonly kind: "evaluate"; readonly node: Expr }
  /** A branch or a `break` gives its value to the `if`, `match`, block or loop that is evaluated where they meet. */
  | { readonly kind: "pass"; readonly value: Expr; readonly to: Expr }
  /** The pattern is known to match. A parameter has no value. */
  | { readonly kind: "bind"; readonly pattern: Pattern; readonly value: Expr | undefined }
  /** A result of the body or of deferred code. One that `isHidden` is not `value`, but what that `?` or macro returns. */
  | { readonly kind: "return"; readonly value: Expr; readonly from: Deferred | undefined; readonly isHidden: boolean };

/** A panic is a `goto` without targets. */
export type Terminator = { readonly kind: "goto"; readonly targets: readonly BasicBlock[] } | Branch;

export interface Branch {
  readonly kind: "branch";
  readonly test: Test;
  readonly yes: BasicBlock;
  readonly no: BasicBlock;
  /** The block after the whole construct that the test is part of. */
  readonly end: BasicBlock;
}

export type Test =
  | { readonly kind: "holds"; readonly node: Expr }
  | { readonly kind: "matches"; readonly pattern: Pattern; readonly value: Expr }
  /** The loop has another item, which its pattern binds. */
  | { readonly kind: "iterates"; readonly node: ForExpr }
  /** The node's unknown `cfg` holds. */
  | { readonly kind: "is-compiled"; readonly node: Node }
  | { readonly kind: "has-debug-assertions" }
  /** A `?` or a macro jumps away. */
  | { readonly kind: "leaves"; readonly node: Expr }
  /** `yes` is the code itself, from which no edge leads back out. */
  | { readonly kind: "defers"; readonly node: Deferred };
