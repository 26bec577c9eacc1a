import { LIMITS } from "../../support/limits";

/** In characters scanned: what it costs to parse one, to recover from errors in one, and to meet a damaged item. */
export const COST = { parse: 8, recovery: 32, damagedItem: 5000 } as const;

/**
 * Work that may be done in vain on one broken text. Looking for the end of each of many open things would be
 * quadratic; once the budget is spent, the rest of the text is given up.
 */
export class Budget {
  private readonly total: number;
  private spent = 0;

  constructor(text: string) {
    this.total = 32 * Math.min(text.length, 2_000_000) + LIMITS.recovery.value;
  }

  get isSpent(): boolean {
    return this.spent > this.total;
  }

  get isHalfSpent(): boolean {
    return this.spent > this.total / 2;
  }

  spend(work: number): void {
    this.spent += work;
  }
}
