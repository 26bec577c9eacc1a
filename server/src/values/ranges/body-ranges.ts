/**
 * The range of every integer in a body, as a domain of the dataflow engine: `x % 3` is in `0..=2` whatever `x` is, and
 * under `if x > 0`, `x - 1` cannot overflow.
 */
import type { BasicBlock, Branch, Step } from "../../body/flow";
import type { Expr, IdentPattern, Node, Pattern } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { type Domain, solve } from "../dataflow/engine";
import { ELEMENT, Slot } from "../dataflow/slots";
import { type Writes, writesOf } from "../dataflow/writes";
import { assumeOutcome } from "./conditions";
import { type CallResult, ExpressionRanges, withoutChanged } from "./expressions";
import { cutTo, type Facts, IN_DOUBT, joinFacts, NO_FACTS, partOf, wholeRangeOf, withoutTerms } from "./facts";
import type { Operation } from "./operations";
import { PatternRanges } from "./patterns";
import { RangeState } from "./state";

/** So many turns of a loop are joined before ranges are widened, which is enough for flags and small state machines. */
const PLAIN_TURNS = 2;

export class BodyRanges {
  /** False if the limit on work was reached. Then nothing is known beyond the types. */
  readonly isSolved: boolean;
  private readonly domain: RangeDomain;

  constructor(
    private readonly body: Body,
    resultOfCall: CallResult,
    args: readonly Facts[] = [],
  ) {
    this.domain = new RangeDomain(body, writesOf(body), resultOfCall, args);
    this.isSolved = solve(body, this.domain, new RangeState(new Map()));
  }

  /** The arithmetic that some run of the body gets to, compound assignments included. */
  get operations(): ReadonlyMap<Expr, Operation> {
    return this.isSolved ? this.domain.expressions.operations : new Map();
  }

  /** What the body returns. */
  get result(): Facts {
    const results = [...this.domain.results.values()];
    return !this.isSolved ? IN_DOUBT : results.length > 0 ? results.reduce(joinFacts) : NO_FACTS;
  }

  /** Of an expression, or of a variable where it is bound. It has a range if its type is one of numbers. */
  factsOf(node: Expr | IdentPattern): Facts {
    const { body, domain } = this;
    const isVariable = node.kind === "IdentPattern";
    const found = isVariable ? domain.variables.get(node) : domain.expressions.factsOf(node);
    const facts = (this.isSolved && !domain.dead.has(node) && found) || IN_DOUBT;
    const whole = wholeRangeOf(isVariable ? body.typeOfBinding(node) : body.typeOf(node), body.owner.crate);
    return whole ? cutTo(facts, whole) : facts;
  }
}

class RangeDomain implements Domain<RangeState> {
  readonly expressions: ExpressionRanges;
  readonly variables = new Map<IdentPattern, Facts>();
  readonly results = new Map<Expr, Facts>();
  readonly dead = new Set<Node>();
  private readonly patterns: PatternRanges;
  /** They hold a scrutinee while its arms are tried, and the value of a branch until the branches meet. */
  private readonly scrutinees = new Map<Expr, Slot>();
  private readonly passed = new Map<Expr, Slot>();
  /** For each variable and temporary, the index of the block that makes it. */
  private readonly madeIn = new Map<Slot, number>();
  /** What the alternatives of the pattern that is being matched give each of its variables. */
  private readonly namesakes = new Map<IdentPattern, Facts | undefined>();
  private block = 0;

  constructor(
    private readonly body: Body,
    private readonly writes: Writes,
    resultOfCall: CallResult,
    private readonly args: readonly Facts[],
  ) {
    this.expressions = new ExpressionRanges(body, writes, resultOfCall);
    this.patterns = new PatternRanges(body, (state, variable, facts) => {
      const slot = writes.slotOf(variable);
      if (slot) this.expressions.declare(state, slot, body.typeOfBinding(variable));
      if (slot) this.make(state, slot, facts);
      const others = this.namesakes.get(variable);
      this.namesakes.set(variable, state.isDead ? others : others ? joinFacts(others, facts) : facts);
    });
  }

  readonly loops = {
    includes: (outer: RangeState, inner: RangeState): boolean => outer.includes(inner),
    widen: (before: RangeState, after: RangeState, turn: number): RangeState =>
      turn < PLAIN_TURNS ? before.join(after) : before.widen(after),
  };

  copy(state: RangeState): RangeState {
    return state.copy();
  }

  sizeOf(state: RangeState): number {
    return state.size >> 2;
  }

  join(states: readonly [RangeState, ...RangeState[]], block: BasicBlock): RangeState {
    this.block = block.index;
    const joined = states.reduce((a, b) => a.join(b));
    // What a loop makes is made anew in each turn.
    if (block.loopEnd !== undefined) joined.forgetAll(({ root }) => (this.madeIn.get(root) ?? -1) >= block.index);
    return joined;
  }

  step(state: RangeState, step: Step): void {
    switch (step.kind) {
      case "evaluate":
        this.evaluate(state, step.node);
        break;
      case "pass":
        this.hold(state, this.passed, step.to, this.expressions.factsOf(step.value));
        break;
      case "bind": {
        const position = this.body.params.findIndex(({ pattern }) => pattern === step.pattern);
        this.match(
          state,
          step.pattern,
          step.value ? this.matched(state, step.value) : (this.args[position] ?? NO_FACTS),
        );
        break;
      }
      case "return": {
        if (step.from) break;
        const { value, isHidden } = step;
        const facts = isHidden ? NO_FACTS : withoutTerms(this.expressions.factsOf(value), () => true);
        if (state.isDead) this.results.delete(value);
        else this.results.set(value, facts);
      }
    }
  }

  branch(yes: RangeState, no: RangeState, { test }: Branch): void {
    switch (test.kind) {
      case "holds":
        assumeOutcome(this.expressions, yes, test.node, true);
        assumeOutcome(this.expressions, no, test.node, false);
        break;
      case "matches": {
        const facts = this.matched(yes, test.value);
        this.match(yes, test.pattern, facts);
        this.patterns.exclude(no, test.pattern, facts);
        break;
      }
      case "iterates": {
        const { iterable, body, pattern } = test.node;
        const item = partOf(this.expressions.factsOf(iterable), ELEMENT);
        this.match(yes, pattern, withoutChanged(item, [...this.writes.changedWithin(body)]));
        break;
      }
      case "defers":
        yes.forgetAll((slot) => this.writes.isEverChanged(slot));
    }
  }

  private evaluate(state: RangeState, node: Expr): void {
    const { expressions } = this;
    const passed = this.passed.get(node);
    const scrutinee = node.kind === "MatchExpr" ? this.scrutinees.get(node.scrutinee) : undefined;
    const gone = [passed, scrutinee].filter((slot) => slot !== undefined);
    // Some text that did not parse may give the value too.
    const isWhole = passed && !("damaged" in node && node.damaged) && !isDeferred(node);
    expressions.evaluate(state, node, isWhole ? withoutChanged(state.read(passed), gone) : undefined);
    for (const slot of gone) state.forget(slot);
    if (mayBeWayOut(this.body, node)) state.doubtAll();
    if (state.isDead) this.dead.add(node);
    else this.dead.delete(node);
    const { parent } = node;
    if (parent?.kind === "MatchExpr" && parent.scrutinee === node)
      this.hold(state, this.scrutinees, node, expressions.factsOf(node));
  }

  private matched(state: RangeState, value: Expr): Facts {
    const slot = this.scrutinees.get(value);
    return slot ? state.read(slot) : this.expressions.factsOf(value);
  }

  private match(state: RangeState, pattern: Pattern, facts: Facts): void {
    this.patterns.assume(state, pattern, facts);
    for (const [variable, bound] of this.namesakes) this.variables.set(variable, bound ?? IN_DOUBT);
    this.namesakes.clear();
  }

  private hold(state: RangeState, temporaries: Map<Expr, Slot>, node: Expr, facts: Facts): void {
    if (facts === NO_FACTS && !temporaries.has(node)) return;
    const slot = temporaries.get(node) ?? new Slot();
    temporaries.set(node, slot);
    this.expressions.declare(state, slot, this.body.typeOf(node));
    this.make(state, slot, facts);
  }

  private make(state: RangeState, slot: Slot, facts: Facts): void {
    this.madeIn.set(slot, this.block);
    state.assign(slot, facts);
  }
}

/** A macro or a function that we cannot see, at the end of a branch, may never return. */
function mayBeWayOut(body: Body, node: Expr): boolean {
  const isUnseen =
    node.kind === "OpaqueMacroExpr" || (node.kind === "CallExpr" && body.typeOf(node).kind === "unknown");
  const last = node.parent?.kind === "ExprStatement" ? node.parent : node;
  const { parent } = last;
  const endsBlock = parent?.kind === "BlockExpr" && last === (parent.tail ?? parent.statements.at(-1));
  return isUnseen && (endsBlock || (parent?.kind === "Arm" && parent.body === last));
}

/** Its value is not that of its last expression. */
function isDeferred(node: Expr): boolean {
  return (
    node.kind === "BlockExpr" && node.modifier !== undefined && node.modifier !== "unsafe" && node.modifier !== "const"
  );
}
