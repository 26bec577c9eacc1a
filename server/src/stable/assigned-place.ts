/**
 * The left side of `place += value`, in a form that can be both read and written. It is not simply borrowed, since a
 * field of a packed struct cannot be, and a `static mut` should not be.
 */
import type * as ast from "../syntax";
import { peelReferences, type Ty } from "../types/ty";
import type { RewriteContext } from "./context";
import { bare } from "./expressions";
import { copy, type Piece } from "./rewrite";

export interface AssignedPlace {
  /** What has to be evaluated first, in order, each into a variable. */
  readonly parts: readonly { readonly name: string; readonly value: readonly Piece[] }[];
  /** Evaluating it has no effect. */
  readonly place: readonly Piece[];
}

export function assignedPlace({ facts, source }: RewriteContext, assignment: ast.AssignExpr): AssignedPlace {
  const parts: { name: string; value: Piece[] }[] = [];
  const evaluated = (...value: Piece[]): string => {
    const name = `__p${parts.length}`;
    parts.push({ name, value });
    return name;
  };
  const borrowed = (expr: ast.Expr): Piece[] => [`(*${evaluated("&mut ", copy(expr))})`];
  const isAlways = (written: ast.Expr, test: (type: Ty) => boolean): boolean => {
    const expr = bare(written);
    const hasNoNode = expr.kind === "ParenExpr" || expr.kind === "MacroExpr" || expr.kind === "WhileExpr";
    const uses = hasNoNode ? [] : facts.at({ ...expr, kind: expr.kind });
    return uses.length > 0 && uses.every(({ body, node }) => test(body.typeOf(node)));
  };
  // A macro's variable may stand for any expression.
  const isVariable = (expr: ast.Expr): boolean => expr.kind === "PathExpr" && source.slice(expr).startsWith("$");
  const isOpaque = (expr: ast.Expr): boolean =>
    isVariable(expr) || expr.kind === "MacroExpr" || (expr.kind === "FieldExpr" && isOpaque(bare(expr.receiver)));

  const write = (written: ast.Expr): Piece[] => {
    const expr = bare(written);
    if (isOpaque(expr)) return borrowed(expr);
    if (expr.kind === "PathExpr") return [copy(expr)];
    if (expr.kind === "FieldExpr") return [...write(expr.receiver), copy({ start: expr.receiver.end, end: expr.end })];
    if (expr.kind === "IndexExpr") {
      const isBuiltIn =
        isAlways(expr.receiver, (type) => "element" in peelReferences(type)) &&
        isAlways(expr, (type) => type.kind !== "slice" && type.kind !== "unknown");
      return isBuiltIn ? [...write(expr.receiver), `[${evaluated(copy(expr.index))}]`] : borrowed(expr);
    }
    if (expr.kind === "UnaryExpr" && expr.operator === "*") {
      const isPointer = isAlways(expr.operand, ({ kind }) => kind === "pointer");
      return isPointer ? [`(*${evaluated(copy(expr.operand))})`] : borrowed(expr);
    }
    // A value that a call gives is a place of its own.
    return borrowed(expr);
  };

  const left = bare(assignment.left);
  const uses = facts.at(assignment);
  const isAlwaysName = isVariable(left) && uses.length > 0 && uses.every(({ node }) => node.left.kind === "PathExpr");
  const place = isAlwaysName ? [copy(left)] : write(left);
  const [only, more] = place;
  return { parts, place: typeof only === "string" && !more ? [only.slice(1, -1)] : place };
}
