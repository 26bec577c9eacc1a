/**
 * Carries a domain's state forwards through the control-flow graph of a body.
 *
 * Blocks are visited in source order. A loop is gone through again, whole, until the state at its head holds what its
 * end brings back, so the last visit of each step sees a state that is true of every turn. A domain may therefore keep
 * the value of each expression in one table, and overwrite it. Dead code is visited too, but adds nothing to live code.
 */
import { type BasicBlock, type Branch, buildGraph, type ControlFlowGraph, type Step } from "../../body/flow";
import { type Body, perBody } from "../../infer/body";
import { LIMITS } from "../../support/limits";

export interface FlowState {
  /** No run of the program gets here. */
  isDead: boolean;
}

/** A domain may change any state that it is given, except in `copy` and in `loops`. */
export interface Domain<S extends FlowState> {
  copy(state: S): S;
  /** The state at the start of a block, from those of the edges that lead to it. There may be just one. */
  join(states: readonly [S, ...S[]], block: BasicBlock): S;
  step(state: S, step: Step): void;
  /** Makes `yes` and `no`, which are alike, the states of the two edges. */
  branch(yes: S, no: S, branch: Branch): void;
  /** About what it costs to copy or join the state, in steps. */
  sizeOf(state: S): number;
  /** Absent if nothing flows backwards, so that one turn of each loop is enough. */
  readonly loops?: {
    includes(outer: S, inner: S): boolean;
    /** A state that includes both. From some `turn` on, it must stop growing. */
    widen(before: S, after: S, turn: number): S;
  };
}

/** Infers the body. */
export const graphOf: (body: Body) => ControlFlowGraph = perBody((body) =>
  buildGraph(body.root, body.params, (node) => {
    const isCall = node.kind === "CallExpr" || node.kind === "MethodCallExpr" || node.kind === "AwaitExpr";
    return isCall && body.typeOf(node).kind === "never";
  }),
);

/** False if the limit on work was reached. What the domain has recorded is then not true of every turn. */
export function solve<S extends FlowState>(body: Body, domain: Domain<S>, entry: S): boolean {
  const { blocks } = graphOf(body);
  const solver = new FlowSolver(blocks, domain);
  solver.walk(0, blocks.length, new Map(blocks.slice(0, 1).map((first) => [first, [entry]])), undefined);
  return solver.stepsLeft >= 0;
}

/** The states on the edges that have not been followed yet, by their targets. */
type Edges<S> = Map<BasicBlock, [S, ...S[]]>;

function send<S>(edges: Edges<S>, target: BasicBlock, state: S): void {
  if (!edges.get(target)?.push(state)) edges.set(target, [state]);
}

class FlowSolver<S extends FlowState> {
  stepsLeft: number = LIMITS.dataflowSteps.value;

  constructor(
    private readonly blocks: readonly BasicBlock[],
    private readonly domain: Domain<S>,
  ) {}

  /** `head` is the loop that this is one turn of. */
  walk(from: number, to: number, edges: Edges<S>, head: BasicBlock | undefined): void {
    for (let index = from; index < to && this.stepsLeft >= 0; index++) {
      const block = this.blocks[index];
      const states = block && edges.get(block);
      if (!block || !states) continue;
      edges.delete(block);
      const state = this.join(states, block);
      if (block.loopEnd === undefined || block === head) this.visit(block, state, edges);
      else {
        this.loop(block, block.loopEnd, state, edges);
        index = block.loopEnd - 1;
      }
    }
  }

  private join(states: readonly [S, ...S[]], block: BasicBlock): S {
    for (const state of states) this.stepsLeft -= this.domain.sizeOf(state);
    const [first, ...others] = states.filter((state) => !state.isDead);
    return this.domain.join(first ? [first, ...others] : states, block);
  }

  private visit(block: BasicBlock, state: S, edges: Edges<S>): void {
    const { domain } = this;
    const { steps, terminator } = block;
    this.stepsLeft -= steps.length + 1;
    for (const step of steps) domain.step(state, step);
    const next = this.blocks[block.index + 1];
    if (next && !next.hasPredecessor) send(edges, next, Object.assign(domain.copy(state), { isDead: true }));
    if (terminator.kind === "goto") {
      for (const [index, target] of terminator.targets.entries())
        send(edges, target, index ? domain.copy(state) : state);
      return;
    }
    const no = domain.copy(state);
    domain.branch(state, no, terminator);
    send(edges, terminator.yes, state);
    send(edges, terminator.no, no);
  }

  private loop(head: BasicBlock, end: number, entry: S, outer: Edges<S>): void {
    const { domain } = this;
    const { loops } = domain;
    let edges: Edges<S> = new Map();
    /** Gives the state that the head has after that turn. */
    const turnFrom = (state: S): S => {
      edges = new Map([[head, [domain.copy(state)]]]);
      this.walk(head.index, end, edges, head);
      const back = edges.get(head) ?? [];
      edges.delete(head);
      return this.join([domain.copy(entry), ...back], head);
    };
    let before = entry;
    let after = turnFrom(before);
    for (let turn = 0; loops && this.stepsLeft >= 0 && !loops.includes(before, after); turn++) {
      before = loops.widen(before, after, turn);
      after = turnFrom(before);
    }
    // Widening overshoots. What one turn makes of a true state is true as well, and takes some of that back.
    if (loops && before !== entry && !loops.includes(after, before)) turnFrom(after);
    for (const [target, states] of edges) for (const state of states) send(outer, target, state);
  }
}
