const CLEAR_LINE = "\r\x1b[K";

/** Tells stderr how far a long run is: in place on a terminal, and as a rare line in a log. A short run says nothing. */
export class Progress {
  private readonly inPlace = process.stderr.isTTY && process.env.TERM !== "dumb";
  private dueMs = performance.now() + (this.inPlace ? 1000 : 10_000);
  private isShown = false;

  constructor(private readonly total: number) {}

  show(verb: string, done: number): void {
    if (performance.now() < this.dueMs) return;
    this.dueMs = performance.now() + (this.inPlace ? 100 : 10_000);
    this.isShown = true;
    const line = `${verb}: ${done} of ${this.total} files`;
    process.stderr.write(this.inPlace ? CLEAR_LINE + line : `${line}\n`);
  }

  clear(): void {
    if (this.inPlace && this.isShown) process.stderr.write(CLEAR_LINE);
  }
}
