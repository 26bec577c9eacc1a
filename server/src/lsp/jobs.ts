import { type CancellationToken, LSPErrorCodes, ResponseError } from "vscode-languageserver";

/** Whom a job keeps waiting, most impatient first. */
const URGENCIES = ["cursor", "viewport", "nobody"] as const;
export type Urgency = (typeof URGENCIES)[number];

interface Job {
  readonly rank: number;
  run(): Generator<void, void>;
}

export function cancelled(): ResponseError<void> {
  return new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
}

/** Work that is too long to do on the spot. The checker runs it in slices, and from its start again after any change. */
export class Jobs {
  private queue: Job[] = [];

  /** `onChange` is told whether the job that came first no longer does. */
  constructor(private readonly onChange: (hasNewFirst: boolean) => void) {}

  get first(): Job | undefined {
    return this.queue[0];
  }

  add<T>(start: () => Generator<void, T>, urgency: Urgency, token?: CancellationToken): Promise<T> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.queue = this.queue.filter((other) => other !== job);
      };
      const job: Job = {
        rank: URGENCIES.indexOf(urgency),
        *run() {
          try {
            resolve(yield* start());
          } catch (error) {
            reject(error);
          }
          leave();
        },
      };
      if (token?.isCancellationRequested) return reject(cancelled());
      token?.onCancellationRequested(() => {
        this.change(leave);
        reject(cancelled());
      });
      this.change(() => {
        this.queue = [...this.queue, job].sort((a, b) => a.rank - b.rank);
      });
    });
  }

  private change(work: () => void): void {
    const { first } = this;
    work();
    this.onChange(this.first !== first);
  }
}
