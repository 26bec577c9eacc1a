/** How much a wildcard that takes a new variant deserves a look. */
import type { Expr } from "../../body/nodes";
import { kinOf } from "../../history";
import type { Body } from "../../infer/body";
import type { VariantDef } from "../../names/defs";
import { constructedVariant } from "../../outputs/wrappers";
import { roleOf } from "../../values/calls";
import type { Priority } from "../check";
import { quoted } from "./wording";

export interface Ranking {
  readonly priority: Priority;
  /** A sentence for a note. */
  readonly reason: string;
}

export interface Swallowing {
  readonly variant: VariantDef;
  /** The variants that its enum had at the baseline. */
  readonly old: readonly VariantDef[];
  /** Those of them that the patterns name. */
  readonly named: ReadonlySet<VariantDef>;
  /** The code that the new variant gets to, if there is any. */
  readonly fallback: Expr | undefined;
}

const KINSHIPS = { name: "is named alike", fields: "has the same fields", place: "is declared next to it" } as const;

export function rank(body: Body, { variant, old, named, fallback }: Swallowing): Ranking {
  if (fallback && isLoud(body, fallback))
    return { priority: "low", reason: "a mistake here would show, as a panic or an error" };
  if (named.size > 1 && 2 * named.size >= old.length)
    return { priority: "high", reason: `the patterns name ${named.size} of the ${old.length} other variants` };
  const [kin, kinship] = [...kinOf(variant, old)].findLast(([each]) => named.has(each)) ?? [];
  return kin && kinship
    ? { priority: "high", reason: `the patterns name ${quoted(kin.name)}, which ${KINSHIPS[kinship]}` }
    : { priority: "low", reason: "the patterns pick out a few variants that are unlike it" };
}

/** Whether the code always ends in a panic or an error. */
function isLoud(body: Body, expr: Expr): boolean {
  switch (expr.kind) {
    case "PanicExpr":
    case "AssertExpr":
      return true;
    case "BlockExpr": {
      const statements = expr.statements.flatMap((each) => (each.kind === "ExprStatement" ? each.expr : []));
      // An assertion among other code may well hold.
      const mayPass = (each: Expr): boolean => each.kind === "AssertExpr" && each.condition.kind !== "LiteralExpr";
      return [...statements, expr.tail].some((each) => each && !mayPass(each) && isLoud(body, each));
    }
    case "ReturnExpr":
    case "BreakExpr":
      return !!expr.value && isLoud(body, expr.value);
    case "TryExpr":
      return isLoud(body, expr.operand);
    case "CallExpr": {
      const variant = constructedVariant(body, expr);
      if (!variant) return body.typeOf(expr).kind === "never";
      // `Some(Err(..))` and `Poll::Ready(Err(..))` are errors too.
      const [payload] = variant.adt.crate.isStandardLibrary ? expr.args : [];
      return roleOf(variant) === "fails" || (!!payload && isLoud(body, payload));
    }
    case "MethodCallExpr":
      return body.typeOf(expr).kind === "never" || (expr.receiver.kind === "CallExpr" && isLoud(body, expr.receiver));
    case "OpaqueMacroExpr":
      return expr.call.path.segments.at(-1)?.name === "bail";
    default:
      return false;
  }
}
