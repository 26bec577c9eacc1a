import type { Branch, List, Row } from "./matrix";
import { childPatterns, type Pat } from "./model";

/** An arm's pattern, or an alternative in it, that no value reaches. */
export interface Redundancy<S> {
  readonly clause: number;
  readonly pattern: Pat<S>;
  /** The earlier patterns that take its values. None if it has no values. */
  readonly coveredBy: readonly Pat<S>[];
}

/** Which arms and alternatives some value has reached, and what stood in the way of the others. */
export class ReachedPatterns<S> {
  private readonly reached = new Set<Pat<S>>();
  private readonly blockers = new Map<Pat<S>, Set<Pat<S>>>();

  reach(row: Row<S>): void {
    for (let list = row.branches; list; list = list.rest) this.reached.add(list.first.pattern);
  }

  block(row: Row<S>, blocker: Row<S>): void {
    for (let list = row.branches; list && blocker.branches; list = list.rest) {
      const { pattern } = list.first;
      if (this.reached.has(pattern)) continue;
      const blockers = this.blockers.get(pattern) ?? new Set();
      this.blockers.set(pattern, blockers.add(counterpart(list.first, blocker.branches)));
    }
  }

  /** The outermost patterns of a clause that were never reached. */
  redundancies(clause: number, whole: Pat<S>): Redundancy<S>[] {
    const found: Redundancy<S>[] = [];
    const visit = (pattern: Pat<S>, isBranch: boolean, inherited: Iterable<Pat<S>>): void => {
      // A row can be blocked before its or-patterns are opened; what blocked it then stands for their alternatives.
      const blockers = (isBranch ? this.blockers.get(pattern) : undefined) ?? inherited;
      if (isBranch && !this.reached.has(pattern)) found.push({ clause, pattern, coveredBy: [...blockers] });
      else for (const child of childPatterns(pattern)) if (child) visit(child, pattern.kind === "or", blockers);
    };
    visit(whole, true, []);
    return found;
  }
}

/** The part of a blocking row to point at: a sibling alternative, else an alternative of its whole arm, else the arm. */
function counterpart<S>(blocked: Branch<S>, blocker: List<Branch<S>>): Pat<S> {
  const { first, rest } = blocker;
  if (!rest || (first.of && first.of === blocked.of)) return first.pattern;
  const outer = counterpart(blocked, rest);
  return outer === first.of ? first.pattern : outer;
}
