/**
 * Infers only the parts of a body that affect the type that is asked for.
 *
 * Those are the piece around the node, and the declarations of the variables that it uses. Inside a piece, statements
 * are deferred, and so are arguments and arms' patterns whose types are already known. Where a declaration leaves a
 * type open, the uses of that variable are inferred in source order. So `match self.kind` costs one field lookup,
 * however long its function is.
 */

import type { Expr, IdentPattern, JumpTarget, Node, Pattern } from "../body/nodes";
import type { ResolvedBody } from "../body/resolved-body";
import type { Solver } from "../types/solver";
import { BOOL, type Ty, UNKNOWN, withoutOpaqueTypes } from "../types/ty";
import { Merge } from "./coercion";
import type { DeclaredTypes, Expectation } from "./context";
import { inferMatchHead, inferStatement, itemOf } from "./control-flow";
import { ExpressionInference } from "./expressions";
import { OpenVariables } from "./open-variables";
import { inferPattern } from "./patterns";
import { mayEndBlock, type Piece, Pieces } from "./pieces";

/**
 * A variable's declaration may use other variables. If the chain is longer than this, the whole body is inferred
 * instead.
 */
const MAX_DEPTH = 16;

export class PiecewiseInference extends ExpressionInference {
  private readonly pieces: Pieces;
  private readonly running: Node[] = [];
  /** The deferred nodes, each with the function that infers it. */
  private readonly putOff = new Map<Node, () => void>();
  private open: OpenVariables | undefined;
  /**
   * Set if a value with an open type is returned or discarded, where it may meet values that have not been inferred.
   */
  private hasLooseEnd = false;
  /** Set if a piece needed information that could not be supplied. No result can be trusted after that. */
  private hasFailed = false;

  constructor(
    body: ResolvedBody,
    solver: Solver,
    private readonly declared: DeclaredTypes,
  ) {
    super(body, solver);
    this.pieces = new Pieces(body);
  }

  /** Infers what the node needs, and returns whether its type and resolution are then final. */
  settles(node: Expr | Pattern): boolean {
    if (!this.types.has(node)) this.reach(node);
    while (!this.hasFailed && !this.isSettled(node)) {
      const use = this.open?.takeUse();
      if (use) this.reach(use);
      else if (this.hasLooseEnd || !this.types.has(node)) return false;
      else {
        this.solver.conclude(!this.body.isDamaged);
        break;
      }
    }
    return !this.hasFailed;
  }

  override infer(expr: Expr, expected?: Expectation): Ty {
    const type = this.types.get(expr) ?? super.infer(expr, expected);
    if (expr.kind === "ReturnExpr" && !expr.target && expr.value) this.passOn(expr.value);
    return type;
  }

  override check(expr: Expr, type: Ty): void {
    if (this.types.has(expr) || !this.solver.isSettled(type) || !this.canPutOff(expr)) super.check(expr, type);
    else this.putOff.set(expr, () => super.check(expr, type));
  }

  /**
   * Defers a pattern whose type is known, because the field types of all the variants in a match may be in many files.
   */
  override checkArm(pattern: Pattern, type: Ty): void {
    if (this.types.has(pattern) || !this.solver.isSettled(type)) super.checkArm(pattern, type);
    else this.putOff.set(pattern, () => super.checkArm(pattern, type));
  }

  override canPutOff(code: Node): boolean {
    return !this.pieces.jumpsOut(code) && !this.open?.areUsedIn(code) && !mayEndBlock(code);
  }

  override exitTo(target: JumpTarget | undefined): Merge | undefined {
    return target ? super.exitTo(target) : new Merge(this.solver, this.resultType());
  }

  /** A binding may be bound twice, because the head of a `match` may be inferred again with the whole `match`. */
  override bind(binding: IdentPattern, type: Ty): void {
    const earlier = this.bindings.get(binding);
    if (earlier) this.solver.unify(earlier, type);
    else super.bind(binding, type);
    if (earlier || this.solver.isSettled(type)) return;
    this.open ??= new OpenVariables(this.body, (each) => this.solver.isSettled(this.bindings.get(each) ?? UNKNOWN));
    if (!this.open.add(binding)) this.hasFailed = true;
  }

  override typeOfVariable(binding: IdentPattern, at: Node): Ty {
    if (!this.types.has(binding)) this.reach(binding);
    const type = super.typeOfVariable(binding, at);
    this.hasFailed ||= !this.types.has(binding);
    while (!this.hasFailed && !this.solver.isSettled(type)) {
      const use = this.open?.takeUse(at);
      if (!use) break;
      this.reach(use);
    }
    return this.hasFailed ? UNKNOWN : type;
  }

  private isSettled(node: Expr | Pattern): boolean {
    const type = this.types.get(node);
    const resolution = "path" in node || node.kind === "MethodCallExpr" ? this.resolutions.get(node) : undefined;
    const self = resolution && "self" in resolution ? resolution.self : undefined;
    return !!type && this.solver.isSettled(type) && (!self || this.solver.isSettled(self));
  }

  /** Infers the piece around the node, and then the deferred code that contains the node. */
  private reach(node: Expr | Pattern): void {
    for (let last: Node | undefined; !this.hasFailed && !this.types.has(node); ) {
      const piece = this.pieces.around(node);
      let outer: Node | undefined = node;
      while (outer && outer !== piece?.node && !this.putOff.has(outer)) outer = outer.parent;
      const waiting = outer && outer !== piece?.node ? this.putOff.get(outer) : undefined;
      if (outer && waiting) {
        this.putOff.delete(outer);
        this.run(outer, waiting);
      } else if (piece && piece.node !== last && !this.running.includes(piece.node)) {
        last = piece.node;
        this.run(piece.node, () => this.inferPiece(piece));
      } else return;
    }
  }

  private run(code: Node, infer: () => void): void {
    this.hasFailed ||= this.running.length > MAX_DEPTH;
    if (this.hasFailed) return;
    const { exits } = this;
    this.exits = new Map();
    this.running.push(code);
    infer();
    this.solver.retryWaiting();
    this.running.pop();
    this.exits = exits;
  }

  private inferPiece({ role, node }: Piece): void {
    switch (role) {
      case "parameter":
        inferPattern(this, node.pattern, this.solver.normalize(this.declared.ofParam(node)));
        break;
      case "statement":
        inferStatement(this, node);
        break;
      case "head":
        if (node.kind === "ForExpr") inferPattern(this, node.pattern, itemOf(this, this.infer(node.iterable)));
        else inferMatchHead(this, node);
        break;
      case "condition":
        super.check(node, BOOL);
        break;
      default: {
        const type = role === "returned" ? this.resultType() : undefined;
        new Merge(this.solver, type).add(this.infer(node, type && { type }));
        this.passOn(node);
      }
    }
  }

  private resultType(): Ty {
    return this.solver.normalize(withoutOpaqueTypes(this.declared.ofResult()));
  }

  private passOn(value: Expr): void {
    this.hasLooseEnd ||= !this.solver.isSettled(this.types.get(value) ?? UNKNOWN);
  }
}
