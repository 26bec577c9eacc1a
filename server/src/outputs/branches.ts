/** Where the value of an expression is written: the ends of its branches, and the values of the jumps that leave it. */

import type { Expr, Node, OpaqueMacroExpr } from "../body/nodes";
import { isExpr, returnTargetOf } from "../body/walk";
import { type Body, perBody } from "../infer/body";
import type { Path } from "../syntax";
import { isWrapperType, roleOf } from "../values/calls";
import { graphOf } from "../values/dataflow/engine";
import { constructedVariant } from "./wrappers";

/** The expressions at the ends of the branches, in source order. `Some`, `Ok` and `&` are looked through. */
export function leavesOf(body: Body, roots: readonly Expr[]): Expr[] {
  const leaves = new Set<Expr>();
  const pending = [...roots];
  for (let expr = pending.pop(); expr; expr = pending.pop()) {
    const branches = branchesOf(body, expr);
    for (const branch of branches ?? []) pending.push(branch);
    if (!branches) leaves.add(expr);
  }
  return [...leaves].reverse().sort((a, b) => a.start - b.start);
}

/** What a function's body, a closure or an `async` block yields, at its end and by `return`. */
export function resultsOf(body: Body, code: Expr): Expr[] {
  const returned = flowsOf(body).returned.get(code) ?? [];
  return [...returned.filter((value) => value !== code), ...(returned.includes(code) ? endsOf(body, code) : [])];
}

/** The ends of a block, or any other expression itself. */
function endsOf(body: Body, code: Expr): readonly Expr[] {
  return code.kind === "BlockExpr" ? (flowsOf(body).passed.get(code) ?? []) : [code];
}

/** The code that a `return` at this node would leave. */
export function returnTarget(body: Body, node: Node): Expr {
  return returnTargetOf(node) ?? body.root;
}

/** Whether the value of the expression is that of the function or closure around it. */
export function isReturned(body: Body, expr: Expr): boolean {
  const results = new Set(resultsOf(body, returnTarget(body, expr)));
  for (let inner: Expr | undefined = expr; inner; inner = passedOnBy(body, inner)) if (results.has(inner)) return true;
  return false;
}

/** The expression of which this one is a branch. */
function passedOnBy(body: Body, expr: Expr): Expr | undefined {
  const { parent } = expr;
  const outer = parent?.kind === "Arm" || parent?.kind === "ExprStatement" ? parent.parent : parent;
  return outer && isExpr(outer) && branchesOf(body, outer)?.includes(expr) ? outer : undefined;
}

function branchesOf(body: Body, expr: Expr): readonly Expr[] | undefined {
  switch (expr.kind) {
    case "BorrowExpr":
      return [expr.operand];
    case "IfExpr":
    case "MatchExpr":
    case "LoopExpr":
      return "damaged" in expr && expr.damaged ? undefined : (flowsOf(body).passed.get(expr) ?? []);
    case "BlockExpr": {
      const isPlain = !expr.modifier || expr.modifier === "unsafe" || expr.modifier === "const";
      const ends = !isPlain || expr.damaged ? [] : expr === body.root ? resultsOf(body, expr) : endsOf(body, expr);
      return ends.length > 0 ? ends : undefined;
    }
    case "CallExpr":
      return roleOf(constructedVariant(body, expr)) === "wraps" ? expr.args : undefined;
    default:
      return undefined;
  }
}

/** What the control-flow graph passes to each `if`, `match`, block and loop, and returns from the body and each closure. */
const flowsOf = perBody((body) => {
  const [passed, returned] = [new Map<Node, Expr[]>(), new Map<Node, Expr[]>()];
  const add = (index: Map<Node, Expr[]>, target: Node, value: Expr): void => {
    if (!index.get(target)?.push(value)) index.set(target, [value]);
  };
  for (const step of graphOf(body).blocks.flatMap(({ steps }) => steps)) {
    if (step.kind === "pass") add(passed, step.to, step.value);
    else if (step.kind === "return" && (!step.isHidden || mayReturnOutput(body, step.value)))
      add(returned, step.from ?? body.root, step.value);
  }
  return { passed, returned };
});

/** The `?` of an `Option` or a `Result` returns no output. */
function mayReturnOutput(body: Body, exit: Expr): boolean {
  if (exit.kind !== "TryExpr") return exit.kind === "OpaqueMacroExpr" && mayHideReturn(exit);
  const type = body.typeOf(exit.operand);
  return type.kind === "adt" && !isWrapperType(type);
}

/** By wide convention, a macro that is given a format string logs or fails, and `ensure!` returns an error. */
function mayHideReturn(node: OpaqueMacroExpr): boolean {
  const { input, path } = node.call;
  const isHarmless = /^\s*"/.test(input) || /^(?:trace|debug|info|warn|error|bail|ensure)$/.test(pathEnd(path));
  return !isHarmless || /\breturn\b/.test(input);
}

function pathEnd({ segments }: Path): string {
  return segments.at(-1)?.name ?? "";
}
