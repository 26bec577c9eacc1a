/** Which variable each name in a body refers to. */
import { both, type Condition, implies, isPossible } from "../project/conditions";
import {
  type BlockExpr,
  type Expr,
  forEachChild,
  type IdentPattern,
  type MacroExpr,
  type Node,
  type PathExpr,
  type Statement,
} from "../syntax";
import type { BodyTree } from "./body-tree";

/** The variables in scope, innermost first. */
interface Variable {
  /** Without a name: text that did not parse, which may have shadowed any variable. */
  readonly name: string | undefined;
  /** Undefined where a macro that we cannot expand may have bound the name anew. */
  readonly binding: IdentPattern | undefined;
  /** An item of an inner block, which hides the variable of that name. */
  readonly isItem?: true;
  readonly assumption: Condition;
  readonly outer: Environment;
}

type Environment = Variable | undefined;

export class Locals {
  /** "unknown": it is a variable, but we cannot tell which. */
  readonly uses = new Map<PathExpr, IdentPattern | "unknown">();
  /** The variables whose names occur in the input of a macro call that was not expanded. */
  readonly passedTo = new Map<MacroExpr, IdentPattern[]>();
  private readonly pending: [Node, Environment][] = [];

  constructor(
    private readonly tree: BodyTree,
    private readonly isBinding: (pattern: IdentPattern) => boolean,
  ) {
    this.pending.push([tree.root, this.bindAll(tree.params, undefined)]);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.visit(...next);
  }

  private later(node: Node | undefined, environment: Environment): void {
    if (node && this.tree.conditionOf(node) !== false) this.pending.push([node, environment]);
  }

  private visit(node: Node, environment: Environment): void {
    switch (node.kind) {
      case "PathExpr":
        this.use(node, environment);
        break;
      case "BlockExpr":
        this.block(node, environment);
        break;
      case "MacroExpr":
        this.macro(node, environment);
        break;
      case "IfExpr":
        this.later(node.otherwise, environment);
        this.later(node.consequence, this.condition(node.condition, environment));
        break;
      case "WhileExpr":
        this.later(node.body, this.condition(node.condition, environment));
        break;
      case "ForExpr":
        this.later(node.iterable, environment);
        this.later(node.body, this.bind(node.pattern, environment));
        break;
      case "Arm": {
        const bound = this.bind(node.pattern, environment);
        this.later(node.body, node.guard ? this.condition(node.guard, bound) : bound);
        break;
      }
      case "ClosureExpr":
        this.later(node.body, this.bindAll(node.params, environment));
        break;
      default:
        forEachChild(node, (child) => this.later(child, environment));
    }
  }

  /** Gives the variables in scope at the end of the block. */
  private block(block: BlockExpr, outer: Environment): Environment {
    let environment: Environment = block.damaged
      ? { name: undefined, binding: undefined, assumption: true, outer }
      : outer;
    for (const name of block.statements.flatMap(valuesDeclaredBy)) {
      environment = { name, binding: undefined, isItem: true, assumption: true, outer: environment };
    }
    for (const statement of block.statements) {
      if (statement.kind === "ItemStatement" || this.tree.conditionOf(statement) === false) continue;
      if (statement.kind === "ExprStatement") {
        environment = this.statement(statement.expr, environment);
      } else {
        this.later(statement.initializer, environment);
        this.later(statement.otherwise, environment);
        environment = this.bind(statement.pattern, environment);
      }
    }
    return block.tail ? this.statement(block.tail, environment) : environment;
  }

  private statement(expr: Expr, outer: Environment): Environment {
    const expansion = expr.kind === "MacroExpr" ? this.tree.macros.expansionOf(expr) : undefined;
    if (expansion?.kind === "MacroExpr") return this.statement(expansion, outer);
    if (expansion?.kind === "BlockExpr" && this.tree.spliced.has(expansion)) return this.block(expansion, outer);
    this.later(expr, outer);
    if (expr.kind !== "MacroExpr" || !this.tree.opaqueStatements.has(expr)) return outer;
    let environment = outer;
    for (const { name } of namedIn(expr, outer)) {
      environment = { name: name.text, binding: undefined, assumption: true, outer: environment };
    }
    return environment;
  }

  private macro(node: MacroExpr, environment: Environment): void {
    const expansion = this.tree.macros.expansionOf(node);
    if (expansion) this.later(expansion, environment);
    // A format string takes a variable as its width with `{:width$}`.
    if (!expansion || node.call.input.includes("$}")) this.passedTo.set(node, namedIn(node, environment));
  }

  /** Gives the variables in scope where a condition holds: each `let` of a chain adds its own. */
  private condition(condition: Expr, outer: Environment): Environment {
    const operands: Expr[] = [];
    let first = condition;
    for (; first.kind === "BinaryExpr" && first.operator === "&&"; first = first.left) operands.push(first.right);
    let environment = outer;
    for (let operand: Expr | undefined = first; operand; operand = operands.pop()) {
      this.later(operand.kind === "LetExpr" ? operand.scrutinee : operand, environment);
      if (operand.kind === "LetExpr") environment = this.bind(operand.pattern, environment);
    }
    return environment;
  }

  private bindAll(params: readonly Node[], outer: Environment): Environment {
    return params.reduce((environment, param) => this.bind(param, environment), outer);
  }

  private bind(pattern: Node, outer: Environment): Environment {
    let environment = outer;
    const seen: IdentPattern[] = [];
    const visit = (node: Node): void => {
      if (this.tree.conditionOf(node) === false) return;
      if (node.kind === "IdentPattern" && this.isBinding(node) && !seen.some((other) => isSameName(node, other))) {
        seen.push(node);
        const { assumption } = this.tree.around(node);
        environment = { name: node.name.text, binding: node, assumption, outer: environment };
      }
      const expansion = node.kind === "MacroPattern" ? this.tree.macros.expansionOf(node) : undefined;
      if (expansion) {
        visit(expansion);
      } else if (node.kind === "MacroPattern" || node.kind === "ErrorPattern") {
        environment = { name: undefined, binding: undefined, assumption: true, outer: environment };
      } else {
        forEachChild(node, visit);
      }
    };
    visit(pattern);
    return environment;
  }

  private use(node: PathExpr, environment: Environment): void {
    const { segments, global, qualifier } = node.path;
    if (segments.length !== 1 || global || qualifier) return;
    const name = segments[0]?.name;
    const { assumption } = this.tree.around(node);
    let isDoubtful = false;
    let found: IdentPattern | undefined;
    for (let variable = environment; variable; variable = variable.outer) {
      isDoubtful ||= variable.name === undefined && name !== "self";
      if (variable.name !== name || (variable.binding && !this.isHygienic(node, variable.binding))) continue;
      if (variable.isItem) break;
      if (!isPossible(both(assumption, variable.assumption))) continue;
      if (found || isDoubtful || !variable.binding) {
        this.uses.set(node, "unknown");
        return;
      }
      found = variable.binding;
      // Under an unknown `cfg`, the variable that this one shadows may be the one that is meant.
      if (implies(assumption, variable.assumption)) break;
    }
    if (found) this.uses.set(node, found);
  }

  /** A name sees the variables written by the same hand, and if a macro wrote it, those in scope at that macro's definition. */
  private isHygienic(use: PathExpr, { name }: IdentPattern): boolean {
    if (use.generated === name.generated) return true;
    const definition = use.generated === undefined ? undefined : this.tree.macros.definedAt.get(use.generated);
    return definition !== undefined && name.generated === undefined && name.start < definition;
  }
}

function valuesDeclaredBy(statement: Statement): string[] {
  const item = statement.kind === "ItemStatement" ? statement.item : undefined;
  return item?.kind === "FunctionItem" || item?.kind === "ConstItem" || item?.kind === "StaticItem"
    ? [item.name.text]
    : [];
}

function isSameName({ name: a }: IdentPattern, { name: b }: IdentPattern): boolean {
  return a.text === b.text && a.generated === b.generated;
}

function namedIn({ call }: MacroExpr, environment: Environment): IdentPattern[] {
  const words = new Set(call.input.match(/\p{XID_Continue}+/gu));
  const named: IdentPattern[] = [];
  for (let variable = environment; variable; variable = variable.outer) {
    const { binding } = variable;
    if (binding && binding.name.text !== "self" && words.has(binding.name.text)) named.push(binding);
  }
  return named;
}
