import type { Analysis } from "./analysis";

/**
 * A computation keeps about 2 kB, so a thread stays under 400 MB. A lower limit would cost time, since each
 * new analysis reads the dependencies again.
 */
const COMPUTATIONS_PER_ANALYSIS = 160_000;

/**
 * An analysis keeps the declarations of every file that it has read. This class tells a caller that checks many files
 * when to start a new analysis.
 */
export class Growth {
  private limit = COMPUTATIONS_PER_ANALYSIS;

  isTooLarge({ db }: Analysis): boolean {
    return db.computations > this.limit;
  }

  /** Raises the limit if a single file comes near it. Otherwise every such file would start a new analysis. */
  noteFile(computations: number): void {
    this.limit = Math.max(this.limit, 1.5 * computations);
  }
}
