const CLEAR_LINE = "\r\x1b[K";

/** Tells a terminal how far a long run is, on one line of stderr. A log is told nothing, and neither is a short run. */
export class Progress {
  private readonly isOnTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  private dueMs = performance.now() + 1000;
  private isShown = false;

  constructor(private readonly total: number) {}

  show(verb: string, done: number): void {
    if (!this.isOnTerminal || performance.now() < this.dueMs) return;
    this.dueMs = performance.now() + 100;
    this.isShown = true;
    process.stderr.write(`${CLEAR_LINE}${verb}: ${done} of ${this.total} files`);
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
  }
}
