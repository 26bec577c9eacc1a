import type { ConstDef, Def, FunctionDef, ItemDef, VariantDef } from "../names/defs";
import type { BlockScope, Scope } from "../names/scope";
import type { ActiveAttribute } from "../project/cfg";
import type { Condition } from "../project/conditions";
import type { Limit } from "../support/limits";
import type {
  Expr,
  IdentPattern,
  MacroExpr,
  MacroPattern,
  MethodCallExpr,
  Node,
  Param,
  PathExpr,
  PathPattern,
  Pattern,
  StructExpr,
  StructPattern,
  TupleStructPattern,
} from "../syntax";
import type { Ty } from "../types/ty";

/**
 * The code of one function or constant, with macros expanded and `cfg` applied. Walking it is cheap; the first call of
 * `typeOf`, `resultType` or `resolutionOf` may infer the whole body, so a check should first look for its kind of node.
 */
export interface Body {
  /** The function or constant; for an array length or a discriminant, the item that it is written in. */
  readonly owner: ItemDef;
  readonly params: readonly Param[];
  readonly root: Expr;
  /** Each parent before its children, in source order. Expansions are in; nested items and false `cfg`s are not. */
  readonly nodes: readonly Node[];
  /** Macro calls that were left unexpanded at a limit. */
  readonly limitsReached: readonly { readonly node: Node; readonly limit: Limit }[];
  /** The blocks that declare items. */
  readonly blockScopes: readonly BlockScope[];
  /** For `perBody`. */
  readonly derived: Map<object, unknown>;

  nodesOf<K extends Node["kind"]>(kind: K): readonly NodeOf<K>[];
  /** The parent of an expansion is its macro call. */
  parentOf(node: Node): Node | undefined;

  /**
   * What a macro call stands for; undefined if that is unknown. Nodes that came from the call's input have their true
   * spans; the others are marked `generated` and have the span of the call. `matches!` is a generated match with two
   * arms, `vec!` an array, and the other standard macros a generated tuple of their arguments.
   */
  expansionOf(node: MacroExpr): Expr | undefined;
  expansionOf(node: MacroPattern): Pattern | undefined;
  /** The name of the standard macro that is called, such as `panic`. */
  standardMacroOf(node: MacroExpr): string | undefined;

  attributesOf(node: Node): readonly ActiveAttribute[];
  /** The node's attributes and those of all that is around it in the body, outermost first. */
  attributesAround(node: Node): readonly ActiveAttribute[];
  /** The node's own `cfg`. The children listed in the syntax tree include those for which this is false. */
  conditionOf(node: Node): Condition;
  /** All that must hold for the node to be compiled: its `cfg` and that of everything around it. */
  assumptionAt(node: Node): Condition;
  scopeAt(node: Node): Scope;
  /** A procedural macro on the node or around it, which may have rewritten it. */
  rewriterOf(node: Node): string | undefined;

  /** The binding that a name refers to; of several alternatives, the first. Needs no inference. */
  localOf(node: PathExpr): IdentPattern | undefined;
  /** The variables named in the input of a call that was not expanded: it may do anything to them. */
  variablesPassedTo(node: MacroExpr): readonly IdentPattern[];
  resolutionOf(node: NamedNode): Resolution;
  /** The meaning of a lone name, or of a value's path through modules; undefined where it would take inference. */
  resolutionByName(node: NamedNode): Resolution | undefined;
  /**
   * An expression's type before any coercion. For a pattern, the type of the place that it is matched against, before
   * references are peeled. Where a scrutinee's type is unknown, so are those of its patterns.
   */
  typeOf(node: Expr | Pattern): Ty;
  /** The same body, with every type unknown. The paths in its patterns still have their meanings. */
  withoutTypes(): Body;
  /** The type of the variable that a binding introduces. */
  typeOfBinding(node: IdentPattern): Ty;
  /** The declared type of what the body yields; for an `async fn`, as written. */
  resultType(): Ty;
}

export type NodeOf<K extends Node["kind"]> = Narrow<Node, K>;
type Narrow<N, K> = N extends { readonly kind: infer Kinds } ? (K extends Kinds ? N : never) : never;

export type NamedNode =
  PathExpr | StructExpr | MethodCallExpr | IdentPattern | PathPattern | TupleStructPattern | StructPattern;

export type Resolution =
  /** An `IdentPattern` that introduces a variable. */
  | { readonly kind: "binding" }
  | { readonly kind: "local"; readonly binding: IdentPattern }
  /** A variant, or the only variant of a struct or union. */
  | { readonly kind: "variant"; readonly def: VariantDef }
  /** A trait's member is resolved to that of the impl where the impl is known; `self` is the type that it belongs to. */
  | { readonly kind: "const" | "static"; readonly def: ConstDef; readonly self?: Ty }
  | { readonly kind: "function"; readonly def: FunctionDef; readonly self?: Ty }
  | { readonly kind: "const-param" }
  /** Glob imports supply the name as different items. */
  | { readonly kind: "ambiguous"; readonly candidates: readonly Def[] }
  | { readonly kind: "unknown" };
