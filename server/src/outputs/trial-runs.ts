/** Whether a function is one to one, found by running it: on every input where they are few, and else on some. */
import type { Expr } from "../body/nodes";
import type { Body } from "../infer/body";
import { textValue, UNIT_VALUE, type Value } from "../values/constants";
import { Unevaluable } from "../values/constants/failure";
import { FunctionRun, isFormatter, PANIC, RunningFrame } from "../values/constants/running";
import { pieceOf, singleKey } from "./pieces";
import { combined, samplesOf } from "./samples";
import { formatterOf } from "./text";
import { payloadValue } from "./wrappers";

/** Two lists of arguments with one output, which the second got from `expr`. */
export interface Collision {
  readonly inputs: readonly [readonly Value[], readonly Value[]];
  readonly output: Value;
  readonly expr: Expr;
}

/** Undefined if it is neither proved nor refuted. `leaves` are the expressions that give the outputs. */
export function runOnSamples(body: Body, leaves: ReadonlySet<Expr>): Collision | "injective" | undefined {
  const types = body.params.map(({ pattern }) => body.typeOf(pattern));
  const samples = combined(
    types.map((type) => (isFormatter(type) ? { values: [UNIT_VALUE], isComplete: true } : samplesOf(type, body.scope))),
  );
  const withoutFormatter = (args: readonly Value[]): Value[] =>
    args.filter((_, index) => !isFormatter(types[index] ?? { kind: "unknown" }));
  let expr = body.root;
  const run = new FunctionRun((executed) => {
    if (leaves.has(executed)) expr = executed;
  });
  const seen = new Map<string | undefined, readonly Value[]>();
  let isProved = samples.isComplete;
  for (const args of samples.values) {
    run.written = "";
    try {
      const result = payloadValue(new RunningFrame(body, new Map(), run).run(args));
      const output = result && formatterOf(body) ? textValue(run.written) : result;
      if (!output) continue;
      const key = singleKey(pieceOf(output));
      const earlier = seen.get(key);
      if (earlier) return { inputs: [withoutFormatter(earlier), withoutFormatter(args)], output, expr };
      seen.set(key, args);
    } catch (thrown) {
      if (!(thrown instanceof Unevaluable)) throw thrown;
      if (thrown.limit) return undefined;
      isProved &&= thrown === PANIC;
    }
  }
  return isProved ? "injective" : undefined;
}
