/** Variables that cannot change, and their fields: the parts of an input that a match can tell apart. */
import type { Expr, IdentPattern } from "../body/nodes";
import type { Body } from "../infer/body";
import { isStandard } from "../names/defs";
import { hasKnownShape } from "../names/procedural";
import { fieldType } from "../types";
import { peelReferences, type Ty } from "../types/ty";
import { standardCallee } from "../values/calls";
import { initializerOf } from "../values/constants";
import { isConstantVariable } from "./inputs";

export interface Place {
  readonly variable: IdentPattern;
  /** Each field with a dot after it, outermost first. */
  readonly fields: string;
}

export function wholeOf(variable: IdentPattern): Place {
  return { variable, fields: "" };
}

const MAX_DEPTH = 8;

/** The place whose value an expression has. A variable that only copies a place stands for that place. */
export function placeRead(body: Body, expr: Expr, depth = 0): Place | undefined {
  if (depth > MAX_DEPTH) return undefined;
  switch (expr.kind) {
    case "BorrowExpr":
    case "UnaryExpr":
      return expr.kind === "BorrowExpr" || expr.operator === "*" ? placeRead(body, expr.operand, depth + 1) : undefined;
    case "MethodCallExpr":
      return /^as_(?:bytes|slice|str)$/.test(standardCallee(body, expr) ?? "")
        ? placeRead(body, expr.receiver, depth + 1)
        : undefined;
    case "FieldExpr": {
      const whole = placeRead(body, expr.receiver, depth + 1);
      return whole && { ...whole, fields: `${whole.fields}${expr.field}.` };
    }
    case "PathExpr": {
      if (!expr.binding || !isConstantVariable(body, expr.binding)) return undefined;
      const value = initializerOf(expr.binding);
      return (value && placeRead(body, value, depth + 1)) ?? wholeOf(expr.binding);
    }
    default:
      return undefined;
  }
}

/** Whether the values of the known places leave only one for this place: they hold it, or are all of its fields. */
export function isDeterminedBy(body: Body, { variable, fields }: Place, known: readonly Place[]): boolean {
  const paths = known.filter((place) => place.variable === variable).map((place) => place.fields);
  const isKnown = (path: string): boolean => paths.some((each) => path.startsWith(each));
  const covers = (path: string, whole: Ty): boolean => {
    const type = peelReferences(whole);
    if (isKnown(path) || (type.kind === "adt" && isStandard(type.def, "PhantomData"))) return true;
    const parts = paths.some((each) => each.startsWith(path)) ? fieldsOf(type) : undefined;
    return !!parts?.every(([name, inner]) => covers(`${path}${name}.`, inner));
  };
  return isKnown(fields) || (fields === "" && paths.length > 0 && covers("", body.typeOfBinding(variable)));
}

function fieldsOf(type: Ty): (readonly [string, Ty])[] | undefined {
  if (type.kind === "tuple") return type.elements.map((element, index) => [String(index), element]);
  // The built-in library leaves private fields out.
  if (type.kind !== "adt" || type.def.form !== "struct" || type.def.crate.isStandardLibrary) return undefined;
  return hasKnownShape(type.def)
    ? type.def.soleVariant?.fields.map((each) => [each.name, fieldType(each, type)])
    : undefined;
}
