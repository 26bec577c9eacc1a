/** Where the value of an expression is written: the ends of its branches, and the values of the jumps that leave it. */

import type { BlockExpr, Expr, Node, OpaqueMacroExpr } from "../body/nodes";
import { isExpr, returnTargetOf } from "../body/walk";
import type { Body } from "../infer/body";
import { perBody } from "../infer/per-body";
import type { Path } from "../syntax";
import { constructedVariant, isWrapperType, roleOf } from "./wrappers";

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
  const end = code.kind === "ClosureExpr" ? [code.body] : code.kind === "BlockExpr" ? endsOf(code) : [code];
  return [...end, ...jumpsTo(body, code)];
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
      return expr.otherwise ? [expr.consequence, expr.otherwise] : [expr.consequence];
    case "MatchExpr":
      return expr.damaged ? undefined : expr.arms.flatMap((arm) => arm.body || []);
    case "LoopExpr":
      return jumpsTo(body, expr);
    case "BlockExpr": {
      const isPlain = !expr.modifier || expr.modifier === "unsafe" || expr.modifier === "const";
      const ends = isPlain && !expr.damaged ? resultsOf(body, expr) : [];
      return ends.length > 0 ? ends : undefined;
    }
    case "CallExpr":
      return roleOf(constructedVariant(body, expr)) === "wraps" ? expr.args : undefined;
    default:
      return undefined;
  }
}

/** Where `cfg` may take the tail away, the block before it may be the tail. */
function endsOf({ statements, tail }: BlockExpr): Expr[] {
  const ends: Expr[] = [];
  let end = tail;
  for (let index = statements.length - 1; end; index--) {
    const condition = end.cfg;
    // What is certain to be there and precedes an uncertain tail has no value, or the tail could never follow it.
    if (condition === true && ends.length > 0) break;
    ends.push(end);
    const before = condition === true ? undefined : statements[index];
    end = before?.kind === "ExprStatement" && !before.semicolon ? before.expr : undefined;
  }
  return ends;
}

const jumpsOf = perBody(indexJumps);

/** The values of the `break`s and `return`s that end at a node, and the code that may hide a `return`. */
export function jumpsTo(body: Body, target: Node): readonly Expr[] {
  return jumpsOf(body).get(target) ?? [];
}

function indexJumps(body: Body): Map<Node, Expr[]> {
  const index = new Map<Node, Expr[]>();
  const add = (target: Node | undefined, value: Expr | undefined): void => {
    if (target && value && !index.get(target)?.push(value)) index.set(target, [value]);
  };
  for (const jump of body.nodesOf("ReturnExpr")) add(jump.target ?? body.root, jump.value);
  for (const jump of body.nodesOf("BreakExpr")) add(jump.target, jump.value);
  for (const call of body.nodesOf("OpaqueMacroExpr")) if (mayHideReturn(call)) add(returnTarget(body, call), call);
  for (const attempt of body.nodesOf("TryExpr")) {
    const type = body.typeOf(attempt.operand);
    if (type.kind === "adt" && !isWrapperType(type)) add(returnTarget(body, attempt), attempt);
  }
  return index;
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
