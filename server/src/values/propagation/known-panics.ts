/**
 * rustc's constant propagation, as a domain of the dataflow engine. rustc has one table of values, which it carries through
 * the blocks depth first, so the values are no part of the state. The state is whether rustc surely gets to a block.
 */
import type { BasicBlock, Branch, Step, Test } from "../../body/flow";
import type { AssignExpr, CastExpr, Expr, Node, OpaqueMacroExpr, Pattern } from "../../body/nodes";
import { ancestorsOf, childNodesOf, isClosureLike, isLogical } from "../../body/walk";
import { type Body, perBody } from "../../infer/body";
import { resolveName } from "../../names/resolve";
import { anyOf, both, type Condition, implies, not, option, optionsOf } from "../../project/conditions";
import { shortcuts } from "../../support/shortcuts";
import { wordsOf } from "../../syntax";
import { calledBy } from "../calls";
import { evaluateMatch, signedLiteral } from "../constants";
import { type Domain, solve } from "../dataflow/engine";
import { Arithmetic, type KnownPanic } from "./arithmetic";
import { aggregate, copied, intOf, type Known, KnownVariables, partOf, scalarOf, vaguely } from "./known-values";
import { Screening } from "./screening";
import { isCoroutine, VariableUses } from "./variable-uses";

export function knownPanics(body: Body): KnownPanic[] {
  if (shortcuts.enabled && !mayPanic(body)) return [];
  return propagationOf(body).panics.filter(({ node }) => isLookedAt(body, node));
}

function mayPanic(body: Body): boolean {
  if (!isLookedAt(body, body.root) && body.nodesOf("ClosureExpr").length === 0) return false;
  const screening = new Screening(body);
  const operations = [...body.nodesOf("BinaryExpr"), ...body.nodesOf("AssignExpr"), ...body.nodesOf("UnaryExpr")];
  return operations.some((node) => screening.mayFail(node));
}

/** The casts that no constant condition rules out, or may. */
export function liveCasts(body: Body): ReadonlySet<CastExpr> {
  return propagationOf(body).liveCasts;
}

const propagationOf = perBody((body): Arithmetic => {
  const propagation = new Propagation(body);
  // No block is visited twice, so what was found before a limit stands.
  solve(body, propagation, { isDead: false, condition: true });
  return propagation.arithmetic;
});

/** rustc leaves constants to their evaluation and skips coroutines, but it does look at the closures in either. */
function isLookedAt({ owner, root }: Body, node: Node): boolean {
  let inner = node;
  for (const outer of ancestorsOf(node)) {
    if (outer.kind === "ClosureExpr") return !outer.isAsync;
    if (outer.kind === "RepeatExpr" && outer.length === inner) return false;
    if (outer.kind === "BlockExpr" && (outer.damaged || outer.modifier === "const" || isCoroutine(outer))) return false;
    inner = outer;
  }
  return owner.kind === "function" && !owner.item.isAsync && root.kind === "BlockExpr";
}

interface Reach {
  isDead: boolean;
  /** When rustc gets here. It has an option for each test whose outcome rustc may know and we do not. */
  condition: Condition;
}

/** A place behind more such tests is taken not to be reached. */
const MAX_OPTIONS = 6;
const [TRUE, FALSE] = [true, false].map((value): Known => ({ kind: "bool", value })) as [Known, Known];

function mayNameConstant({ call, surroundings: { scope, assumption } }: OpaqueMacroExpr): boolean {
  const isConstant = (word: string): boolean => {
    const kind = resolveName(scope, word, "value", assumption)?.kind;
    return kind !== undefined && kind !== "function";
  };
  // The constant may also be a type's, or another module's.
  return call.input.includes("::") || [...wordsOf(call.input)].some(isConstant);
}

class Propagation implements Domain<Reach> {
  readonly arithmetic: Arithmetic;
  private readonly variables: KnownVariables;
  private readonly values = new Map<Node, Known>();
  /** How many branches have given each `if` or `match` a value. */
  private readonly results = new Map<Expr, number>();
  /** The blocks that rustc gets to only after all the rest, each with the block where its construct ends. */
  private readonly walkedLast = new Map<BasicBlock, BasicBlock>();
  private readonly restores = new Map<BasicBlock, () => void>();
  private isSurelyReached = true;
  private tests = 0;

  constructor(private readonly body: Body) {
    this.variables = new KnownVariables(new VariableUses(body));
    this.arithmetic = new Arithmetic(body, this.variables, () => this.isSurelyReached);
  }

  copy(state: Reach): Reach {
    return { ...state };
  }

  sizeOf(): number {
    return 0;
  }

  join(states: readonly [Reach, ...Reach[]], block: BasicBlock): Reach {
    const end = this.walkedLast.get(block);
    if (end) this.setAsideUntil(end);
    this.restores.get(block)?.();
    this.restores.delete(block);
    this.variables.endBasicBlock();
    const either = anyOf(states.map(({ condition }) => condition));
    const condition =
      optionsOf([either]).size <= MAX_OPTIONS && (states.length > 1 && implies(true, either) ? true : either);
    return { isDead: states[0].isDead, condition };
  }

  private setAsideUntil(end: BasicBlock): void {
    if (!this.restores.has(end)) this.restores.set(end, this.variables.setAside());
  }

  branch(yes: Reach, no: Reach, branch: Branch): void {
    if (yes.isDead) return;
    const { test, end } = branch;
    const known = this.outcomeOf(test);
    if (typeof known === "object" && known.kind === "bool") (known.value ? no : yes).isDead = true;
    else if (isWalkedFirst(test)) this.walkedLast.set(branch.no, end);
    else this.setAsideUntil(end);
    if (test.kind === "defers") yes.condition = true;
    else if (known === "unsure") {
      const holds = option(String(this.tests++));
      [yes.condition, no.condition] = [both(yes.condition, holds), both(no.condition, not(holds))];
    }
    if (test.kind === "iterates") this.bind(test.node.pattern, "runtime");
    else if (test.kind === "matches" && !yes.isDead) this.bindTo(test.pattern, test.value);
  }

  private outcomeOf(test: Test): Known {
    switch (test.kind) {
      case "holds": {
        const known = this.knownOf(test.node);
        return scalarOf(known) && !isInGuard(test.node) ? known : vaguely(known);
      }
      case "matches": {
        const [known, arm] = [this.knownOf(test.value), test.pattern.parent];
        if (arm?.kind !== "Arm") return vaguely(known);
        if (arm.parent?.kind === "MatchExpr" && arm.parent.damaged) return "unsure";
        const scalar = scalarOf(known);
        if (this.isCatchAll(test.pattern)) return TRUE;
        return scalar ? (scalarOf(evaluateMatch(this.body, test.pattern, scalar)) ?? "unsure") : vaguely(known);
      }
      // Code under an unknown `cfg` is checked as if that held.
      case "is-compiled": {
        const match = test.node.kind === "Arm" ? test.node.parent : undefined;
        return match?.kind === "MatchExpr" ? vaguely(this.knownOf(match.scrutinee)) : TRUE;
      }
      case "has-debug-assertions":
        return TRUE;
      case "leaves":
        return FALSE;
      default:
        return "runtime";
    }
  }

  private isCatchAll(pattern: Pattern): boolean {
    if (pattern.kind !== "IdentPattern") return pattern.kind === "WildcardPattern";
    return !pattern.subpattern && this.body.resolutionOf(pattern).kind === "binding";
  }

  step(state: Reach, step: Step): void {
    if (state.isDead) return;
    this.isSurelyReached = state.condition === true;
    if (step.kind === "bind") this.bindTo(step.pattern, step.value);
    else if (step.kind === "pass") this.results.set(step.to, (this.results.get(step.to) ?? 0) + 1);
    else if (step.kind === "evaluate") {
      this.values.set(step.node, this.evaluate(step.node));
      if (this.mayNotReturn(step.node)) state.condition = false;
    }
  }

  /** What stands under an unknown `cfg` has its value only there. */
  private knownOf(node: Node): Known {
    return (node.cfg === true && this.values.get(node.kind === "FieldInit" ? node.value : node)) || "unsure";
  }

  private evaluate(node: Expr): Known {
    const { arithmetic, variables } = this;
    if (signedLiteral(node)) return arithmetic.constant(node);
    switch (node.kind) {
      case "PathExpr":
        return arithmetic.path(node);
      case "TupleExpr":
      case "ArrayExpr":
        return aggregate(
          Object.keys(node.elements),
          node.elements.map((element) => this.knownOf(element)),
        );
      case "StructExpr":
        return aggregate(
          node.fields.map(({ name }) => name),
          childNodesOf(node).map((part) => this.knownOf(part)),
        );
      case "BinaryExpr": {
        const [left, right] = [this.knownOf(node.left), this.knownOf(node.right)];
        if (isLogical(node)) return left === "runtime" ? vaguely(right) : "unsure";
        return arithmetic.operate(node, left, right);
      }
      case "UnaryExpr":
        return arithmetic.unary(node, this.knownOf(node.operand));
      case "CastExpr":
        return arithmetic.cast(node, this.knownOf(node.operand));
      case "FieldExpr":
        if (typeof this.knownOf(node.receiver) !== "object") variables.endBasicBlock();
        return partOf(this.knownOf(node.receiver), node.field);
      case "IndexExpr": {
        const index = this.knownOf(node.index);
        variables.endBasicBlock();
        return index === "runtime" ? index : partOf(this.knownOf(node.receiver), String(intOf(index)));
      }
      case "BorrowExpr":
      case "ClosureExpr":
        return "runtime";
      case "BlockExpr":
        if (node.modifier === "const") return arithmetic.constBlock(node);
        return node.tail && !node.isLabelled && !isCoroutine(node) ? copied(this.knownOf(node.tail)) : "unsure";
      case "IfExpr":
      case "MatchExpr":
        // A result that comes from two branches is one that rustc does not have.
        return (this.results.get(node) ?? 0) > 1 ? "runtime" : "unsure";
      case "AssignExpr":
        return this.assign(node);
      case "ReturnExpr":
      case "BreakExpr":
      case "ContinueExpr":
      case "TryExpr":
        variables.leaveScopes();
        return "runtime";
      default:
        return this.call(node);
    }
  }

  private call(node: Expr): Known {
    if (node.kind === "CallExpr" && calledBy(this.body, node)?.kind === "variant") return "unsure";
    this.variables.endBasicBlock();
    if (node.kind === "BuiltinExpr") return node.builtin === "bool" || node.builtin === "u32" ? "unsure" : "runtime";
    return /^(?:Call|MethodCall|Await|Assert|FormatArgs)Expr$/.test(node.kind) ? "runtime" : "unsure";
  }

  /** What we cannot see, in a branch, may be the way out that the branch is there for, or an assertion about a constant. */
  private mayNotReturn(node: Expr): boolean {
    if (node.kind === "OpaqueMacroExpr") return isInBranch(node) || mayNameConstant(node);
    if (node.kind !== "CallExpr" && node.kind !== "MethodCallExpr" && node.kind !== "AwaitExpr")
      return node.kind === "ErrorExpr" || (node.kind === "BlockExpr" && node.damaged);
    const isStatement = ["ExprStatement", "BlockExpr", "Arm"].includes(node.parent?.kind ?? "");
    return isStatement && this.body.typeOf(node).kind === "unknown" && isInBranch(node);
  }

  private assign(node: AssignExpr): Known {
    const { left, right, operator } = node;
    const known = operator
      ? this.arithmetic.operate(node, this.knownOf(left), this.knownOf(right))
      : copied(this.knownOf(right));
    if (left.kind === "PathExpr" && left.binding) this.variables.set(left.binding, known);
    else this.variables.endBasicBlock();
    return "unsure";
  }

  private bindTo(pattern: Pattern, value: Expr | undefined): void {
    const { parent } = pattern;
    const known = value ? this.knownOf(value) : "runtime";
    const isCopy = parent?.kind === "Arm" || (value?.kind === "PathExpr" && pattern.kind === "IdentPattern");
    if (parent?.kind === "Arm" && parent.guard) this.bind(pattern, "runtime");
    else if (parent?.kind === "LetExpr" || parent?.cfg !== true) this.bind(pattern, vaguely(known));
    else this.bind(pattern, isCopy ? copied(known) : known);
  }

  private bind(pattern: Node, known: Known): void {
    if (pattern.kind === "IdentPattern") this.variables.set(pattern, pattern.byRef ? "runtime" : known);
    const parts = childNodesOf(pattern);
    const linesUp = pattern.kind === "TuplePattern" && parts.every((part) => part.kind !== "RestPattern");
    for (const [index, part] of parts.entries())
      this.bind(part, linesUp ? partOf(known, String(index)) : vaguely(known));
  }
}

/** A negation swaps the two targets of a branch, and a pattern puts its success first, which is walked last. */
function isWalkedFirst(test: Test): boolean {
  return test.kind === "iterates" || (test.kind === "holds" && test.node.parent?.kind === "IfExpr");
}

function isInGuard(test: Expr): boolean {
  let outer = test.parent;
  while (outer && (isLogical(outer) || outer.kind === "UnaryExpr")) outer = outer.parent;
  return outer?.kind === "Arm";
}

function isInBranch(node: Node): boolean {
  for (let outer = node.parent; outer && !isClosureLike(outer); outer = outer.parent) {
    const isBranching = /^(?:If|Loop|For|Assert)Expr$|^Arm$/.test(outer.kind) || isLogical(outer);
    if (isBranching || (outer.kind === "LetStatement" && outer.otherwise)) return true;
  }
  return false;
}
