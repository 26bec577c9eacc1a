import type {
  Arm,
  AssignExpr,
  BinaryExpr,
  BlockExpr,
  CastExpr,
  Expr,
  ForExpr,
  IfExpr,
  LetStatement,
  LoopExpr,
  MatchExpr,
  Node,
} from "../../body/nodes";
import { childNodesOf, firstOperandOf, isExpr } from "../../body/walk";
import type { Body } from "../../infer/body";
import { evaluateMatch, foldChain, signedLiteral } from "../constants";
import { Arithmetic, type KnownPanic } from "./arithmetic";
import { type Case, Flow } from "./flow";
import { aggregate, copied, intOf, type Known, KnownVariables, partOf, scalarOf, vaguely } from "./known-values";
import { isCoroutine, VariableUses } from "./variable-uses";

export function knownPanics(body: Body): KnownPanic[] {
  return new Propagation(body).run().panics;
}

/** The casts that no constant condition rules out, or may. */
export function liveCasts(body: Body): ReadonlySet<CastExpr> {
  return new Propagation(body).run().liveCasts;
}

const CONSTANT_NAME = /\b[A-Z][A-Z\d_]*\b/;
const TRUE: Known = { kind: "bool", value: true };

class Propagation {
  private readonly variables: KnownVariables;
  private readonly arithmetic: Arithmetic;
  private flow: Flow;

  constructor(private readonly body: Body) {
    const { owner, root } = body;
    this.variables = new KnownVariables(new VariableUses(body));
    this.arithmetic = new Arithmetic(body, this.variables, () => this.flow);
    // rustc leaves constants to their evaluation and skips coroutines, but it does look at the closures in either.
    this.flow = new Flow(this.variables, owner.kind === "function" && !owner.item.isAsync && root.kind === "BlockExpr");
  }

  run(): Arithmetic {
    for (const { pattern } of this.body.params) this.bind(pattern, "runtime");
    this.visit(this.body.root);
    return this.arithmetic;
  }

  private visit(node: Node): Known {
    const isLiteral = (link: Expr): boolean => signedLiteral(link) !== undefined;
    const known = isExpr(node) ? foldChain(node, this.start, this.step, isLiteral) : this.start(node);
    if (node.cfg === true) return known;
    // What it has assigned holds only under its `cfg`.
    this.variables.endBasicBlock();
    return "unsure";
  }

  private visitChildren(node: Node, except?: Node): Known[] {
    return childNodesOf(node).flatMap((child) => (child === except ? [] : [this.visit(child)]));
  }

  /** Code that rustc compiles as a function of its own. */
  private apart(isChecked: boolean, walk: () => unknown): void {
    const { flow, variables } = this;
    const restore = variables.setAside();
    this.flow = new Flow(variables, isChecked);
    variables.endBasicBlock();
    walk();
    variables.endBasicBlock();
    this.flow = flow;
    restore();
  }

  private readonly start = (node: Node): Known => {
    const { flow } = this;
    if (isExpr(node) && signedLiteral(node)) return this.arithmetic.constant(node);
    switch (node.kind) {
      case "PathExpr":
        return this.arithmetic.path(node);
      case "TupleExpr":
      case "ArrayExpr":
        return aggregate(Object.keys(node.elements), this.visitChildren(node));
      case "StructExpr":
        return aggregate(
          node.fields.map((field) => field.name),
          this.visitChildren(node),
        );
      case "FieldInit":
        return this.visit(node.value);
      case "BlockExpr":
        return this.block(node);
      case "CallExpr":
        return this.step(node, "runtime");
      case "AssertExpr":
      case "PanicExpr":
      case "FormatArgsExpr":
      case "BuiltinExpr":
      case "OpaqueMacroExpr":
        return this.macro(node);
      case "LetExpr": {
        const known = vaguely(this.visit(node.scrutinee));
        this.bind(node.pattern, known);
        return known;
      }
      case "ClosureExpr":
        for (const { pattern } of node.params) this.bind(pattern, "runtime");
        this.apart(!node.isAsync, () => this.visit(node.body));
        return "runtime";
      case "LetStatement":
        this.declare(node);
        break;
      case "AssignExpr":
        this.assign(node);
        break;
      case "IfExpr":
        return this.conditional(node);
      case "MatchExpr":
        return this.match(node);
      case "LoopExpr":

      case "ForExpr":
        this.loop(node);
        break;
      case "ReturnExpr":
      case "BreakExpr":
      case "ContinueExpr":
        this.visitChildren(node);
        flow.jump(node);
        break;
      case "ErrorExpr":
        flow.stop();
        break;
      case "RepeatExpr":
        this.visit(node.element);
        break;
      default:
        this.visitChildren(node);
    }
    return "unsure";
  };

  private readonly step = (link: Expr, first: Known): Known => {
    switch (link.kind) {
      case "BinaryExpr":
        if (isLogical(link)) return this.shortCircuit(link, first);
        return this.arithmetic.operate(link, first, this.visit(link.right));
      case "UnaryExpr":
        return this.arithmetic.unary(link, first);
      case "CastExpr":
        return this.arithmetic.cast(link, first);
      case "FieldExpr":
        if (typeof first !== "object") this.variables.endBasicBlock();
        return partOf(first, link.field);
      case "IndexExpr": {
        const index = this.visit(link.index);
        this.variables.endBasicBlock();
        return index === "runtime" ? index : partOf(first, String(intOf(index)));
      }
      case "BorrowExpr":
        return "runtime";
      default:
        this.visitChildren(link, firstOperandOf(link));
        if (link.kind === "TryExpr") this.variables.leaveScopes();
        return this.call(link);
    }
  };

  private block(block: BlockExpr): Known {
    const walk = (): Known | undefined => {
      if (block.damaged) this.flow.stop();
      return this.visitChildren(block).at(-1);
    };
    if (block.modifier === "const" || isCoroutine(block)) this.apart(false, walk);
    else if (block.isLabelled) this.flow.breakable(block, walk);
    else {
      const last = walk();
      if (last && block.tail && block.tail.cfg === true) return copied(last);
    }
    return block.modifier === "const" ? this.arithmetic.constBlock(block) : "unsure";
  }

  private declare(statement: LetStatement): void {
    const { pattern, initializer, otherwise } = statement;
    if (!initializer) return;
    const known = this.visit(initializer);
    if (otherwise) this.flow.choose([{ condition: () => vaguely(known), body: () => this.visit(otherwise) }]);
    const isCopy = initializer.kind === "PathExpr" && pattern.kind === "IdentPattern";
    this.bind(pattern, statement.cfg !== true ? "unsure" : isCopy ? copied(known) : known);
  }

  private bind(pattern: Node, known: Known): void {
    if (pattern.kind === "IdentPattern") this.variables.set(pattern, pattern.byRef ? "runtime" : known);
    const parts = childNodesOf(pattern);
    const linesUp = pattern.kind === "TuplePattern" && parts.every((part) => part.kind !== "RestPattern");
    for (const [index, part] of parts.entries())
      this.bind(part, linesUp ? partOf(known, String(index)) : vaguely(known));
  }

  private assign(expr: AssignExpr): void {
    const right = this.visit(expr.right);
    const left = this.visit(expr.left);
    const known = expr.operator ? this.arithmetic.operate(expr, left, right) : copied(right);
    const place = expr.left;
    const binding = place.kind === "PathExpr" ? place.binding : undefined;
    if (binding) this.variables.set(binding, known);
    else this.variables.endBasicBlock();
  }

  private call(call: Expr): Known {
    const { body, flow } = this;
    if (
      call.kind === "CallExpr" &&
      call.callee.kind === "PathExpr" &&
      body.resolutionOf(call.callee).kind === "variant"
    )
      return "unsure";
    const { kind } = body.typeOf(call);
    // A function that we cannot see, called in a branch, may be the way out that the branch is there for.
    const isStatement = ["ExprStatement", "BlockExpr", "Arm"].includes(call.parent?.kind ?? "");
    if (kind === "never" || (kind === "unknown" && isStatement && flow.isInBranch)) flow.stop();
    this.variables.endBasicBlock();
    return "runtime";
  }

  private macro(call: Expr): Known {
    const { flow } = this;
    if (call.kind === "AssertExpr") {
      flow.choose([{ condition: () => this.visit(call.condition), body: () => {} }], () => {
        if (call.message) this.visit(call.message);
        flow.stop();
      });
    } else this.visitChildren(call);
    // A macro that we cannot see into may be the way out of its branch, or an assertion about a constant.
    const mayDiverge = call.kind === "OpaqueMacroExpr" && (flow.isInBranch || CONSTANT_NAME.test(call.call.input));
    if (mayDiverge || call.kind === "PanicExpr") flow.stop();
    this.variables.endBasicBlock();
    const isConstant = call.kind === "BuiltinExpr" && (call.builtin === "bool" || call.builtin === "u32");
    return isConstant || call.kind === "OpaqueMacroExpr" ? "unsure" : "runtime";
  }

  /** As a condition, the operands decide the branch; as a value, the result is one that rustc does not have. */
  private shortCircuit(link: BinaryExpr, first: Known): Known {
    const isNegated = link.operator === "||" && typeof first === "object" && first.kind === "bool";
    const goesOn: Known = isNegated ? { kind: "bool", value: !first.value } : first;
    let second = first;
    const body = (): void => {
      second = this.visit(link.right);
    };
    this.flow.choose([{ condition: () => goesOn, body }]);
    if (!scalarOf(first)) return first === "runtime" ? vaguely(second) : "unsure";
    return this.isCondition(link) ? second : "unsure";
  }

  private isCondition(expr: Expr): boolean {
    const user = expr.parent;
    return user?.kind === "IfExpr" || isLogical(user);
  }

  /** A negation swaps the two targets of a branch, and a pattern puts its success first, which is walked last. */
  private isWalkedFirst(test: Expr): boolean {
    return !isLogical(test) && test.kind !== "UnaryExpr" && test.kind !== "LetExpr";
  }

  private loop(loop: LoopExpr | ForExpr): void {
    const { flow } = this;
    if (loop.kind === "ForExpr") {
      this.visit(loop.iterable);
      this.bind(loop.pattern, "runtime");
    }
    const turn: Case = {
      condition: () => (loop.kind === "ForExpr" ? "runtime" : TRUE),
      body: () => {
        this.visit(loop.body);
        flow.stop();
      },
      isWalkedFirst: true,
    };
    flow.breakable(loop, () => flow.choose([turn]));
  }

  private conditional(first: IfExpr): Known {
    const cases: Case[] = [];
    let rest: Expr | undefined = first;
    for (; rest?.kind === "IfExpr"; rest = rest.otherwise) {
      const { condition, consequence } = rest;
      const isWalkedFirst = this.isWalkedFirst(condition);
      cases.push({ condition: () => this.visit(condition), body: () => this.visit(consequence), isWalkedFirst });
    }
    return this.flow.choose(cases, () => rest && this.visit(rest));
  }

  private match(match: MatchExpr): Known {
    const scrutinee = this.visit(match.scrutinee);
    const { arms } = match;
    const cases = arms.map((arm) => ({
      condition: () => (match.damaged ? "unsure" : arm === arms.at(-1) ? TRUE : this.isTaken(arm, scrutinee)),
      body: (): void => {
        this.bind(arm.pattern, copied(scrutinee));
        if (arm.body) this.visit(arm.body);
        else this.flow.stop();
      },
    }));
    return this.flow.choose(cases, () => this.flow.stop());
  }

  private isTaken({ pattern, guard, cfg }: Arm, scrutinee: Known): Known {
    const scalar = scalarOf(scrutinee);
    const isCatchAll =
      pattern.kind === "WildcardPattern" ||
      (pattern.kind === "IdentPattern" && !pattern.subpattern && this.body.resolutionOf(pattern).kind === "binding");
    const matches = isCatchAll
      ? TRUE
      : scalar
        ? (scalarOf(evaluateMatch(this.body, pattern, scalar)) ?? "unsure")
        : vaguely(scrutinee);
    if (!guard) return cfg !== true ? vaguely(matches) : matches;
    let holds: Known = matches;
    const body = (): void => {
      this.bind(pattern, "runtime");
      const known = this.visit(guard);
      holds = matches === "unsure" ? matches : vaguely(known);
    };
    this.flow.choose([{ condition: () => matches, body }]);
    return holds;
  }
}

function isLogical(node: Node | undefined): boolean {
  return node?.kind === "BinaryExpr" && (node.operator === "&&" || node.operator === "||");
}
