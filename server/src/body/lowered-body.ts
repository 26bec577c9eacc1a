import type { BlockScope, Scope } from "../names/scope";
import type { Condition } from "../project/conditions";
import type { Limit } from "../support/limits";
import type * as ast from "../syntax";
import { lowerParams } from "./lower-control-flow";
import { ExpressionLowering } from "./lower-expressions";
import type { MacroCallSite } from "./lowering";
import type { Expr, Node, NodeOf, Param } from "./nodes";
import { isVariable } from "./resolutions";
import { forEachChild } from "./walk";

/** The code of one function or constant as a tree of `nodes.ts`. It never changes, so queries can share it. */
export class LoweredBody {
  readonly params: readonly Param[];
  readonly root: Expr;
  /** Each parent before its children, in source order. */
  readonly nodes: readonly Node[];
  /** Some of its text did not parse, and may have meant anything. */
  readonly isDamaged: boolean;
  /** What was left opaque at a limit. */
  readonly limitsReached: readonly { readonly node: Node; readonly limit: Limit }[];
  /** The blocks that declare items. */
  readonly blockScopes: readonly BlockScope[];
  /** The calls that were expanded, and those that could not be. */
  readonly macroCalls: readonly MacroCallSite[];
  /** For each part that this view leaves out, the configurations that have it. */
  readonly switchedOff: readonly Condition[];
  private readonly byKind = new Map<Node["kind"], Node[]>();

  constructor(
    readonly scope: Scope,
    params: readonly ast.Param[],
    root: ast.Expr,
  ) {
    const lowering = new ExpressionLowering(scope, isVariable);
    const top = { surroundings: { scope, assumption: scope.condition, presence: scope.presence, attributes: [] } };
    this.params = lowerParams(lowering, params, top);
    this.root = lowering.expr(root, top);

    this.blockScopes = lowering.blockScopes;
    this.macroCalls = lowering.macroCalls;
    this.switchedOff = lowering.switchedOff;
    this.nodes = this.link();
    const { limits } = lowering.macros;
    this.limitsReached = (limits.size > 0 ? this.nodes : []).flatMap((node) => {
      const limit = limits.get(node.syntax);
      return limit ? [{ node, limit }] : [];
    });
    this.isDamaged =
      this.byKind.has("ErrorExpr") ||
      [...this.nodesOf("BlockExpr"), ...this.nodesOf("MatchExpr")].some(({ damaged }) => damaged);
  }

  nodesOf<K extends Node["kind"]>(kind: K): readonly NodeOf<K>[] {
    return (this.byKind.get(kind) ?? []) as NodeOf<K>[];
  }

  /** Tells each node its parent, and lists it. */
  private link(): Node[] {
    const nodes: Node[] = [];
    const pending: Node[] = [this.root, ...this.params.toReversed()];
    const children: (Node & { parent: Node | undefined })[] = [];
    const collect = (child: Node): void => void children.push(child);
    for (let node = pending.pop(); node; node = pending.pop()) {
      nodes.push(node);
      if (!this.byKind.get(node.kind)?.push(node)) this.byKind.set(node.kind, [node]);
      forEachChild(node, collect);
      for (let child = children.pop(); child; child = children.pop()) {
        child.parent = node;
        pending.push(child);
      }
    }
    return nodes;
  }
}
