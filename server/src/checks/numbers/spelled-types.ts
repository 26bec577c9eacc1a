/**
 * Whether a float literal has its type in every configuration, and in every module that its file is made into. An alias,
 * a field or a function may be declared twice under `cfg`s, so only a type that is spelled out beside the literal counts.
 */
import type { Expr, Node } from "../../body/nodes";
import { holderOf, returnTargetOf } from "../../body/walk";
import type { Body } from "../../infer/body";
import { hasWord, type TypeRef } from "../../syntax";
import { PRIMITIVES } from "../../types/ty";
import type { SourceView } from "../source-view";
import type { FloatSite } from "./literal-sites";

export function hasSpelledType(body: Body, { node, literal }: FloatSite, source: SourceView): boolean {
  if (literal.suffix) return true;
  // Under a false `cfg`, a variable of the same name and another type would be out of sight.
  const hasCfg = hasWord(source.slice({ start: body.params[0]?.start ?? body.root.start, end: body.root.end }), "cfg");
  const isSpelledOperand = (expr: Expr): boolean => {
    if (expr.kind === "CastExpr") return isSpelled(expr.type);
    const holder = expr.kind === "PathExpr" && expr.binding && !hasCfg ? holderOf(expr.binding) : undefined;
    return (holder?.kind === "Param" || holder?.kind === "LetStatement") && isSpelled(holder.type);
  };
  for (let inner: Node = node; ; ) {
    const outer: Node | undefined = inner.parent;
    switch (outer?.kind) {
      case undefined:
        return isSpelled(resultTypeOf(body));
      case "ReturnExpr":
        return !returnTargetOf(outer) && isSpelled(resultTypeOf(body));
      case "LetStatement":
      case "CastExpr":
        return isSpelled(outer.type);
      case "AssignExpr":
        return isSpelledOperand(outer.left);
      case "BinaryExpr": {
        const other = outer.left === inner ? outer.right : outer.left;
        if (isSpelledOperand(other)) return true;
        if (other.kind !== "LiteralExpr" || !"+-*/%".includes(outer.operator)) return false;
        break;
      }
      default:
        if (!outer || !takesTypeFrom(outer, inner)) return false;
    }
    inner = outer;
  }
}

function takesTypeFrom(outer: Node, inner: Node): boolean {
  switch (outer.kind) {
    case "UnaryExpr":
    case "BorrowExpr":
    case "ArrayExpr":
    case "TupleExpr":
    case "RepeatExpr":
      return true;
    case "BlockExpr":
      return outer.tail === inner;
    case "IfExpr":
      return outer.condition !== inner;
    case "Arm":
      return outer.body === inner;
    case "MatchExpr":
      return outer.scrutinee !== inner;
    default:
      return false;
  }
}

function resultTypeOf({ owner }: Body): TypeRef | undefined {
  return owner.kind === "function" ? owner.item.result : owner.kind === "const" ? owner.item.type : undefined;
}

/** Made of primitive types alone. */
function isSpelled(type: TypeRef | undefined): boolean {
  if (type?.kind === "PathType") return PRIMITIVES.has(type.path.segments.map(({ name }) => name).join("::"));
  if (type?.kind === "TupleType") return type.elements.every(isSpelled);
  if (type?.kind === "ArrayType" || type?.kind === "SliceType") return isSpelled(type.element);
  return type?.kind === "ReferenceType" && isSpelled(type.target);
}
