import type { Analysis } from "./analysis";

/** At 2 to 3 kB each, two threads take about 700 MB on bevy. Each new analysis reads the dependencies again. */
const COMPUTATIONS_PER_ANALYSIS = 90_000;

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
