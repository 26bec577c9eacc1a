import type { FieldExpr, MethodCallExpr, Node } from "../body/nodes";
import type { ExternCrateDef, ImportDef } from "../names/defs";
import type { Scope } from "../names/scope";
import type { Condition } from "../project/conditions";
import type { Path } from "../syntax";

/** What a path has to name where it stands. That decides its namespace, and the error that rustc gives if it is not there. */
export type PathRole =
  | "type"
  /** A lone name among generic arguments, which may be a type or a constant. */
  | "argument"
  | "trait"
  | "value"
  /** Before braces, in an expression or a pattern. */
  | "struct"
  | "pattern"
  | "macro"
  | "derive"
  | "attribute";

/** Where a name is used. Spans are relative to the item's anchor. */
export interface UseSite {
  readonly scope: Scope;
  /** The configurations that compile it, as far as the item and the code around it tell. */
  readonly presence: Condition;
  /** In a body, the node that it belongs to. */
  readonly node?: Node;
}

export interface PathReference extends UseSite {
  readonly kind: "path";
  readonly role: PathRole;
  readonly path: Path;
  /** The configurations in which a variable has its name. */
  readonly whenVariable?: Condition;
}

export type Reference =
  | PathReference
  | (UseSite & { readonly kind: "import"; readonly imported: ImportDef })
  | (UseSite & { readonly kind: "extern-crate"; readonly def: ExternCrateDef })
  | (UseSite & { readonly kind: "member"; readonly node: MethodCallExpr | FieldExpr });
