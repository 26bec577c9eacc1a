import type { Expr } from "../nodes";
import { buildGraph, type Divergence } from "./build";
import { successorsOf } from "./graph";

export { buildGraph, isMatchesMacro } from "./build";
export * from "./graph";

/** Whether some path leads to the end of an expression: the one test of divergence. */
export function canComplete(expr: Expr, diverges: Divergence): boolean {
  const { blocks, end } = buildGraph(expr, [], diverges);
  const reached = new Set(blocks.slice(0, 1));
  for (const block of reached) for (const next of successorsOf(block)) reached.add(next);
  return reached.has(end);
}
