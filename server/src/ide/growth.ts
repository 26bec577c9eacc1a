import type { Analysis } from "./analysis";

/** At about 2 kB each. On bevy, fewer save a tenth of the memory and cost as much time. */
const COMPUTATIONS_PER_ANALYSIS = 120_000;

/** An analysis keeps the declarations of all that it has read. This tells one who checks many files when to start another. */
export class Growth {
  private limit = COMPUTATIONS_PER_ANALYSIS;

  isTooLarge({ db }: Analysis): boolean {
    return db.computations > this.limit;
  }

  /** Where one file needs nearly that many, each file would otherwise start afresh. */
  noteFile(computations: number): void {
    this.limit = Math.max(this.limit, 1.5 * computations);
  }
}
