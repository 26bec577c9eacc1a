/**
 * The types in one body, inferred in source order as rustc does. The aim is narrower than rustc's: never to give a wrong
 * type, and to say "unknown" as seldom as is simple. Type errors are not looked for.
 */

import type { Body, NamedNode, Resolution } from "../body/body";
import { UNRESOLVED } from "../body/resolutions";
import type { Scope } from "../names/scope";
import type { Expr, IdentPattern, Pattern } from "../syntax";
import { Solver } from "../types/solver";
import { type Ty, UNKNOWN, withoutOpaqueTypes } from "../types/ty";
import { inferReturning } from "./calls";
import type { DeclaredTypes, Inference } from "./context";
import { ExpressionInference } from "./expressions";
import { finishResolution, resolveConstructor, resolveValue } from "./paths";
import { inferPattern } from "./patterns";
import { PiecewiseInference } from "./piecewise";

export type Typing = Pick<Body, "typeOf" | "typeOfBinding" | "resolutionOf">;

export class BodyTypes implements Typing {
  private readonly declared: DeclaredTypes;
  private readonly piecewise: PiecewiseInference;
  private whole: Inference | undefined;

  constructor(
    private readonly body: Body,
    private readonly scope: Scope,
    { params, result }: DeclaredTypes,
  ) {
    this.declared = { params, result: withoutOpaqueTypes(result) };
    this.piecewise = new PiecewiseInference(body, new Solver(scope), this.declared);
  }

  typeOf(node: Expr | Pattern): Ty {
    const { solver, types } = this.knowing(node);
    return solver.finish(types.get(node) ?? UNKNOWN);
  }

  typeOfBinding(node: IdentPattern): Ty {
    const { solver, bindings } = this.knowing(node);
    return solver.finish(bindings.get(node) ?? UNKNOWN);
  }

  resolutionOf(node: NamedNode): Resolution {
    const inference = this.knowing(node);
    return finishResolution(inference, inference.resolutions.get(node) ?? UNRESOLVED);
  }

  private knowing(node: Expr | Pattern): Inference {
    if (!this.whole && this.piecewise.settles(node)) return this.piecewise;
    this.whole ??= this.inferWhole();
    return this.whole;
  }

  private inferWhole(): Inference {
    const { body, declared } = this;
    const solver = new Solver(this.scope);
    const inference = new ExpressionInference(body, solver);
    for (const [index, { pattern }] of inference.active(body.params).entries()) {
      inferPattern(inference, pattern, solver.normalize(declared.params[index] ?? UNKNOWN));
    }
    const result = solver.normalize(declared.result);
    solver.unify(result, inferReturning(inference, body.root, result));
    // Text that did not parse may have settled any number.
    solver.conclude(!body.nodes.some((node) => node.kind === "ErrorExpr" || ("damaged" in node && node.damaged)));
    return inference;
  }
}

/** Knows no type, but still what the path of a pattern means. */
export class NoTypes implements Typing {
  private readonly inference: Inference;

  constructor(body: Body, scope: Scope) {
    this.inference = new ExpressionInference(body, new Solver(scope));
  }

  typeOf(): Ty {
    return UNKNOWN;
  }

  typeOfBinding(): Ty {
    return UNKNOWN;
  }

  resolutionOf(node: NamedNode): Resolution {
    const { inference } = this;
    if (node.kind === "PathPattern" || node.kind === "TupleStructPattern") {
      return finishResolution(inference, resolveValue(inference, node.path, node).resolution);
    }
    const def = node.kind === "StructPattern" ? resolveConstructor(inference, node.path, node)?.variant : undefined;
    return def ? { kind: "variant", def } : UNRESOLVED;
  }
}
