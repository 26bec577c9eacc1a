/**
 * Infers only the piece of a body that is asked about, and the declarations of the variables that it uses.
 *
 * A piece is a statement, a parameter, or the head of a `match`, `if let` or `for`: nothing is expected of it from outside.
 * If a type comes out of it with no variable left, the rest of the body could not have changed that type. So
 * `match self.kind` costs one field lookup, however long its function is.
 */

import type { LoweredBody } from "../body/lowered-body";
import type { Expr, IdentPattern, Node, Pattern } from "../body/nodes";
import type { Solver } from "../types/solver";
import { type Ty, UNKNOWN } from "../types/ty";
import type { DeclaredTypes } from "./context";
import { inferLet, itemOf } from "./control-flow";
import { ExpressionInference } from "./expressions";
import { inferPattern } from "./patterns";

/** Each variable's declaration may use others. A longer chain than this is left to the whole body's inference. */
const MAX_DEPTH = 16;

export class PiecewiseInference extends ExpressionInference {
  private readonly running: Node[] = [];
  private readonly declaredIn = new Map<IdentPattern, Node | undefined>();
  /** A piece needed more than it could be told, so nothing from here on can be trusted. */
  private hasFailed = false;

  constructor(
    body: LoweredBody,
    solver: Solver,
    private readonly declared: DeclaredTypes,
  ) {
    super(body, solver);
  }

  /** Whether the node's type and meaning are final. */
  settles(node: Expr | Pattern): boolean {
    if (!this.types.has(node)) this.inferPieceOf(node);
    const type = this.types.get(node);
    const resolution = "path" in node || node.kind === "MethodCallExpr" ? this.resolutions.get(node) : undefined;
    const self = resolution && "self" in resolution ? resolution.self : undefined;
    return !this.hasFailed && !!type && this.solver.isSettled(type) && (!self || this.solver.isSettled(self));
  }

  override bind(binding: IdentPattern, type: Ty): void {
    super.bind(binding, type);
    this.declaredIn.set(binding, this.running.at(-1));
  }

  override typeOfVariable(binding: IdentPattern): Ty {
    if (!this.bindings.has(binding)) this.inferPieceOf(binding);
    const type = super.typeOfVariable(binding);
    // Code between the two pieces may settle what is open.
    if (this.declaredIn.get(binding) !== this.running.at(-1) && !this.solver.isSettled(type)) this.hasFailed = true;
    return this.hasFailed ? UNKNOWN : type;
  }

  private inferPieceOf(node: Node): void {
    const piece = this.pieceOf(node);
    this.hasFailed ||= !piece || this.running.includes(piece) || this.running.length > MAX_DEPTH;
    if (!piece || this.hasFailed) return;
    const { exits } = this;
    this.exits = new Map();
    this.running.push(piece);
    this.inferPiece(piece);
    this.solver.retryWaiting();
    this.running.pop();

    this.exits = exits;
  }

  /** Undefined for the result of the body, of a closure or of a jump, and for a closure's parameters. */
  private pieceOf(node: Node): Node | undefined {
    for (let inner = node, outer = node.parent; ; inner = outer, outer = outer.parent) {
      if (!outer) return inner.kind === "Param" ? inner : undefined;
      if (outer.kind === "ClosureExpr" || outer.kind === "ReturnExpr" || outer.kind === "BreakExpr") return undefined;
      if (outer.kind === "LetStatement" || outer.kind === "LetExpr") return outer;
      if (outer.kind === "ExprStatement" && outer.semicolon) return outer;
      if (outer.kind === "MatchExpr" && inner === outer.scrutinee) return outer;
      if (outer.kind === "Arm" && inner === outer.pattern) return outer.parent;
      if (outer.kind === "ForExpr" && inner !== outer.body) return outer;
    }
  }

  private inferPiece(piece: Node): void {
    switch (piece.kind) {
      case "Param": {
        const type = this.declared.params[this.body.params.indexOf(piece)];
        inferPattern(this, piece.pattern, this.solver.normalize(type ?? UNKNOWN));
        break;
      }
      case "LetStatement":
        inferLet(this, piece);
        break;
      case "ExprStatement":
        this.infer(piece.expr);
        break;
      case "LetExpr":
        this.infer(piece);
        break;
      case "MatchExpr": {
        const type = this.infer(piece.scrutinee);
        for (const { pattern } of piece.arms) inferPattern(this, pattern, type);
        break;
      }
      case "ForExpr":
        inferPattern(this, piece.pattern, itemOf(this, this.infer(piece.iterable)));
        break;
      default:
    }
  }
}
