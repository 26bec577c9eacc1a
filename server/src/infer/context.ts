import type { Expr, IdentPattern, JumpTarget, Node, Param, Pattern } from "../body/nodes";
import type { NamedNode, Resolution } from "../body/resolutions";
import type { ResolvedBody } from "../body/resolved-body";
import type { TypeRef } from "../syntax";
import { Lowering } from "../types/lower";
import type { Solver } from "../types/solver";
import { type Ty, UNKNOWN } from "../types/ty";
import type { Merge } from "./coercion";

/**
 * The type that the surrounding code expects. It guides closures, literals and coercions, but binds nothing by itself.
 */
export interface Expectation {
  readonly type: Ty;
  /** Set for the operand of `as`, where only a literal takes on the expected type. */
  readonly isCast?: boolean;
}

/** The types in a body's signature. Each is lowered on demand, since that may mean reading another crate. */
export interface DeclaredTypes {
  ofParam(param: Param): Ty;
  ofResult(): Ty;
}

/** The state of inferring one body. */
export abstract class Inference {
  readonly types = new Map<Expr | Pattern, Ty>();
  readonly bindings = new Map<IdentPattern, Ty>();
  readonly resolutions = new Map<NamedNode, Resolution>();
  /**
   * The types that jumps have passed to each target around the current expression. The key `undefined` is the body
   * itself.
   */
  exits = new Map<JumpTarget | undefined, Merge>();

  constructor(
    readonly body: ResolvedBody,
    readonly solver: Solver,
  ) {}

  /** Gives an expression's type before any coercion. */
  abstract infer(expr: Expr, expected?: Expectation): Ty;

  /** Infers an expression that has to fit a type. */
  abstract check(expr: Expr, type: Ty): void;

  /** Infers an arm's pattern, which is matched against a type. */
  abstract checkArm(pattern: Pattern, type: Ty): void;

  bind(binding: IdentPattern, type: Ty): void {
    this.bindings.set(binding, type);
  }

  typeOfVariable(binding: IdentPattern, _at: Node): Ty {
    return this.bindings.get(binding) ?? UNKNOWN;
  }

  /**
   * Whether inferring this code may be deferred until its type is asked for, since it cannot affect the types around
   * it.
   */
  canPutOff(_code: Node): boolean {
    return false;
  }

  exitTo(target: JumpTarget | undefined): Merge | undefined {
    return this.exits.get(target);
  }

  loweringAt(node: Node): Lowering {
    return new Lowering(node.surroundings.scope, {
      hole: () => this.solver.fresh(),
      assumption: node.surroundings.assumption,
    });
  }

  lower(syntax: TypeRef, at: Node): Ty {
    return this.solver.normalize(this.loweringAt(at).type(syntax));
  }

  /** Infers code that jumps can leave, and returns the merged type of all its results. */
  leaving(target: JumpTarget | undefined, values: Merge, infer: () => void): Ty {
    this.exits.set(target, values);
    infer();
    this.exits.delete(target);
    return values.result();
  }
}
