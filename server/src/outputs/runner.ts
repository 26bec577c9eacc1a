/** Runs one function on many arguments in turn. */
import type { Expr } from "../body/nodes";
import type { Body } from "../infer/body";
import type { Value } from "../values/constants";
import { Unevaluable } from "../values/constants/failure";
import { FunctionRun, PANIC, RunningFrame } from "../values/constants/running";

export class Runner {
  private readonly current: FunctionRun;
  /** The runs share one limit on steps, and none is tried once that is reached. */
  isSpent = false;

  constructor(
    private readonly body: Body,
    onExecute?: (expr: Expr) => void,
  ) {
    this.current = new FunctionRun(onExecute);
  }

  /** What the last run wrote to a `Formatter`. */
  get written(): string {
    return this.current.written;
  }

  /** A run that uses an argument which is left undefined has an unknown result. */
  run(args: readonly (Value | undefined)[]): Value | "panics" | "unknown" {
    if (this.isSpent) return "unknown";
    this.current.written = "";
    try {
      return new RunningFrame(this.body, new Map(), this.current).run(args);
    } catch (thrown) {
      if (!(thrown instanceof Unevaluable)) throw thrown;
      this.isSpent = thrown.limit !== undefined;
      return thrown === PANIC ? "panics" : "unknown";
    }
  }
}
