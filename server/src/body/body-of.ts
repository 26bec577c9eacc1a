import { BodyTypes, NoTypes, type Typing } from "../infer/body-types";
import type { DeclaredTypes } from "../infer/context";
import type { ConstDef, FunctionDef, ItemDef, VariantDef } from "../names/defs";
import { rewriterAmong, rewriterOf } from "../names/procedural";
import { resolvePathStart } from "../names/resolve";
import { type BlockScope, ownerOf, type Scope } from "../names/scope";
import type { ActiveAttribute } from "../project/cfg";
import type { Condition } from "../project/conditions";
import { query } from "../query/database";
import type { Expr, IdentPattern, MacroExpr, MacroPattern, Node, Param, PathExpr, Pattern } from "../syntax";
import { constType, discriminantType, signatureOf } from "../types/signatures";
import type { Ty } from "../types/ty";
import type { Body, NamedNode, NodeOf, Resolution } from "./body";
import { BodyTree } from "./body-tree";
import { Locals } from "./locals";
import { hasCapital, resolutionOfIdent, resolutionOfTarget, UNRESOLVED } from "./resolutions";

type Owner = FunctionDef | ConstDef;

/** A query about a body, whose memos go when the body's file is released. */
export function bodyQuery<K extends ItemDef, T>(label: string, compute: (def: K) => T): (def: K) => T {
  const queries = new WeakMap<object, (def: K) => T>();
  return (def) => {
    const { bodyCache } = def.anchor.file;
    const ask = queries.get(bodyCache) ?? query(label, compute);
    queries.set(bodyCache, ask);
    return ask(def);
  };
}

/** The same object until the item's text changes, which is what spares the other bodies of an edited file. */
const syntaxOf = bodyQuery("body syntax", ({ item, anchor }: Owner): Expr | undefined =>
  item.body !== "deferred" ? item.body : anchor.key === undefined ? undefined : anchor.file.body(anchor.key),
);

/**
 * A body works out its types when they are first asked for, and the query that is running then is the one that learns
 * what they depend on. So a body is not shared between queries: each makes its own.
 */
export function bodyOf(def: Owner): Body | undefined {
  const root = syntaxOf(def);
  if (!root) return undefined;
  if (def.kind === "const")
    return new LazyBody(new BodyTree(def, [], root), () => ({ params: [], result: constType(def) }));
  return new LazyBody(new BodyTree(def, def.item.params, root), () => {
    const { params, written } = signatureOf(def);
    return { params, result: written };
  });
}

export function discriminantBody({ adt, syntax }: VariantDef): Body | undefined {
  const attributes = syntax.attributes?.filter(({ name }) => /^(allow|expect|warn|deny|forbid)$/.test(name));
  const root =
    syntax.discriminant && (attributes?.length ? { ...syntax.discriminant, attributes } : syntax.discriminant);
  return root && new LazyBody(new BodyTree(adt, [], root), () => ({ params: [], result: discriminantType(adt) }));
}

/** An array's length or a `const` argument. */
export function anonymousBody(expr: Expr, scope: Scope, type: Ty): Body {
  return new LazyBody(new BodyTree(scope, [], expr), () => ({ params: [], result: type }));
}

class LazyBody implements Body {
  readonly owner: ItemDef;
  readonly nodes: readonly Node[];
  readonly limitsReached: Body["limitsReached"];
  readonly blockScopes: readonly BlockScope[];
  readonly derived = new Map<object, unknown>();
  readonly params: readonly Param[];
  readonly root: Expr;
  private readonly idents = new Map<IdentPattern, Resolution>();
  private resolvedLocals: Locals | undefined;
  private untyped: Body | undefined;
  private inferred: Typing | undefined;

  /** With `typed`, this is the same body without its types. */
  constructor(
    private readonly tree: BodyTree,
    private readonly declaredTypes: () => DeclaredTypes,
    private readonly typed?: LazyBody,
  ) {
    this.owner = ownerOf(tree.scope);
    this.params = tree.params;
    this.root = tree.root;
    this.nodes = tree.nodes;
    this.limitsReached = tree.macros.limitsReached;
    this.blockScopes = tree.blockScopes;
  }

  nodesOf<K extends Node["kind"]>(kind: K): readonly NodeOf<K>[] {
    return (this.tree.byKind.get(kind) ?? []) as NodeOf<K>[];
  }

  parentOf(node: Node): Node | undefined {
    return this.tree.parentOf(node);
  }

  expansionOf(node: MacroExpr): Expr | undefined;
  expansionOf(node: MacroPattern): Pattern | undefined;
  expansionOf(node: Node): Node | undefined {
    return this.tree.macros.expansionOf(node);
  }

  standardMacroOf(node: MacroExpr): string | undefined {
    return this.tree.macros.standard.get(node);
  }

  attributesOf(node: Node): readonly ActiveAttribute[] {
    return this.tree.attributesOf(node);
  }

  attributesAround(node: Node): readonly ActiveAttribute[] {
    return this.tree.around(node).attributes;
  }

  conditionOf(node: Node): Condition {
    return this.tree.conditionOf(node);
  }

  assumptionAt(node: Node): Condition {
    return this.tree.around(node).assumption;
  }

  scopeAt(node: Node): Scope {
    return this.tree.around(node).scope;
  }

  rewriterOf(node: Node): string | undefined {
    return rewriterOf(this.tree.scope) ?? rewriterAmong(this.attributesAround(node));
  }

  localOf(node: PathExpr): IdentPattern | undefined {
    const local = this.locals.uses.get(node);
    return local === "unknown" ? undefined : local;
  }

  variablesPassedTo(node: MacroExpr): readonly IdentPattern[] {
    return this.locals.passedTo.get(node) ?? [];
  }

  resolutionOf(node: NamedNode): Resolution {
    return this.resolutionByName(node) ?? this.types.resolutionOf(node);
  }

  resolutionByName(node: NamedNode): Resolution | undefined {
    if (node.kind === "IdentPattern") {
      const resolution = this.idents.get(node) ?? resolutionOfIdent(node, this.tree.around(node));
      this.idents.set(node, resolution);
      return resolution;
    }
    if (node.kind === "MethodCallExpr" || node.kind === "StructExpr" || node.kind === "StructPattern") return undefined;
    if (node.path.qualifier) return undefined;
    const local = node.kind === "PathExpr" && node.path.segments.length === 1 ? this.locals.uses.get(node) : undefined;
    if (local) return local === "unknown" ? UNRESOLVED : { kind: "local", binding: local };
    const { scope, assumption } = this.tree.around(node);
    const { target, length } = resolvePathStart(scope, node.path, "value", assumption);
    const isWhole = target && target.kind !== "unknown" && length === node.path.segments.length;
    return isWhole ? resolutionOfTarget(target) : undefined;
  }

  typeOf(node: Expr | Pattern): Ty {
    return this.types.typeOf(node);
  }

  typeOfBinding(node: IdentPattern): Ty {
    return this.types.typeOfBinding(node);
  }

  withoutTypes(): Body {
    this.untyped ??= new LazyBody(this.tree, this.declaredTypes, this);
    return this.untyped;
  }

  resultType(): Ty {
    return this.declaredTypes().result;
  }

  private get locals(): Locals {
    // A name without a capital that turns out to be a constant has the scrutinee's type all the same.
    const isBinding = (pattern: IdentPattern): boolean =>
      !hasCapital(pattern.name.text) || this.resolutionOf(pattern).kind === "binding";
    this.resolvedLocals ??= this.typed?.locals ?? new Locals(this.tree, isBinding);
    return this.resolvedLocals;
  }

  private get types(): Typing {
    this.inferred ??= this.typed
      ? new NoTypes(this, this.tree.scope)
      : new BodyTypes(this, this.tree.scope, this.declaredTypes());
    return this.inferred;
  }
}
