import type { Ty } from "./ty";
import { Unifier } from "./unifier";

/** Work that waits for a variable to be settled. */
interface Obligation {
  /** True once it is done with. */
  readonly retry: () => boolean;
  /** What it might have settled, had it been done. */
  readonly about: readonly Ty[];
}

/** Each obligation is retried whenever there is progress, so beyond this many the oldest are given up. */
const MAX_WAITING = 64;
const MAX_ROUNDS = 12;

/** Unification, and the work that has to wait for it. */
export class Obligations extends Unifier {
  private waiting: Obligation[] = [];
  private retriedAt = -1;
  private isProbing = false;

  /** Runs `retry` now, and again after each progress until it says that it is done. */
  eventually(about: readonly Ty[], retry: () => boolean): void {
    if (retry() || this.isProbing) return;
    this.waiting.push({ retry, about });
    if (this.waiting.length > MAX_WAITING) for (const type of this.waiting.shift()?.about ?? []) this.taint(type);
  }

  retryWaiting(): void {
    for (let round = 0; round < MAX_ROUNDS && this.retriedAt !== this.progress && !this.isProbing; round++) {
      this.retriedAt = this.progress;
      const { waiting } = this;
      this.waiting = [];
      const stuck = waiting.filter(({ retry }) => !retry());
      this.waiting = [...stuck, ...this.waiting];
    }
  }

  /** Ends inference: what is still waiting is tainted, and then untainted numbers get their defaults. */
  conclude(useDefaults: boolean): void {
    this.retryWaiting();
    for (const { about } of this.waiting) for (const type of about) this.taint(type);
    if (useDefaults) this.applyDefaults();
    this.retryWaiting();
  }

  /** As `head`, for code that needs to know the type's shape now. */
  shape(type: Ty): Ty {
    if (this.head(type).kind === "variable") this.retryWaiting();
    return this.head(type);
  }

  override probe<T>(steps: () => T): T {
    const { isProbing } = this;
    this.isProbing = true;
    const outcome = super.probe(steps);
    this.isProbing = isProbing;
    return outcome;
  }
}
