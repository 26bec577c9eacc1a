import type { Expr, IdentPattern, JumpTarget, Node, Param, Pattern } from "../body/nodes";
import type { NamedNode, Resolution } from "../body/resolutions";
import type { ResolvedBody } from "../body/resolved-body";
import type { TypeRef } from "../syntax";
import { Lowering } from "../types/lower";
import type { Solver } from "../types/solver";
import { type Ty, UNKNOWN } from "../types/ty";
import type { Merge } from "./coercion";

/** What the surrounding code hopes for. It guides closures, literals and coercions, and binds nothing by itself. */
export interface Expectation {
  readonly type: Ty;
  /** The operand of `as`: only a literal takes the type. */
  readonly isCast?: boolean;
}

/** The types in a body's signature. Each may take reading another crate, so it is lowered when it is asked for. */
export interface DeclaredTypes {
  ofParam(param: Param): Ty;
  ofResult(): Ty;
}

/** The state of inferring one body. */
export abstract class Inference {
  readonly types = new Map<Expr | Pattern, Ty>();
  readonly bindings = new Map<IdentPattern, Ty>();
  readonly resolutions = new Map<NamedNode, Resolution>();
  /** What the jumps to each target around the current expression have yielded. The body itself is `undefined`. */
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

  /** Whether code that has no say in the type of what is around it may be left until it is asked about. */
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

  /** Infers code that jumps can leave, and gives the type of all that it yields. */
  leaving(target: JumpTarget | undefined, values: Merge, infer: () => void): Ty {
    this.exits.set(target, values);
    infer();
    this.exits.delete(target);
    return values.result();
  }
}
