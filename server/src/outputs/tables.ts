/** The values that an expression can take from a constant table, by an index, a search or a loop. Any entry may be found. */

import type { Expr, IdentPattern, MethodCallExpr, Node, Pattern } from "../body/nodes";
import { holderOf } from "../body/walk";
import type { Body } from "../infer/body";
import { wordSet } from "../support/word-set";
import { peelReferences } from "../types/ty";
import { isWrapperType, standardCallee } from "../values/calls";
import { constantValue, evaluateTyped, partsOf, type Value, withoutReferences } from "../values/constants";
import { Unevaluable } from "../values/constants/failure";
import { Evaluation, Frame } from "../values/constants/interpreter";
import { fieldIndex, matches } from "../values/constants/matching";
import { isConstantVariable } from "./inputs";
import { asType, payloadValue } from "./wrappers";

type Values = readonly Value[] | undefined;

/** Their items are some of the receiver's. */
const ADAPTERS = wordSet("as_slice cloned copied filter into_iter iter rev skip skip_while take take_while");
/** They give one of the receiver's items, in a `Some`. */
const SEARCHES = wordSet("find first get last max_by_key min_by_key next nth rfind");
/** They hand each item to their last argument. */
const VISITORS = wordSet("and_then filter_map find_map map map_or map_or_else");

/** Deeper than any lookup that people write, and less deep than the stack. */
const MAX_DEPTH = 16;

export function valuesFromTable(body: Body, expr: Expr): Values {
  return new TableLookup(body).valuesOf(expr, 0);
}

class TableLookup {
  constructor(private readonly body: Body) {}

  valuesOf(expr: Expr, depth: number): Values {
    if (depth > MAX_DEPTH) return undefined;
    const constant = this.constant(expr);
    if (constant) return [constant];
    switch (expr.kind) {
      case "PathExpr":
        return expr.binding && this.variable(expr.binding, depth + 1);
      case "BorrowExpr":
        return this.valuesOf(expr.operand, depth + 1);
      case "UnaryExpr":
        return expr.operator === "*" && this.body.typeOf(expr.operand).kind === "reference"
          ? this.valuesOf(expr.operand, depth + 1)
          : undefined;
      case "TryExpr":
        return this.itemsOf(expr.operand, depth + 1);
      case "IndexExpr":
        return this.body.typeOf(expr.index).kind === "int" ? this.itemsOf(expr.receiver, depth + 1) : undefined;
      case "FieldExpr":
        return everyOf(this.valuesOf(expr.receiver, depth + 1), (whole) => {
          const value = withoutReferences(whole);
          return partsOf(value)?.[fieldIndex(value, expr.field)];
        });
      case "MethodCallExpr":
        return this.call(expr, depth + 1);
      default:
        return undefined;
    }
  }

  private constant(expr: Expr): Value | undefined {
    const named = expr.kind === "PathExpr" ? this.body.resolutionOf(expr) : undefined;
    return named?.kind === "static" ? constantValue(named.def) : evaluateTyped(this.body, expr);
  }

  private call(call: MethodCallExpr, depth: number): Values {
    const name = standardCallee(this.body, call) ?? "";
    const type = this.body.typeOf(call);
    const [some] = type.kind === "adt" && isWrapperType(type) ? type.def.variantsNamed("Some") : [];
    const isSlicing = name === "get" && call.args.some((arg) => this.body.typeOf(arg).kind !== "int");
    const items =
      some && !isSlicing && (SEARCHES.has(name) || ADAPTERS.has(name)) && this.itemsOf(call.receiver, depth);
    return some && items ? items.map((item) => ({ kind: "variant", variant: some, fields: [item] })) : undefined;
  }

  /** Of a table, an iterator over one, or an `Option`. */
  private itemsOf(expr: Expr, depth: number): Values {
    if (depth > MAX_DEPTH) return undefined;
    if (expr.kind === "MethodCallExpr" && ADAPTERS.has(standardCallee(this.body, expr) ?? ""))
      return this.itemsOf(expr.receiver, depth + 1);
    const lists = everyOf(this.valuesOf(expr, depth), (whole) => {
      const value = withoutReferences(whole);
      if (value.kind === "array") return value.elements;
      const isWrapper = value.kind === "variant" && isWrapperType(peelReferences(this.body.typeOf(expr)));
      return isWrapper ? (payloadValue(value) ? value.fields : []) : undefined;
    });
    return lists?.flat();
  }

  private variable(binding: IdentPattern, depth: number): Values {
    const holder = isConstantVariable(this.body, binding) ? holderOf(binding) : undefined;
    const values = holder && this.valuesMatchedIn(holder, depth);
    if (!values || !("pattern" in holder) || !holder.pattern) return undefined;
    const { pattern } = holder;
    try {
      return values.flatMap((value) => this.bound(binding, pattern, asType(value, this.body.typeOf(pattern))));
    } catch (thrown) {
      if (thrown instanceof Unevaluable) return undefined;
      throw thrown;
    }
  }

  private valuesMatchedIn(holder: Node, depth: number): Values {
    const { parent } = holder;
    switch (holder.kind) {
      case "ForExpr":
        return this.itemsOf(holder.iterable, depth);
      case "LetExpr":
        return this.valuesOf(holder.scrutinee, depth);
      case "LetStatement":
        return holder.initializer && this.valuesOf(holder.initializer, depth);
      case "Arm":
        return parent?.kind === "MatchExpr" ? this.valuesOf(parent.scrutinee, depth) : undefined;
      default: {
        const call = parent?.parent;
        const isVisitor = call?.kind === "MethodCallExpr" && VISITORS.has(standardCallee(this.body, call) ?? "");
        return isVisitor && call.args.at(-1) === parent ? this.itemsOf(call.receiver, depth) : undefined;
      }
    }
  }

  private bound(binding: IdentPattern, pattern: Pattern, value: Value): Value[] {
    const frame = new Frame(this.body, new Map(), new Evaluation());
    const found: Value[] = [];
    const bind = (variable: IdentPattern, part: Value): void => void (variable === binding && found.push(part));
    const valueOfPattern: Frame["valueOfPattern"] = (each) => frame.valueOfPattern(each);
    return matches({ body: this.body, bind, valueOfPattern }, pattern, value) ? found : [];
  }
}

/** Undefined unless each value gives a result. */
function everyOf<T>(values: Values, change: (value: Value) => T | undefined): T[] | undefined {
  const results = values?.map(change);
  return results?.every((result) => result !== undefined) ? results : undefined;
}
