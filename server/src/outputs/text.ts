/** The output of a `fmt` is the text that it writes. */
import type { Expr, IdentPattern } from "../body/nodes";
import { ancestorsOf } from "../body/walk";
import { type Body, perBody } from "../infer/body";
import { textValue, UNIT_VALUE, type Value } from "../values/constants";
import { Unevaluable } from "../values/constants/failure";
import { FunctionRun, isFormatter, RunningFrame } from "../values/constants/running";
import { payloadType, payloadValue } from "./wrappers";

/** The parameter that the function writes to, if it returns nothing else. */
export const formatterOf: (body: Body) => IdentPattern | undefined = perBody((body) => {
  const result = payloadType(body.resultType());
  if (result.kind !== "tuple" || result.elements.length > 0) return undefined;
  const patterns = body.params.map(({ pattern }) => pattern).filter((pattern) => pattern.kind === "IdentPattern");
  return patterns.find((pattern) => isFormatter(body.typeOfBinding(pattern)));
});

/** Whether nothing is written but by the outputs, so that each of them writes the whole text. */
export function writesOnlyIn(body: Body, formatter: IdentPattern, leaves: ReadonlySet<object>): boolean {
  const macros = body.nodesOf("OpaqueMacroExpr").filter(({ variables }) => variables.includes(formatter));
  const uses = [...body.nodesOf("PathExpr").filter(({ binding }) => binding === formatter), ...macros];
  return uses.every((use) => [use, ...ancestorsOf(use)].some((node) => leaves.has(node)));
}

/** Undefined unless it is always the same, and the expression succeeds. */
export function textWrittenBy(body: Body, formatter: IdentPattern, expr: Expr): Value | undefined {
  const run = new FunctionRun();
  const frame = new RunningFrame(body, new Map(), run);
  frame.bind(formatter, UNIT_VALUE);
  try {
    return payloadValue(frame.runPart(expr)) && textValue(run.written);
  } catch (thrown) {
    if (thrown instanceof Unevaluable) return undefined;
    throw thrown;
  }
}
