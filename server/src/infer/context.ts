import type { Body, NamedNode, Resolution } from "../body/body";
import type { Expr, IdentPattern, Node, Pattern, TypeRef } from "../syntax";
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

/** A loop or labelled block that `break` can leave. */
export interface Exit {
  readonly label: string | undefined;
  readonly generated: number | undefined;
  readonly isLoop: boolean;
  readonly values: Merge;
}

/** The types in a body's signature. */
export interface DeclaredTypes {
  readonly params: readonly Ty[];
  readonly result: Ty;
}

/** The state of inferring one body. */
export abstract class Inference {
  readonly types = new Map<Expr | Pattern, Ty>();
  readonly bindings = new Map<IdentPattern, Ty>();
  readonly resolutions = new Map<NamedNode, Resolution>();
  exits: Exit[] = [];
  /** What `return` yields to: the body, or the innermost closure or `async` block. */
  returns: Merge | undefined;

  constructor(
    readonly body: Body,
    readonly solver: Solver,
  ) {}

  /** Gives an expression's type before any coercion. */
  abstract infer(expr: Expr, expected?: Expectation): Ty;

  /** Infers an expression that has to fit a type. */
  abstract check(expr: Expr, type: Ty): void;

  bind(binding: IdentPattern, type: Ty): void {
    this.bindings.set(binding, type);
  }

  typeOfVariable(binding: IdentPattern): Ty {
    return this.bindings.get(binding) ?? UNKNOWN;
  }

  loweringAt(node: Node): Lowering {
    return new Lowering(this.body.scopeAt(node), {
      hole: () => this.solver.fresh(),
      assumption: this.body.assumptionAt(node),
    });
  }

  lower(syntax: TypeRef, at: Node): Ty {
    return this.solver.normalize(this.loweringAt(at).type(syntax));
  }

  isActive(node: Node): boolean {
    return this.body.conditionOf(node) !== false;
  }

  active<N extends Node>(nodes: readonly N[]): readonly N[] {
    return nodes.some((node) => node.attributes) ? nodes.filter((node) => this.isActive(node)) : nodes;
  }
}
