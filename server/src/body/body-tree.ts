import { BlockScope, ownerOf, type Scope } from "../names/scope";
import { type ActiveAttribute, activeAttributes, conditionOf } from "../project/cfg";
import { both, type Condition } from "../project/conditions";
import {
  type Attribute,
  type BlockExpr,
  type Expr,
  forEachChild,
  type Item,
  type MacroExpr,
  type Node,
  type Param,
} from "../syntax";
import { BodyMacros } from "./body-macros";

/** What holds for a node because of the nodes around it. Most nodes share their parent's. */
export interface Surroundings {
  readonly scope: Scope;
  readonly assumption: Condition;
  /** Those of the node and of all around it in the body, outermost first. */
  readonly attributes: readonly ActiveAttribute[];
}

const NO_ATTRIBUTES: readonly ActiveAttribute[] = [];

/** A body's syntax with macros expanded and `cfg` applied. It is walked without recursion, since chains run deep. */
export class BodyTree {
  readonly nodes: Node[] = [];
  readonly byKind = new Map<string, Node[]>();
  readonly macros = new BodyMacros();
  readonly blockScopes: BlockScope[] = [];
  /** The expansions of statement macros, whose variables and items belong to the block around the call. */
  readonly spliced = new Set<Node>();
  /** Statement macros that could not be expanded, and so may declare anything. */
  readonly opaqueStatements = new Set<Node>();
  private readonly parents = new Map<Node, Node>();
  private readonly surroundings = new Map<Node, Surroundings>();
  private readonly outermost: Surroundings;

  constructor(
    readonly scope: Scope,
    readonly params: readonly Param[],
    readonly root: Expr,
  ) {
    this.outermost = { scope, assumption: scope.condition, attributes: NO_ATTRIBUTES };
    const pending: Node[] = [root, ...params.toReversed()];
    const children: Node[] = [];
    const collect = (child: Node): void => void children.push(child);
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (this.conditionOf(node) === false) continue;
      this.nodes.push(node);
      const ofKind = this.byKind.get(node.kind);
      if (ofKind) ofKind.push(node);
      else this.byKind.set(node.kind, [node]);
      const around = this.enter(node);
      const expansion =
        node.kind === "MacroExpr" || node.kind === "MacroPattern" ? this.macros.expand(node, around.scope) : undefined;
      if (node.kind === "AssignExpr" && node.pattern) collect(node.pattern);
      if (expansion) collect(expansion);
      else forEachChild(node, collect);
      for (let child = children.pop(); child; child = children.pop()) {
        this.parents.set(child, node);
        if (around !== this.outermost) this.surroundings.set(child, around);
        pending.push(child);
      }
    }
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  around(node: Node): Surroundings {
    return this.surroundings.get(node) ?? this.outermost;
  }

  attributesOf(node: Node): readonly ActiveAttribute[] {
    return node.attributes ? activeAttributes(node.attributes, this.scope.crate.cfg) : NO_ATTRIBUTES;
  }

  conditionOf(node: Node): Condition {
    if (node.kind === "ExprStatement") return this.conditionOf(node.expr);
    return node.attributes ? conditionOf(this.attributesOf(node), this.scope.crate.cfg) : true;
  }

  private enter(node: Node): Surroundings {
    const outer = this.around(node);
    let inner = outer;
    if (node.attributes) {
      const attributes = [...outer.attributes, ...this.attributesOf(node)];
      inner = { scope: outer.scope, assumption: both(outer.assumption, this.conditionOf(node)), attributes };
    }
    if (node.kind === "BlockExpr" && !this.spliced.has(node)) {
      const scope = this.scopeOf(node, inner);
      if (scope) inner = { ...inner, scope };
    }
    if (inner !== outer) this.surroundings.set(node, inner);
    return inner;
  }

  /** Expands the block's statement macros first, since the items that they yield are in scope throughout it. */
  private scopeOf(block: BlockExpr, { scope: outer, assumption, attributes }: Surroundings): BlockScope | undefined {
    const items: Item[] = [];
    const unexpanded: string[] = [];
    const scopeSoFar = (): BlockScope =>
      new BlockScope(outer, ownerOf(outer), [...items], [...unexpanded], assumption, attributes);
    let known: BlockScope | undefined;

    const gather = (content: BlockExpr, inherited: readonly Attribute[]): void => {
      for (const statement of content.statements) {
        if (statement.kind !== "ItemStatement") continue;
        const { item } = statement;
        items.push(inherited.length ? { ...item, attributes: [...inherited, ...(item.attributes ?? [])] } : item);
        known = undefined;
      }
      for (const statement of content.statements) {
        if (statement.kind === "ExprStatement" && statement.expr.kind === "MacroExpr")
          splice(statement.expr, inherited);
      }
      if (content.tail?.kind === "MacroExpr") splice(content.tail, inherited);
    };
    const splice = (call: MacroExpr, inherited: readonly Attribute[]): void => {
      if (this.conditionOf(call) === false) return;
      if (items.length > 0) known ??= scopeSoFar();
      const expansion = this.macros.expand(call, known ?? outer);
      const own = call.attributes ? [...inherited, ...call.attributes] : inherited;
      if (expansion?.kind === "MacroExpr") {
        splice(expansion, own);
      } else if (expansion && this.macros.isStatementList(expansion)) {
        this.spliced.add(expansion);
        gather(expansion, own);
      } else if (!expansion && !this.macros.standard.has(call) && mayDeclare(call)) {
        this.opaqueStatements.add(call);
        unexpanded.push(call.call.input);
      }
    };
    gather(block, []);

    if (items.length === 0 && unexpanded.length === 0) return undefined;
    const scope = known?.unexpanded.length === unexpanded.length ? known : scopeSoFar();
    this.blockScopes.push(scope);
    return scope;
  }
}

/** A call that starts with a format string logs or fails; it declares nothing. */
function mayDeclare({ call }: MacroExpr): boolean {
  return !/^\s*"/.test(call.input);
}
