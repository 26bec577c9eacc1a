/**
 * Finds the arithmetic that rustc's `arithmetic_overflow` and `unconditional_panic` find, and never more.
 *
 * rustc propagates constants through a function's control-flow graph, skipping what a known condition rules out. This
 * walks the tree in the same order and errs on one side: a value counts only if rustc surely has it, and code counts
 * only if rustc surely reaches it. So `let x = 255u8; x + 1` is found, but not if `x` is also borrowed somewhere.
 */
import { applyOperator, faultOfRightOperand, type IntFault, type IntType } from "../../numeric";
import type {
  Arm,
  AssignExpr,
  BinaryExpr,
  BlockExpr,
  CastExpr,
  Expr,
  IfExpr,
  LetStatement,
  MacroExpr,
  MatchExpr,
  Node,
  PathExpr,
  UnaryExpr,
} from "../../syntax";
import type { Body } from "../bodies/body";
import {
  applyBinary,
  applyCast,
  applyUnary,
  evaluateMatch,
  evaluateTyped,
  firstOperandOf,
  foldChain,
  intTypeOf,
  isArithmetic,
  isExpr,
  signedLiteral,
  UNIT_VALUE,
  unwrapped,
  userOf,
} from "../constants";
import { mentions } from "../types/ty";
import { type Case, Flow } from "./flow";
import { aggregate, copied, intOf, type Known, KnownVariables, partOf, scalarOf, vaguely } from "./known-values";
import { isCoroutine, isScalarType, VariableUses } from "./variable-uses";

export interface KnownPanic {
  readonly node: Expr;
  readonly fault: IntFault;
  readonly type: IntType;
  readonly operator: string;
  /** Absent in a negation, and where the right operand alone is known. */
  readonly left: bigint | undefined;
  readonly right: bigint;
}

export function knownPanics(body: Body): KnownPanic[] {
  return new Propagation(body).run();
}

const CONSTANT_NAME = /\b[A-Z][A-Z\d_]*\b/;
const TRUE: Known = { kind: "bool", value: true };

class Propagation {
  private readonly panics: KnownPanic[] = [];
  private readonly children = new Map<Node | undefined, Node[]>();
  private readonly variables: KnownVariables;
  private flow: Flow;

  constructor(private readonly body: Body) {
    const { owner, root } = body;
    this.variables = new KnownVariables(new VariableUses(body));
    // rustc leaves constants to their evaluation and skips coroutines, but it does look at the closures in either.
    this.flow = new Flow(this.variables, owner.kind === "function" && !owner.item.isAsync && root.kind === "BlockExpr");
    for (const node of body.nodes) {
      const siblings = this.children.get(body.parentOf(node));
      if (siblings) siblings.push(node);
      else this.children.set(body.parentOf(node), [node]);
    }
  }

  run(): KnownPanic[] {
    for (const { pattern } of this.body.params) this.bind(pattern, "runtime");
    this.visit(this.body.root);
    return this.panics;
  }

  private childrenOf(node: Node | undefined): readonly Node[] {
    return (node && this.children.get(node)) ?? [];
  }

  private visit(node: Node): Known {
    const isLiteral = (link: Expr): boolean => signedLiteral(this.body, link) !== undefined;
    const known = isExpr(node) ? foldChain(node, this.start, this.step, isLiteral) : this.start(node);
    return node.attributes && this.body.conditionOf(node) !== true ? "unsure" : known;
  }

  private visitChildren(node: Node, except?: Node): Known[] {
    return this.childrenOf(node).flatMap((child) => (child === except ? [] : [this.visit(child)]));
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
    if (isExpr(node) && signedLiteral(this.body, node)) return this.constant(node);
    switch (node.kind) {
      case "PathExpr":
        return this.path(node);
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
      case "MacroExpr":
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
      case "WhileExpr":
      case "ForExpr": {
        if (node.kind === "ForExpr") this.visit(node.iterable);
        if (node.kind === "ForExpr") this.bind(node.pattern, "runtime");
        const condition = (): Known =>
          node.kind === "WhileExpr" ? this.visit(node.condition) : node.kind === "ForExpr" ? "runtime" : TRUE;
        const isWalkedFirst = node.kind !== "WhileExpr" || this.isWalkedFirst(node.condition);
        const body = (): void => {
          this.visit(node.body);
          flow.stop();
        };
        flow.breakable(node.label, true, () => flow.choose([{ condition, body, isWalkedFirst }]));
        break;
      }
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
      case "ParenExpr":
        return first;
      case "BinaryExpr":
        if (link.operator === "&&" || link.operator === "||") return this.shortCircuit(link, first);
        return this.operate(link, first, this.visit(link.right));
      case "UnaryExpr":
        return this.unary(link, first);
      case "CastExpr":
        return this.cast(link, first);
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

  private constant(expr: Expr): Known {
    return scalarOf(evaluateTyped(this.body, expr)) ?? "unsure";
  }

  private path(path: PathExpr): Known {
    const binding = this.body.localOf(path);
    if (binding) return this.variables.get(binding);
    const meaning = this.body.meaningOf(path);
    if (meaning.kind === "static" || meaning.kind === "function" || meaning.kind === "const-param") return "runtime";
    // rustc evaluates no constant that has a generic parameter, even one that does not use it.
    const isGeneric =
      meaning.kind === "const" &&
      meaning.self &&
      mentions(meaning.self, ({ kind }) => kind === "param" || kind === "unknown");
    return isScalarType(this.body.typeOf(path)) && !isGeneric ? this.constant(path) : "unsure";
  }

  private block(block: BlockExpr): Known {
    const walk = (): Known | undefined => {
      if (block.damaged) this.flow.stop();
      return this.visitChildren(block).at(-1);
    };
    if (block.modifier === "const" || isCoroutine(block)) this.apart(false, walk);
    else if (block.label) this.flow.breakable(block.label, false, walk);
    else {
      const last = walk();
      if (last && block.tail && this.body.conditionOf(block.tail) === true) return copied(last);
    }
    return block.modifier === "const" && !hasGenerics(this.body.owner) ? this.constant(block) : "unsure";
  }

  private declare(statement: LetStatement): void {
    const { pattern, initializer, otherwise } = statement;
    if (!initializer) return;
    const known = this.visit(initializer);
    if (otherwise) this.flow.choose([{ condition: () => vaguely(known), body: () => this.visit(otherwise) }]);
    const isCopy = unwrapped(this.body, initializer).kind === "PathExpr" && pattern.kind === "IdentPattern";
    this.bind(pattern, this.body.conditionOf(statement) !== true ? "unsure" : isCopy ? copied(known) : known);
  }

  private bind(pattern: Node, known: Known): void {
    if (pattern.kind === "IdentPattern") this.variables.set(pattern, pattern.byRef ? "runtime" : known);
    const parts = this.childrenOf(pattern);
    const linesUp = pattern.kind === "TuplePattern" && parts.every((part) => part.kind !== "RestPattern");
    for (const [index, part] of parts.entries())
      this.bind(part, linesUp ? partOf(known, String(index)) : vaguely(known));
  }

  private assign(expr: AssignExpr): void {
    const right = this.visit(expr.right);
    const left = this.visit(expr.left);
    const known = expr.operator ? this.operate(expr, left, right) : copied(right);
    const place = unwrapped(this.body, expr.left);
    const binding = place.kind === "PathExpr" ? this.body.localOf(place) : undefined;
    if (binding) this.variables.set(binding, this.body.conditionOf(expr) === true ? known : "unsure");
    else this.variables.endBasicBlock();
  }

  private note(panic: KnownPanic): void {
    if (this.flow.isSurelyReached) this.panics.push(panic);
  }

  private unary(node: UnaryExpr, operand: Known): Known {
    const scalar = scalarOf(operand);
    this.variables.endBasicBlock();
    if (node.operator === "*") return "runtime";
    if (!scalar) return vaguely(operand);
    const type = intTypeOf(this.body.typeOf(node.operand));
    if (node.operator === "-" && type?.signed && intOf(operand) === type.min) {
      this.note({ node, fault: "overflow", type, operator: "-", left: undefined, right: type.min });
    }
    return scalarOf(applyUnary(node.operator, scalar, type)) ?? "unsure";
  }

  private cast(cast: CastExpr, operand: Known): Known {
    const { body } = this;
    const scalar = scalarOf(operand);
    if (scalar) return scalarOf(applyCast(scalar, body.typeOf(cast))) ?? "unsure";
    const path = unwrapped(body, cast.operand);
    return path.kind === "PathExpr" && body.meaningOf(path).kind === "variant" ? this.constant(cast) : vaguely(operand);
  }

  private operate(node: BinaryExpr | AssignExpr, first: Known, second: Known): Known {
    const { operator = "+" } = node;
    const type = intTypeOf(this.body.typeOf(node.left));
    const [left, right] = [intOf(first), intOf(second)];
    const [a, b] = [scalarOf(first), scalarOf(second)];
    // The check for overflow ends the block, and so does the call behind an operator that is not built in.
    if (!a || !b || isArithmetic(operator)) this.variables.endBasicBlock();
    if (type && right !== undefined && isArithmetic(operator)) {
      const outcome =
        left === undefined ? faultOfRightOperand(operator, right, type) : applyOperator(operator, left, right, type);
      if (typeof outcome === "string") this.note({ node, fault: outcome, type, operator, left, right });
    }
    if (first === "runtime" || second === "runtime") return "runtime";
    return scalarOf(a && b && applyBinary(operator, a, b, type)) ?? "unsure";
  }

  private call(call: Expr): Known {
    const { body, flow } = this;
    if (call.kind === "CallExpr" && call.callee.kind === "PathExpr" && body.meaningOf(call.callee).kind === "variant")
      return "unsure";
    const { kind } = body.typeOf(call);
    // A function that we cannot see, called in a branch, may be the way out that the branch is there for.
    const isStatement = ["ExprStatement", "BlockExpr", "Arm"].includes(userOf(body, call)?.kind ?? "");
    if (kind === "never" || (kind === "unknown" && isStatement && flow.isInBranch)) flow.stop();
    this.variables.endBasicBlock();
    return "runtime";
  }

  private macro(call: MacroExpr): Known {
    const { body, flow } = this;
    const expansion = body.expansionOf(call);
    const standard = body.standardMacroOf(call);
    if (expansion && !standard) return this.visit(expansion);
    const [condition, ...message] = this.childrenOf(expansion);
    if (condition && standard?.endsWith("assert")) {
      flow.choose([{ condition: () => this.visit(condition), body: () => {} }], () => {
        for (const argument of message) this.visit(argument);
        flow.stop();
      });
    } else this.visitChildren(call);
    // A macro that we cannot see into may be the way out of its branch, or an assertion about a constant.
    const mayDiverge = !standard && (flow.isInBranch || CONSTANT_NAME.test(call.call.input));
    if (mayDiverge || body.typeOf(call).kind === "never") flow.stop();
    this.variables.endBasicBlock();
    return standard && !["cfg", "line", "column"].includes(standard) ? "runtime" : "unsure";
  }

  /** As a condition, the operands decide the branch; as a value, the result is one that rustc does not have. */
  private shortCircuit(link: BinaryExpr, first: Known): Known {
    const goesOn =
      link.operator === "&&" ? first : (scalarOf(applyUnary("!", scalarOf(first) ?? UNIT_VALUE, undefined)) ?? first);
    let second = first;
    const body = (): void => {
      second = this.visit(link.right);
    };
    this.flow.choose([{ condition: () => goesOn, body }]);
    if (!scalarOf(first)) return first === "runtime" ? vaguely(second) : "unsure";
    return this.isCondition(link) ? second : "unsure";
  }

  private isCondition(expr: Expr): boolean {
    const user = userOf(this.body, expr);
    return (
      user?.kind === "IfExpr" ||
      user?.kind === "WhileExpr" ||
      (user?.kind === "BinaryExpr" && !isArithmetic(user.operator) && /[&|]/.test(user.operator))
    );
  }

  /** A negation swaps the two targets of a branch, and a pattern puts its success first, which is walked last. */
  private isWalkedFirst(condition: Expr): boolean {
    const test = unwrapped(this.body, condition);
    const isLogical = test.kind === "BinaryExpr" && (test.operator === "&&" || test.operator === "||");
    return !isLogical && test.kind !== "UnaryExpr" && test.kind !== "LetExpr";
  }

  private conditional(first: IfExpr): Known {
    const cases: Case[] = [];
    let rest: IfExpr | BlockExpr | undefined = first;
    for (; rest?.kind === "IfExpr"; rest = rest.otherwise) {
      const { condition, consequence } = rest;
      const isWalkedFirst = this.isWalkedFirst(condition);
      cases.push({ condition: () => this.visit(condition), body: () => this.visit(consequence), isWalkedFirst });
    }
    return this.flow.choose(cases, () => rest && this.visit(rest));
  }

  private match(match: MatchExpr): Known {
    const scrutinee = this.visit(match.scrutinee);
    const arms = match.arms.filter((arm) => this.body.conditionOf(arm) !== false);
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

  private isTaken({ pattern, guard, attributes }: Arm, scrutinee: Known): Known {
    const scalar = scalarOf(scrutinee);
    const isCatchAll =
      pattern.kind === "WildcardPattern" ||
      (pattern.kind === "IdentPattern" && !pattern.subpattern && this.body.meaningOf(pattern).kind === "binding");
    const matches = isCatchAll
      ? TRUE
      : scalar
        ? (scalarOf(evaluateMatch(this.body, pattern, scalar)) ?? "unsure")
        : vaguely(scrutinee);
    if (!guard) return attributes ? vaguely(matches) : matches;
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

/** Whether the item, or the impl or trait that it is in, has type or `const` parameters. */
function hasGenerics(owner: Body["owner"]): boolean {
  const { memberOf } = owner;
  return (
    ("params" in owner && owner.params.length > 0) ||
    (!!memberOf && (memberOf.kind === "trait" || memberOf.params.length > 0))
  );
}
