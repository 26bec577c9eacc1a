/**
 * Infers the types in one body, in source order as rustc does. The aim is narrower than rustc's: never to give a wrong
 * type, and to answer "unknown" as seldom as simple rules allow. Type errors are not reported.
 */

import type { Expr, IdentPattern, Pattern } from "../body/nodes";
import type { NamedNode, Resolution } from "../body/resolutions";
import { UNRESOLVED } from "../body/resolutions";
import type { ResolvedBody } from "../body/resolved-body";
import type { VariantDef } from "../names/defs";
import { shortcuts } from "../support/shortcuts";
import { Solver } from "../types/solver";
import { type Ty, UNKNOWN, withoutOpaqueTypes } from "../types/ty";
import { inferReturning } from "./calls";
import type { DeclaredTypes, Inference } from "./context";
import { ExpressionInference } from "./expressions";
import { finishResolution, resolveConstructor } from "./paths";
import { inferPattern } from "./patterns";
import { PiecewiseInference } from "./piecewise";

export class BodyTypes {
  private readonly variants = new Map<NamedNode, VariantDef>();
  private piecewise: PiecewiseInference | undefined;
  private whole: Inference | undefined;

  constructor(
    private readonly body: ResolvedBody,
    private readonly declared: DeclaredTypes,
  ) {}

  typeOf(node: Expr | Pattern): Ty {
    const { solver, types } = this.knowing(node);
    return solver.finish(types.get(node) ?? UNKNOWN);
  }

  typeOfBinding(node: IdentPattern): Ty {
    const { solver, bindings } = this.knowing(node);
    return solver.finish(bindings.get(node) ?? UNKNOWN);
  }

  resolutionOf(node: NamedNode): Resolution {
    const variant = this.variants.get(node) ?? (shortcuts.enabled && !this.whole && this.variantNamedBy(node));
    if (variant) {
      this.variants.set(node, variant);
      return { kind: "variant", def: variant };
    }
    const inference = this.knowing(node);
    return finishResolution(inference, inference.resolutions.get(node) ?? UNRESOLVED);
  }

  /**
   * The variant that `Self::Unit` or `Record { .. }` names does not depend on the matched value, so it needs no
   * inference.
   */
  private variantNamedBy(node: NamedNode): VariantDef | undefined {
    if (
      node.kind !== "PathPattern" &&
      node.kind !== "TupleStructPattern" &&
      node.kind !== "StructPattern" &&
      node.kind !== "StructExpr"
    )
      return undefined;
    const inference = new ExpressionInference(this.body, new Solver(this.body.scope));
    const variant = resolveConstructor(inference, node.path, node)?.variant;
    const shape = node.kind === "PathPattern" ? "unit" : "tuple";
    return node.kind === "StructPattern" ||
      node.kind === "StructExpr" ||
      (variant?.shape === shape && variant.adt.form === "enum")
      ? variant
      : undefined;
  }

  private knowing(node: Expr | Pattern): Inference {
    if (shortcuts.enabled && !this.whole) {
      this.piecewise ??= new PiecewiseInference(this.body, new Solver(this.body.scope), this.declared);
      if (this.piecewise.settles(node)) return this.piecewise;
    }
    this.whole ??= this.inferWhole();
    return this.whole;
  }

  private inferWhole(): Inference {
    const { body, declared } = this;
    const solver = new Solver(body.scope);
    const inference = new ExpressionInference(body, solver);
    for (const param of body.params) inferPattern(inference, param.pattern, solver.normalize(declared.ofParam(param)));
    const result = solver.normalize(withoutOpaqueTypes(declared.ofResult()));
    solver.unify(result, inferReturning(inference, undefined, body.root, result));
    // Text that did not parse may have fixed the type of any number, so a damaged body gets no default types.
    solver.conclude(!body.isDamaged);
    return inference;
  }
}
