import type { Expr, IfExpr, JumpExpr, LetStatement, MatchExpr, Node, NodeOf, Param } from "../nodes";
import { firstOperandOf, forEachChild, isClosureLike, isExpr, isLogical } from "../walk";
import type { BasicBlock, ControlFlowGraph, Deferred, Step, Terminator, Test } from "./graph";

/** Whether a call, or the read of a place, never yields a value. That takes types, which the tree does not have. */
export type Divergence = (node: Expr) => boolean;

export function buildGraph(root: Expr, params: readonly Param[], diverges: Divergence): ControlFlowGraph {
  return new GraphBuilder(diverges).build(root, params);
}

const STOP: Terminator = { kind: "goto", targets: [] };

function newBlock(): BasicBlock {
  return { index: -1, steps: [], terminator: STOP, hasPredecessor: false, loopEnd: undefined };
}

class GraphBuilder {
  private readonly blocks: BasicBlock[] = [];
  private current = newBlock();
  /** The loops and blocks around this point that a jump may leave, outermost first. */
  private targets = new Map<Expr, { readonly exit: BasicBlock; readonly head?: BasicBlock }>();
  private deferred: Deferred | undefined;

  constructor(private readonly diverges: Divergence) {}

  build(root: Expr, params: readonly Param[]): ControlFlowGraph {
    this.enter(this.current);
    this.code(params, root, () => this.value(root));
    return { blocks: this.blocks };
  }

  private emit(step: Step): void {
    this.current.steps.push(step);
  }

  private enter(block: BasicBlock): void {
    block.index = this.blocks.push(block) - 1;
    this.current = block;
  }

  private goto(...targets: BasicBlock[]): void {
    for (const target of targets) target.hasPredecessor = true;
    this.current.terminator = { kind: "goto", targets };
  }

  private fallInto(block: BasicBlock): void {
    this.goto(block);
    this.enter(block);
  }

  private branch(test: Test, yes: BasicBlock, no: BasicBlock, end: BasicBlock): void {
    this.goto(yes, no);
    this.current.terminator = { kind: "branch", test, yes, no, end };
  }

  /** `code` runs only if the test says so, and ends its own last block. */
  private detour(test: Test, code: (end: BasicBlock) => void): void {
    const [start, end] = [newBlock(), newBlock()];
    this.branch(test, start, end, end);
    this.enter(start);
    code(end);
    this.enter(end);
  }

  private ifCompiled(node: Node, code: () => void): void {
    if (node.cfg === true) code();
    else {
      this.detour({ kind: "is-compiled", node }, (end) => {
        code();
        this.goto(end);
      });
    }
  }

  private code(params: readonly Param[], result: Expr, walk: () => void): void {
    for (const { pattern } of params) this.emit({ kind: "bind", pattern, value: undefined });
    walk();
    this.emit({ kind: "return", value: result, from: this.deferred, isHidden: false });
  }

  private pass(value: Expr, to: Expr): void {
    this.value(value);
    this.emit({ kind: "pass", value, to });
  }

  private value(expr: Expr): void {
    const links: Expr[] = [];
    let innermost = expr;
    for (let next = firstOperandOf(expr); next && !isLogical(innermost); next = firstOperandOf(next)) {
      links.push(innermost);
      innermost = next;
    }
    this.expression(innermost);
    for (const link of links.reverse()) this.operation(link, firstOperandOf(link));
  }

  private expression(node: Expr): void {
    if (isClosureLike(node)) this.defer(node);
    else if (node.kind === "IfExpr") this.conditional(node);
    else if (this.control(node)) this.emit({ kind: "evaluate", node });
    else this.operation(node, undefined);
  }

  /** Emits all of a construct that has branches, up to where they meet. False for any other expression. */
  private control(node: Expr): boolean {
    const end = newBlock();
    switch (node.kind) {
      case "BlockExpr":
        if (!node.isLabelled && node.modifier !== "try") {
          this.statements(node);
          return true;
        }
        this.targets.set(node, { exit: end });
        this.statements(node);
        this.goto(end);
        break;
      case "MatchExpr":
        this.match(node, end, (body) => {
          this.pass(body, node);
          this.goto(end);
        });
        break;
      case "LoopExpr":
      case "ForExpr":
        this.loop(node, end);
        break;
      case "AssertExpr": {
        const [test, failure] = [newBlock(), newBlock()];
        if (node.isDebugOnly) {
          this.branch({ kind: "has-debug-assertions" }, test, end, end);
          this.enter(test);
        }
        this.condition(node.condition, end, failure, end);
        this.enter(failure);
        if (node.message) this.value(node.message);
        break;
      }
      default:
        if (node.kind !== "LetExpr" && !isLogical(node)) return false;
        this.condition(node, end, end, end);
    }
    this.targets.delete(node);
    this.enter(end);
    return true;
  }

  /** An expression whose operands all run, in order. `done` has already. */
  private operation(node: Expr, done: Expr | undefined): void {
    const operand = (child: Node): void => {
      const value = child.kind === "FieldInit" ? child.value : child;
      if (child !== done && isExpr(value)) this.ifCompiled(child, () => this.value(value));
    };
    if (node.kind === "AssignExpr") [node.right, node.left].forEach(operand);
    else forEachChild(node, operand);
    this.emit({ kind: "evaluate", node });
    if (node.kind === "ReturnExpr" || node.kind === "BreakExpr" || node.kind === "ContinueExpr") this.jump(node);
    else if (node.kind === "PanicExpr" || this.diverges(node)) this.enter(newBlock());
    else if (node.kind === "TryExpr" || node.kind === "OpaqueMacroExpr") this.mayLeave(node);
    else if (node.kind === "BuiltinExpr" && node.builtin === "ready") this.mayLeave(node);
  }

  private jump({ kind, target, value }: JumpExpr): void {
    const blocks = target && this.targets.get(target);
    if (kind === "ReturnExpr") {
      if (value) this.emit({ kind: "return", value, from: this.deferred, isHidden: false });
    } else if (blocks) {
      if (value) this.emit({ kind: "pass", value, to: target });
      this.goto((kind === "ContinueExpr" && blocks.head) || blocks.exit);
    }
    this.enter(newBlock());
  }

  private mayLeave(node: Expr): void {
    this.detour({ kind: "leaves", node }, () => {
      this.emit({ kind: "return", value: node, from: this.deferred, isHidden: true });
      const isReachable = ([target]: readonly [Expr, unknown]): boolean =>
        node.kind === "OpaqueMacroExpr" || (target.kind === "BlockExpr" && target.modifier === "try");
      const around = [...this.targets].filter(isReachable);
      this.goto(...around.flatMap(([, { exit, head }]) => (head ? [exit, head] : [exit])));
    });
  }

  private defer(node: Deferred): void {
    const { targets, deferred } = this;
    this.emit({ kind: "evaluate", node });
    this.detour({ kind: "defers", node }, () => {
      this.targets = new Map();
      this.deferred = node;
      if (node.kind === "ClosureExpr") this.code(node.params, node.body, () => this.value(node.body));
      else this.code([], node, () => this.statements(node));
    });
    this.targets = targets;
    this.deferred = deferred;
  }

  private statements(block: NodeOf<"BlockExpr">): void {
    const { statements, tail } = block;
    // Where `cfg` may take the tail away, what stands before it without a semicolon may be the tail.
    const mayBeTail = (statement: (typeof statements)[number]): boolean =>
      statement.kind === "ExprStatement" && !statement.semicolon && statement.expr.cfg !== true;
    const firstTail = tail && tail.cfg !== true ? statements.findLastIndex((each) => !mayBeTail(each)) + 1 : Infinity;
    for (const [index, statement] of statements.entries()) {
      if (statement.kind === "LetStatement") this.ifCompiled(statement, () => this.declare(statement));
      else {
        const { expr } = statement;
        this.ifCompiled(expr, () => (index >= firstTail ? this.pass(expr, block) : this.value(expr)));
      }
    }
    if (tail) this.ifCompiled(tail, () => this.pass(tail, block));
  }

  private declare({ pattern, initializer, otherwise }: LetStatement): void {
    if (!initializer) return;
    this.value(initializer);
    if (!otherwise) {
      this.emit({ kind: "bind", pattern, value: initializer });
      return;
    }
    const [failure, end] = [newBlock(), newBlock()];
    this.branch({ kind: "matches", pattern, value: initializer }, end, failure, end);
    this.enter(failure);
    this.value(otherwise);
    this.enter(end);
  }

  private conditional(first: IfExpr): void {
    const chain: (readonly [IfExpr, BasicBlock])[] = [];
    let rest: Expr | undefined = first;
    for (; rest?.kind === "IfExpr"; rest = rest.otherwise) {
      const [yes, no, end] = [newBlock(), newBlock(), newBlock()];
      chain.push([rest, end]);
      // The test of a `while` is part of the loop.
      const loop = rest.otherwise?.kind === "BreakExpr" && rest.otherwise.target;
      this.condition(rest.condition, yes, no, (loop && this.targets.get(loop)?.exit) || end);
      this.enter(yes);
      this.pass(rest.consequence, rest);
      this.goto(end);
      this.enter(no);
    }
    if (rest) this.value(rest);
    for (const [node, end] of chain.reverse()) {
      if (node.otherwise) this.emit({ kind: "pass", value: node.otherwise, to: node });
      this.fallInto(end);
      this.emit({ kind: "evaluate", node });
    }
  }

  /** Ends the current block, and all that it makes. */
  private condition(whole: Expr, ifTrue: BasicBlock, ifFalse: BasicBlock, end: BasicBlock): void {
    const later: (readonly [start: BasicBlock, operand: Expr, yes: BasicBlock, no: BasicBlock])[] = [];
    let [node, yes, no] = [whole, ifTrue, ifFalse];
    for (;;) {
      if (node.kind === "UnaryExpr" && node.operator === "!") [node, yes, no] = [node.operand, no, yes];
      else if (isLogical(node)) {
        const next = newBlock();
        later.push([next, node.right, yes, no]);
        [node, yes, no] = node.operator === "&&" ? [node.left, next, no] : [node.left, yes, next];
      } else break;
    }
    if (node.kind === "LetExpr") {
      this.value(node.scrutinee);
      this.branch({ kind: "matches", pattern: node.pattern, value: node.scrutinee }, yes, no, end);
    } else if (isMatchesMacro(node)) {
      this.match(node, end, (answer) => this.goto(answerOf(answer) ? yes : no));
    } else {
      this.value(node);
      this.branch({ kind: "holds", node }, yes, no, end);
    }
    for (const [start, operand, thenYes, thenNo] of later.reverse()) {
      this.enter(start);
      this.condition(operand, thenYes, thenNo, end);
    }
  }

  /** `arrive` emits the body of an arm, and ends its last block. */
  private match({ scrutinee: value, arms, damaged }: MatchExpr, end: BasicBlock, arrive: (body: Expr) => void): void {
    this.value(value);
    for (const arm of arms) {
      const { pattern, guard, body } = arm;
      const next = newBlock();
      const proceedIf = (test: (yes: BasicBlock) => void): void => {
        const yes = newBlock();
        test(yes);
        this.enter(yes);
      };
      const isLastResort = arm === arms.at(-1) && arm.cfg === true && !guard && !damaged;
      if (arm.cfg !== true) proceedIf((yes) => this.branch({ kind: "is-compiled", node: arm }, yes, next, end));
      if (isLastResort) this.emit({ kind: "bind", pattern, value });
      else proceedIf((yes) => this.branch({ kind: "matches", pattern, value }, yes, next, end));
      if (guard) proceedIf((yes) => this.condition(guard, yes, next, end));
      if (body) arrive(body);
      if (!isLastResort) this.enter(next);
    }
    if (damaged) this.goto(end);
  }

  private loop(node: NodeOf<"LoopExpr" | "ForExpr">, exit: BasicBlock): void {
    const head = newBlock();
    if (node.kind === "ForExpr") this.value(node.iterable);
    this.fallInto(head);
    if (node.kind === "ForExpr") {
      const turn = newBlock();
      this.branch({ kind: "iterates", node }, turn, exit, exit);
      this.enter(turn);
    }
    this.targets.set(node, { exit, head });
    this.value(node.body);
    this.goto(head);
    head.loopEnd = this.blocks.length;
  }
}

function answerOf(body: Expr | undefined): boolean | undefined {
  return body?.kind === "LiteralExpr" && body.literal.kind === "bool" ? body.literal.value : undefined;
}

/** As a condition, each of its arms leads straight to a branch. */
function isMatchesMacro(node: Node | undefined): node is MatchExpr {
  const isAnswer = ({ body }: MatchExpr["arms"][number]): boolean => answerOf(body) !== undefined;
  return node?.kind === "MatchExpr" && node.generated !== undefined && node.arms.every(isAnswer);
}
