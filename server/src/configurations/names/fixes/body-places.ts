/** The statements, arms and fields of a body that can be given a `cfg`, and when the rest of the body needs them. */
import type { NameRisk } from "../../../availability";
import type { Arm, Expr, ExprStatement, IdentPattern, Node } from "../../../body/nodes";
import { ancestorsOf, holderOf, isInUserMacro, returnTargetOf } from "../../../body/walk";
import { attributeAt, extentOf, insertion } from "../../../checks/fixes/text";
import type { Body } from "../../../infer/body";
import { bodiesOf } from "../../../infer/body-of";
import { ownerOf } from "../../../names/scope";
import { both, type Condition } from "../../../project/conditions";
import { Mentions } from "../../../references";
import { contains, type Span } from "../../../support/span";
import { hasWord } from "../../../syntax";
import { presenceOf } from "../../subject";
import { isWritten } from "./item-places";
import type { Mistake } from "./mistake";
import { attributeBefore, type Place, whenMentionedOutside } from "./place";

export function placeInBody(risk: NameRisk, node: Node, mistake: Mistake): Place | undefined {
  const owner = ownerOf(risk.scope);
  const body = bodiesOf(owner).find(({ nodes }) => nodes.includes(node));
  if (!body || !isWritten(owner, mistake)) return undefined;
  const at = mistake.locate(risk);
  const isOfField = risk.code === "E0026" || risk.code === "E0559" || risk.code === "E0560";
  const fields: readonly Node[] = isOfField && "fields" in node ? node.fields : [];
  const user = isOfField ? fields.find((field) => contains(field, at)) : ancestorsOf(node).find(canBeGated);
  if (!user || isInUserMacro(user) || ancestorsOf(user).some((outer) => outer.outer.kind === "MacroExpr"))
    return undefined;

  const written = user.kind === "ExprStatement" ? user.expr.outer : user.syntax;
  const span = { start: extentOf(written).start, end: user.end };
  const inside = body.nodes.filter((each) => each === user || ancestorsOf(each).includes(user));
  const { presence } = (user.kind === "ExprStatement" ? user.expr : user).surroundings;
  return {
    noun: user.kind === "Arm" ? "arm" : isOfField ? "field" : "statement",
    span,
    presence: both(presenceOf(owner), presence),
    whenNeeded: () =>
      (user.kind === "Arm" && !isSpareArm(user)) ||
      (user.kind === "ExprStatement" && mayEndItsBlock(user, body)) ||
      inside.some((each) => mayTellType(each, span, body, mistake)) ||
      whenVariablesAreUsed(user, inside, span, mistake),
    gate:
      user.kind === "ExprStatement" && !takesAttribute(user.expr)
        ? (attribute) => [
            insertion(span.start, `${attributeAt(mistake.source, span.start, attribute).text}{ `),
            insertion(span.end, " }"),
          ]
        : attributeBefore(span, mistake),
  };
}

function canBeGated(node: Node): boolean {
  const isPart = node.kind === "Arm" || node.kind === "ExprStatement" || node.kind === "LetStatement";
  return isPart && node.generated === undefined;
}

/** Before an operator's expression, an attribute would go with the first operand. */
function takesAttribute({ outer }: Expr): boolean {
  return !["AssignExpr", "BinaryExpr", "CastExpr", "RangeExpr"].includes(outer.kind);
}

/** Whether a later `_` takes the arm's values, and the type of the match does not rest on the arm. */
function isSpareArm(arm: Arm): boolean {
  const match = arm.parent;
  if (match?.kind !== "MatchExpr") return false;
  const takesAll = ({ pattern, guard, syntax }: Arm): boolean =>
    pattern.kind === "WildcardPattern" && !guard && !syntax.attributes;
  const { parent } = match;
  const isUnit = parent?.kind === "ExprStatement" && !parent.semicolon;
  const isResult = parent?.kind === "BlockExpr" && !parent.parent;
  return (isUnit || isResult) && match.arms.slice(match.arms.indexOf(arm) + 1).some(takesAll);
}

/** A block without a tail may owe its type to a last statement that never ends. */
function mayEndItsBlock(statement: ExprStatement, body: Body): boolean {
  const { parent: block, expr } = statement;
  if (block?.kind !== "BlockExpr") return true;
  const isAlwaysThere = (later: Node): boolean => later.surroundings.presence === block.surroundings.presence;
  const later = block.statements.slice(block.statements.indexOf(statement) + 1);
  const following = [
    ...later.map((each) => (each.kind === "ExprStatement" ? each.expr : each)),
    block.tail ?? [],
  ].flat();
  if (following.some(isAlwaysThere)) return false;
  const { owner } = body;
  if (!block.parent && owner.kind === "function" && !owner.item.result) return false;
  const isSimple = expr.kind === "CallExpr" || expr.kind === "MethodCallExpr" || expr.kind === "AssignExpr";
  return !isSimple || ["never", "unknown"].includes(body.typeOf(expr).kind);
}

/** Whether code outside the span may get its type from this node, or a variable its first value. */
function mayTellType(node: Node, span: Span, body: Body, mistake: Mistake): boolean {
  const isOutside = (other: Node | undefined): boolean => other !== undefined && !contains(span, other);
  switch (node.kind) {
    case "PathExpr":
      return node.binding
        ? isOutside(node.binding) && !hasOwnType(node.binding, body, mistake)
        : node.isUnknownVariable;
    case "OpaqueMacroExpr":
      return node.variables.some((each) => isOutside(each) && !hasOwnType(each, body, mistake));
    case "BreakExpr":
      return isOutside(node.target) && node.value !== undefined;
    case "ReturnExpr":
    case "TryExpr":
      return isOutside(returnTargetOf(node));
    default:
      return false;
  }
}

/** Whether a variable has its value and its whole type from its declaration. */
function hasOwnType(binding: IdentPattern, body: Body, mistake: Mistake): boolean {
  const holder = holderOf(binding);
  if (holder?.kind === "Param" && !holder.parent) return true;
  if (holder?.kind === "LetStatement" && !holder.initializer) return false;
  if ((holder?.kind === "LetStatement" || holder?.kind === "Param") && holder.type)
    return !hasWord(mistake.source.slice(holder.type), "_");
  const value =
    holder?.kind === "LetStatement"
      ? holder.initializer
      : holder?.kind === "Arm" && holder.parent?.kind === "MatchExpr"
        ? holder.parent.scrutinee
        : holder?.kind === "LetExpr"
          ? holder.scrutinee
          : undefined;
  return value !== undefined && isFullyTyped(value, body, mistake);
}

function isFullyTyped(expr: Expr, body: Body, mistake: Mistake): boolean {
  switch (expr.kind) {
    case "LiteralExpr":
      return expr.literal.kind !== "int" && expr.literal.kind !== "float";
    case "PathExpr":
      return expr.binding !== undefined && hasOwnType(expr.binding, body, mistake);
    case "FieldExpr":
      return isFullyTyped(expr.receiver, body, mistake);
    case "BorrowExpr":
      return isFullyTyped(expr.operand, body, mistake);
    case "StructExpr": {
      const type = body.typeOf(expr);
      return type.kind === "adt" && type.args.length === 0;
    }
    case "CallExpr": {
      const callee = expr.callee.kind === "PathExpr" ? body.resolutionOf(expr.callee) : undefined;
      if (callee?.kind !== "function") return false;
      const { params, memberOf } = callee.def;
      const isOfPlainImpl = memberOf?.kind === "impl" && !memberOf.item.trait && memberOf.params.length === 0;
      return params.length === 0 && (!memberOf || isOfPlainImpl);
    }
    default:
      return false;
  }
}

/** When the code after a `let` or a field's pattern mentions a variable that it binds. */
function whenVariablesAreUsed(user: Node, inside: readonly Node[], span: Span, mistake: Mistake): Condition {
  if (user.kind !== "LetStatement" && user.kind !== "FieldPattern") return false;
  const mentions = Mentions.within(user.surroundings.scope);
  const names = inside.flatMap((each) =>
    each.kind === "IdentPattern" && contains(user.pattern, each) ? each.name.text : [],
  );
  const uses = names.flatMap((name) => mentions.of(name));
  return whenMentionedOutside(uses, [user.kind === "LetStatement" ? { start: 0, end: span.end } : span], mistake);
}
