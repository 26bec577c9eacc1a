/**
 * A piece is a part of a body that can be inferred alone, because its expected type does not depend on the code around
 * it.
 */

import type { Expr, ForExpr, MatchExpr, Node, Param, Statement } from "../body/nodes";
import type { ResolvedBody } from "../body/resolved-body";
import { isClosureLike, isExpr, returnTargetOf } from "../body/walk";

export type Piece =
  /** The head of a `match` or `for` consists of its patterns and the expression that they are matched against. */
  | { readonly role: "head"; readonly node: MatchExpr | ForExpr }
  | { readonly role: "parameter"; readonly node: Param }
  | { readonly role: "statement"; readonly node: Statement }
  | { readonly role: "condition" | "discarded" | "returned"; readonly node: Expr };

export class Pieces {
  /** The nodes that contain a jump, up to the loop, block or closure whose type the jump affects. */
  private readonly jumpingOut = new Set<Node>();
  /** Caches the piece of each node, since every link of a long chain would otherwise climb the whole chain. */
  private readonly known = new Map<Node, Piece | undefined>();

  constructor(body: ResolvedBody) {
    const jumps = [...body.nodesOf("BreakExpr"), ...body.nodesOf("ReturnExpr"), ...body.nodesOf("OpaqueMacroExpr")];
    for (const jump of jumps) {
      const target = outermostTargetOf(jump);
      for (let inner: Node | undefined = jump; target && inner && inner !== target; inner = inner.parent)
        this.jumpingOut.add(inner);
    }
  }

  jumpsOut(node: Node): boolean {
    return this.jumpingOut.has(node);
  }

  /** The smallest piece that contains the node. */
  around(node: Node): Piece | undefined {
    const passed: Node[] = [];
    const piece = this.climb(node, passed);
    for (const each of passed) this.known.set(each, piece);
    return piece;
  }

  private climb(node: Node, passed: Node[]): Piece | undefined {
    for (let inner: Node | undefined = node; inner; inner = inner.parent) {
      if (this.known.has(inner)) return this.known.get(inner);
      passed.push(inner);
      if (isExpr(inner) && inner.kind !== "LetExpr") {
        const whole = valueMadeOf(inner);
        const role = inner.parent?.kind === "ExprStatement" ? undefined : roleOfValue(whole);
        if (role && !this.jumpsOut(inner)) return { role, node: inner };
        inner = whole;
      }
      const piece = startedBy(inner);
      if (piece && !this.jumpsOut(piece.role === "head" ? matchedBy(piece.node) : inner)) return piece;
    }
    return undefined;
  }
}

/** Whether a statement may be the one that makes a block without a tail expression diverge. */
export function mayEndBlock(statement: Node): boolean {
  const block = statement.parent;
  if (statement.kind !== "ExprStatement" || block?.kind !== "BlockExpr" || block.tail) return false;
  const last = block.statements.at(-1);
  if (statement === last || JUMPS.has(statement.expr.kind)) return true;
  if (last?.kind === "ExprStatement" && last.expr.cfg === true && JUMPS.has(last.expr.kind)) return false;
  // An earlier statement may be a call that diverges. That is considered only if the block's value is used.
  const user = block.parent;
  const isForEffect = user?.kind === "IfExpr" ? !user.otherwise : user?.kind === "LoopExpr" || user?.kind === "ForExpr";
  return !isForEffect && user?.kind !== "ClosureExpr";
}

const JUMPS: ReadonlySet<Expr["kind"]> = new Set(["ReturnExpr", "BreakExpr", "ContinueExpr", "PanicExpr"]);

function matchedBy(head: MatchExpr | ForExpr): Expr {
  return head.kind === "MatchExpr" ? head.scrutinee : head.iterable;
}

/** The outermost construct whose type a jump affects. An unexpanded macro may leave any loop or block around it. */
function outermostTargetOf(jump: Node): Node | undefined {
  if (jump.kind === "BreakExpr") return jump.target && takesValues(jump.target) ? jump.target : undefined;
  if (jump.kind === "ReturnExpr") return jump.target;
  let target: Node | undefined;
  for (let outer = jump.parent; outer && !(target && isClosureLike(target)); outer = outer.parent)
    if (takesValues(outer)) target = outer;
  return target;
}

function takesValues(node: Node): boolean {
  if (node.kind === "LoopExpr") return node.syntax.kind === "LoopExpr";
  return (node.kind === "BlockExpr" && node.isLabelled) || isClosureLike(node);
}

function startedBy(node: Node): Piece | undefined {
  const { parent } = node;
  if (node.kind === "LetStatement" || node.kind === "ExprStatement") return { role: "statement", node };
  if (node.kind === "Param") return parent ? undefined : { role: "parameter", node };
  const head = parent?.kind === "Arm" && node === parent.pattern ? parent.parent : parent;
  if (head?.kind === "MatchExpr" && node.kind !== "Arm") return { role: "head", node: head };
  if (head?.kind === "ForExpr" && node !== head.body) return { role: "head", node: head };
  const condition = parent?.kind === "IfExpr" ? parent.condition : parent?.kind === "Arm" ? parent.guard : undefined;
  if (node.kind === "LetExpr") return { role: "condition", node };
  return node === condition ? { role: "condition", node: condition } : undefined;
}

/** The outermost block, `if` or `match` that may take its value from this expression, or else the expression itself. */
function valueMadeOf(expr: Expr): Expr {
  for (let inner = expr; ; ) {
    const { parent } = inner;
    const outer = parent?.kind === "Arm" && inner === parent.body ? parent.parent : parent;
    const isValue =
      outer?.kind === "BlockExpr"
        ? !outer.modifier && !outer.isLabelled && !outer.damaged
        : outer?.kind === "IfExpr"
          ? inner !== outer.condition
          : outer?.kind === "MatchExpr" && parent !== outer;
    if (!outer || !isExpr(outer) || !isValue || inner.cfg !== true) return inner;
    inner = outer;
  }
}

function roleOfValue(expr: Expr): "discarded" | "returned" | undefined {
  const { parent } = expr;
  if (!parent || (parent.kind === "ReturnExpr" && !returnTargetOf(parent))) return "returned";
  const isLoopBody = (parent.kind === "LoopExpr" || parent.kind === "ForExpr") && expr === parent.body;
  return isLoopBody || parent.kind === "ExprStatement" ? "discarded" : undefined;
}
