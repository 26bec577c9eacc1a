import { dependOnShape } from "../names/cfg-dependency";
import { type BlockScope, ownerOf, type Scope } from "../names/scope";
import { type ActiveAttribute, activeAttributes, conditionOf, writtenCondition } from "../project/cfg";
import { both, type Condition } from "../project/conditions";
import type * as ast from "../syntax";
import { forEachChild } from "../syntax";
import { wordsIn } from "../syntax/text/strings";
import { BodyMacros } from "./body-macros";
import type { Expr, IdentPattern, Node, NodeBase, Surroundings } from "./nodes";
import { LabelRibs, VariableRibs } from "./ribs";
import { DESUGARED } from "./standard-macros";

const NO_ATTRIBUTES: readonly ActiveAttribute[] = [];

/** A node before its kind and its children are known. */
export class Stub<S extends ast.Node = ast.Node> implements NodeBase<S> {
  readonly start: number;
  readonly end: number;
  readonly parent: Node | undefined = undefined;

  constructor(
    readonly syntax: S,
    readonly outer: ast.Node,
    readonly generated: number | undefined,
    public surroundings: Surroundings,
    readonly expandedFrom: ast.MacroCall | undefined = undefined,
    readonly attributes = NO_ATTRIBUTES,
    readonly cfg: Condition = true,
  ) {
    this.start = syntax.start;
    this.end = syntax.end;
  }

  /** Becomes the node. `syntax` is its own, which the caller has narrowed. */
  as<N extends S, const F extends { readonly kind: Node["kind"] }>(_syntax: N, fields: F): NodeBase<N> & F {
    return Object.assign(this as NodeBase as NodeBase<N>, fields);
  }

  /** Becomes a node that stands for sugar in this one. */
  desugared<const F extends { readonly kind: Node["kind"] }>(fields: F): NodeBase & F {
    const { start, end } = this;
    const syntax = { kind: "ErrorExpr", start, end, generated: this.generated ?? DESUGARED } as const;
    return Object.assign(new Stub(this.syntax, syntax, syntax.generated, this.surroundings), fields);
  }
}

export interface MacroCallSite {
  readonly call: ast.MacroCall;
  readonly surroundings: Surroundings;
}

/** The state of lowering one body. */
export abstract class BodyLowering {
  readonly macros: BodyMacros;
  readonly blockScopes: BlockScope[] = [];
  readonly macroCalls: MacroCallSite[] = [];
  /** For each part that this view leaves out, the configurations that have it. */
  readonly switchedOff: Condition[] = [];
  readonly labels = new LabelRibs();
  readonly variables: VariableRibs;

  constructor(
    readonly scope: Scope,
    isBinding: (pattern: IdentPattern) => boolean,
  ) {
    this.macros = new BodyMacros(scope);
    this.variables = new VariableRibs(isBinding, this.macros.definedAt);
  }

  abstract lower(stub: Stub<ast.Expr>): Expr;

  expr(written: ast.Expr, parent: Parent): Expr {
    return this.lower(this.operand(written, parent));
  }

  optional(written: ast.Expr | undefined, parent: Parent): Expr | undefined {
    return written && this.expr(written, parent);
  }

  exprs(list: readonly ast.Expr[], parent: Parent): Expr[] {
    return this.each(list, parent, (stub) => this.lower(stub));
  }

  /** Those that no `cfg` takes away. */
  each<S extends ast.Node, N>(list: readonly S[], parent: Parent, lower: (stub: Stub<S>) => N): N[] {
    const nodes: N[] = [];
    for (const written of list) {
      const stub = this.enter(written, parent.surroundings);
      if (stub) nodes.push(lower(stub));
    }
    return nodes;
  }

  isSwitchedOff(attributes: readonly ast.Attribute[]): boolean {
    dependOnShape(ownerOf(this.scope), attributes);
    return writtenCondition(attributes, this.scope.crate.cfg) === false;
  }

  /** An expression that has to be there: it is an error if a `cfg` takes it away. */
  operand(written: ast.Expr, { surroundings }: Parent): Stub<ast.Expr> {
    const { start, end, generated } = written;
    return (
      this.enter(written, surroundings) ??
      new Stub<ast.Expr>({ kind: "ErrorExpr", start, end }, written, generated, surroundings)
    );
  }

  /**
   * Goes in through parentheses and macro calls, and gathers their attributes. Undefined if a `cfg` among them is false.
   * `call` is the statement macro that wrote it.
   */
  enter<S extends ast.Node>(outer: S, around: Surroundings, call?: Stub): Stub<S> | undefined {
    let surroundings = around;
    let attributes = NO_ATTRIBUTES;
    let cfg = call?.cfg ?? true;
    let expandedFrom = call?.expandedFrom;
    for (let syntax: ast.Node = outer; ; ) {
      if (syntax.attributes) {
        dependOnShape(ownerOf(this.scope), syntax.attributes);
        const own = activeAttributes(syntax.attributes, this.scope.crate.cfg);
        const condition = conditionOf(own, this.scope.crate.cfg);
        const presence = both(surroundings.presence, writtenCondition(syntax.attributes, this.scope.crate.openCfg));
        if (condition === false) return void this.leaveOut(syntax, presence);
        surroundings = {
          scope: surroundings.scope,
          assumption: both(surroundings.assumption, condition),
          presence,
          attributes: [...surroundings.attributes, ...own],
        };
        attributes = [...attributes, ...own];
        cfg = both(cfg, condition);
      }
      let inner: ast.Node | undefined;
      if (syntax.kind === "ParenExpr") inner = syntax.operand;
      else if (syntax.kind === "ParenPattern") inner = syntax.inner;
      else if (syntax.kind === "MacroExpr" || syntax.kind === "MacroPattern") {
        inner = this.macros.expand(syntax, surroundings.scope);
        this.macroCalls.push({ call: syntax.call, surroundings });
        const ofMacro = this.macros.presences.get(syntax);
        if (ofMacro !== undefined) surroundings = { ...surroundings, presence: both(surroundings.presence, ofMacro) };
        if (inner && inner.generated !== DESUGARED) expandedFrom ??= syntax.call;
      }
      // What is inside an expression is one too, and so with patterns.
      if (!inner) return new Stub(syntax as S, outer, syntax.generated, surroundings, expandedFrom, attributes, cfg);
      syntax = inner;
    }
  }

  private leaveOut(syntax: ast.Node, presence: Condition): void {
    this.switchedOff.push(presence);
    for (const name of namesBoundBy(syntax)) this.variables.declare(name, "switched off", presence);
  }
}

/** The variables that code may leave in scope behind it. A macro call may bind any word that it is passed. */
function namesBoundBy(syntax: ast.Node): readonly string[] {
  if (syntax.kind === "MacroExpr") return wordsIn(syntax.call.input);
  if (syntax.kind !== "LetStatement" && syntax.kind !== "Param" && syntax.kind !== "FieldPattern") return [];
  const parts: ast.Node[] = [syntax.pattern];
  for (const part of parts) forEachChild(part, (child) => void parts.push(child));
  return parts.flatMap((part) =>
    part.kind === "IdentPattern" ? part.name.text : part.kind === "MacroPattern" ? wordsIn(part.call.input) : [],
  );
}

export type Parent = Pick<NodeBase, "surroundings">;
