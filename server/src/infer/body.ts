import type { LoweredBody } from "../body/lowered-body";
import type { Expr, IdentPattern, Pattern } from "../body/nodes";
import type { NamedNode, Resolution } from "../body/resolutions";
import { ResolvedBody } from "../body/resolved-body";
import type { Ty } from "../types/ty";
import { BodyTypes } from "./body-types";
import type { DeclaredTypes } from "./context";

/**
 * A lowered body with its types. Walking it is cheap; the first call of `typeOf` or `resolutionOf` may infer the whole
 * body, so a check should first look for its kind of node.
 */
export class Body extends ResolvedBody {
  /** For `perBody`. */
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

  /** The declared type of what the body yields; for an `async fn`, as written. */
  resultType(): Ty {
    return this.declared.ofResult();
  }

  private get types(): BodyTypes {
    this.inferred ??= new BodyTypes(this, this.declared);
    return this.inferred;
  }
}
