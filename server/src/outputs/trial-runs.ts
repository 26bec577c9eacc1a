/** Whether a function is one to one, found by running it: on every input where they are few, and else on some. */
import type { Expr } from "../body/nodes";
import type { Body } from "../infer/body";
import { partsOf, textValue, UNIT_VALUE, UNKNOWN_VALUE, type Value, withoutReferences } from "../values/constants";
import { isFormatter } from "../values/constants/running";
import { pieceOf, singleKey } from "./pieces";
import { Runner } from "./runner";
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
  const runner = new Runner(body, (executed) => {
    if (leaves.has(executed)) expr = executed;
  });
  const seen = new Map<string | undefined, readonly Value[]>();
  let isProved = samples.isComplete;
  for (const args of samples.values) {
    const result = runner.run(args);
    if (runner.isSpent) return undefined;
    const payload = typeof result === "object" ? payloadValue(result) : undefined;
    if (result === "unknown" || (payload && holdsUnknown(payload))) {
      isProved = false;
      continue;
    }
    const output = payload && formatterOf(body) ? textValue(runner.written) : payload;
    if (!output) continue;
    const key = singleKey(pieceOf(output));
    const earlier = seen.get(key);
    if (earlier) return { inputs: [withoutFormatter(earlier), withoutFormatter(args)], output, expr };
    seen.set(key, args);
  }
  return isProved ? "injective" : undefined;
}

function holdsUnknown(whole: Value): boolean {
  const value = withoutReferences(whole);
  return value === UNKNOWN_VALUE || !!partsOf(value)?.some(holdsUnknown);
}
