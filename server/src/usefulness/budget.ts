/** Usefulness is NP-hard, so the work is counted, and stops when the allowance is spent. */
export class Budget {
  constructor(private left: number) {}

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new BudgetSpent();
  }

  /** Sets half of what is left aside, for work that has a cheaper way to fall back on. */
  half(): Budget {
    this.left /= 2;
    return new Budget(this.left);
  }

  /** The result of `work`, or undefined if it spent more than was left. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof BudgetSpent) return undefined;
      throw error;
    }
  }
}

class BudgetSpent extends Error {}
