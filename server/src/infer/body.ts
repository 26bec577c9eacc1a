import type { LoweredBody } from "../body/lowered-body";
import type { Expr, IdentPattern, Pattern } from "../body/nodes";
import type { NamedNode, Resolution } from "../body/resolutions";
import { ResolvedBody } from "../body/resolved-body";
import type { Ty } from "../types/ty";
import { BodyTypes } from "./body-types";
import type { DeclaredTypes } from "./context";

/**
 * A lowered body with its types. Walking it is cheap, but the first call of `typeOf` or `resolutionOf` may infer the
 * whole body, so a check should first find out whether the body has its kind of node.
 */
export class Body extends ResolvedBody {
  /** The results that `perBody` has cached for this body. */
  readonly derived = new Map<object, unknown>();
  private inferred: BodyTypes | undefined;

  constructor(
    lowered: LoweredBody,
    private readonly declared: DeclaredTypes,
  ) {
    super(lowered);
  }

  resolutionOf(node: NamedNode): Resolution {
    return this.resolutionByName(node) ?? this.types.resolutionOf(node);
  }

  /**
   * An expression's type before any coercion. For a pattern, the type of the place that it is matched against, before
   * references are peeled. Where a scrutinee's type is unknown, so are those of its patterns.
   */
  typeOf(node: Expr | Pattern): Ty {
    return this.types.typeOf(node);
  }

  /** The type of the variable that a binding introduces. */
  typeOfBinding(node: IdentPattern): Ty {
    return this.types.typeOfBinding(node);
  }

  /** The declared type of the body's result. For an `async fn` this is the written type, and not the future. */
  resultType(): Ty {
    return this.declared.ofResult();
  }

  private get types(): BodyTypes {
    this.inferred ??= new BodyTypes(this, this.declared);
    return this.inferred;
  }
}

/**
 * Memoises a function of a body. The result is stored on the body and not in a `WeakMap`, whose entries survive minor
 * garbage collections and would move every short-lived body into the old generation.
 */
export function perBody<T>(compute: (body: Body) => T): (body: Body) => T {
  return (body) => {
    if (!body.derived.has(compute)) body.derived.set(compute, compute(body));
    return body.derived.get(compute) as T;
  };
}
