import type { ItemDef } from "../names/defs";
import { type Rewriter, rewriterOfCode } from "../names/procedural";
import { type BlockScope, ownerOf, type Scope } from "../names/scope";
import type { LoweredBody } from "./lowered-body";
import type { Expr, IdentPattern, Node, NodeOf, Param } from "./nodes";
import { type NamedNode, type Resolution, resolveIdent, resolvePathByName } from "./resolutions";

/**
 * A lowered body with what its names mean, as far as that takes no types. Names are resolved when they are first asked
 * for, and the query that is running then learns what they depend on. So each query makes one of these for itself.
 */
export class ResolvedBody {
  readonly scope: Scope;
  /** The function or constant; for an array length or a discriminant, the item that it is written in. */
  readonly owner: ItemDef;
  readonly params: readonly Param[];
  readonly root: Expr;
  readonly nodes: readonly Node[];
  readonly isDamaged: boolean;
  readonly limitsReached: LoweredBody["limitsReached"];
  readonly blockScopes: readonly BlockScope[];
  private readonly idents = new Map<IdentPattern, Resolution>();

  constructor(readonly lowered: LoweredBody) {
    this.scope = lowered.scope;
    this.owner = ownerOf(lowered.scope);
    this.params = lowered.params;
    this.root = lowered.root;
    this.nodes = lowered.nodes;
    this.isDamaged = lowered.isDamaged;
    this.limitsReached = lowered.limitsReached;
    this.blockScopes = lowered.blockScopes;
  }

  nodesOf<K extends Node["kind"]>(kind: K): readonly NodeOf<K>[] {
    return this.lowered.nodesOf(kind);
  }

  /** A procedural macro on the node or around it, which may have rewritten it. */
  rewriterOf(node: Node): Rewriter | undefined {
    return rewriterOfCode(this.scope, node.surroundings.attributes);
  }

  /** What a lone name, or a value's path through modules, stands for; undefined where that would take inference. */
  resolutionByName(node: NamedNode): Resolution | undefined {
    if (node.kind !== "IdentPattern") return resolvePathByName(node);
    const resolution = this.idents.get(node) ?? resolveIdent(node);
    this.idents.set(node, resolution);
    return resolution;
  }
}
