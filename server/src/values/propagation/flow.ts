import type { JumpExpr, JumpTarget } from "../../body/nodes";
import type { Known, KnownVariables } from "./known-values";

/** One `if` of a chain, or one arm. */
export interface Case {
  readonly condition: () => Known;
  readonly body: () => unknown;
  /** rustc walks this body before the cases that follow, and so with all that it knew before. */
  readonly isWalkedFirst?: boolean;
}

interface Target {
  readonly node: JumpTarget;
  isLeft: boolean;
}

/** Follows whether control surely reaches the point that a walk over one function or closure is at. */
export class Flow {
  /** False once control may have left for good. */
  private flows = true;
  /** How many of the conditions around this point may rule it out. */
  private doubts = 0;
  private branchDepth = 0;
  private readonly targets: Target[] = [];

  constructor(
    private readonly variables: KnownVariables,
    /** Whether rustc looks for panics in this code at all. */
    readonly isChecked: boolean,
  ) {}

  get isSurelyReached(): boolean {
    return this.flows && this.doubts === 0;
  }

  get isInBranch(): boolean {
    return this.branchDepth > 0;
  }

  stop(): void {
    this.flows = false;
  }

  /** Takes the first case whose condition holds. A result that comes from two branches is one that rustc does not have. */
  choose(cases: readonly Case[], otherwise?: () => unknown): Known {
    const { variables, doubts } = this;
    const undecided: { readonly flowsOut: boolean; readonly isSurelyLive: boolean }[] = [];
    let restore: (() => void) | undefined;
    let last = otherwise;
    this.branchDepth++;
    for (const { condition, body, isWalkedFirst } of cases) {
      const known = condition();
      variables.endBasicBlock();
      if (typeof known === "object" && known.kind === "bool") {
        if (!known.value) continue;
        last = body;
        break;
      }
      const flowsIn = this.flows;
      if (known !== "runtime") this.doubts++;
      if (!isWalkedFirst) restore ??= variables.setAside();
      body();
      undecided.push({ flowsOut: this.flows, isSurelyLive: known === "runtime" });
      this.flows = flowsIn;
      restore ??= variables.setAside();
      variables.endBasicBlock();
    }
    last?.();
    const results = undecided.filter(({ flowsOut }) => flowsOut).length + Number(this.flows);
    for (const { flowsOut, isSurelyLive } of undecided.reverse()) {
      this.flows = isSurelyLive ? flowsOut || this.flows : flowsOut && this.flows;
    }
    restore?.();
    variables.endBasicBlock();
    this.doubts = doubts;
    this.branchDepth--;
    return results > 1 ? "runtime" : "unsure";
  }

  /** A loop or a labelled block. */
  breakable(node: JumpTarget, walk: () => unknown): void {
    const target = { node, isLeft: false };
    this.targets.push(target);
    this.variables.endBasicBlock();
    walk();
    this.variables.endBasicBlock();
    this.targets.pop();
    this.flows ||= target.isLeft;
  }

  jump({ kind, target: left }: JumpExpr): void {
    const target = this.targets.findLast(({ node }) => node === left);
    if (kind === "BreakExpr" && target && this.isSurelyReached) target.isLeft = true;
    this.variables.leaveScopes();
    this.stop();
  }
}
