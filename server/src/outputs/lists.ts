/** The outputs of a list are its items. A list is an array, a slice, a `Vec` or an iterator. */
import type { Expr } from "../body/nodes";
import type { Body } from "../infer/body";
import { isStandard } from "../names/defs";
import { wordSet } from "../support/word-set";
import { peelReferences, type Ty, UNKNOWN } from "../types/ty";
import { type Callees, calledBy, operandsOf } from "../values/calls";
import { initializerOf } from "../values/constants";
import { leavesOf } from "./branches";
import { isConstantVariable } from "./inputs";

const COLLECTIONS = wordSet("BTreeSet HashSet IntoIter Iter Vec VecDeque");
const POINTERS_AND_ADAPTERS = wordSet("Arc Box Chain Cloned Copied Cow Rc Rev");

/** Undefined unless the type is a list. */
export function itemTypeOf(whole: Ty): Ty | undefined {
  const type = peelReferences(whole);
  if (type.kind === "array" || type.kind === "slice") return peelReferences(type.element);
  if (type.kind === "opaque" || type.kind === "dyn") {
    const item = type.bounds.find(({ trait, bindings }) => trait.crate.isStandardLibrary && bindings.has("Item"));
    return item && peelReferences(item.bindings.get("Item") ?? UNKNOWN);
  }
  if (type.kind !== "adt" || !type.def.crate.isStandardLibrary || !type.args[0]) return undefined;
  if (COLLECTIONS.has(type.def.name)) return peelReferences(type.args[0]);
  return POINTERS_AND_ADAPTERS.has(type.def.name) ? itemTypeOf(type.args[0]) : undefined;
}

/** The result of each has all the items of its operands, and no others. */
const KEEPING_ITEMS = wordSet(`
  as_ref as_slice chain clone cloned collect copied from from_iter into into_boxed_slice into_iter into_vec iter new rev
  to_owned to_vec`);

export interface ListPart {
  readonly body: Body;
  readonly expr: Expr;
  /** If not, the expression is a list whose items are not written out. */
  readonly isItem: boolean;
}

/** Goes back from a list, through variables, constants and calls, to where its items are written. */
export function partsOfList(home: Body, list: Expr, callees: Callees): ListPart[] {
  const parts: ListPart[] = [];
  const seen = new Set<Expr>();
  const pending: (readonly [Body, readonly Expr[]])[] = [[home, [list]]];
  for (const [body, lists] of pending) {
    for (const expr of leavesOf(body, lists)) {
      if (seen.has(expr)) continue;
      seen.add(expr);
      const items = expr.kind === "ArrayExpr" ? expr.elements : expr.kind === "RepeatExpr" ? [expr.element] : undefined;
      const sources = items ? undefined : sourcesOf(body, expr, callees);
      if (sources) pending.push(sources);
      else for (const part of items ?? [expr]) parts.push({ body, expr: part, isItem: items !== undefined });
    }
  }
  return parts;
}

function sourcesOf(body: Body, expr: Expr, callees: Callees): readonly [Body, readonly Expr[]] | undefined {
  const rootOf = (code: Body | undefined): readonly [Body, Expr[]] | undefined => code && [code, [code.root]];
  switch (expr.kind) {
    case "BuiltinExpr":
      return expr.builtin === "vec" ? [body, expr.args] : undefined;
    case "PanicExpr":
      return [body, []];
    case "IndexExpr":
      return expr.index.kind === "RangeExpr" && !expr.index.low && !expr.index.high
        ? [body, [expr.receiver]]
        : undefined;
    case "PathExpr": {
      const named = body.resolutionOf(expr);
      if (named.kind === "const" || named.kind === "static")
        return named.def.item.mutable ? undefined : rootOf(callees.bodyOf(named, body));
      const value = named.kind === "local" && isConstantVariable(body, named.binding) && initializerOf(named.binding);
      return value ? [body, [value]] : undefined;
    }
    case "CallExpr":
    case "MethodCallExpr": {
      const called = calledBy(body, expr);
      if (called?.kind === "variant") return isStandard(called.def.adt, "Cow") ? [body, expr.args] : undefined;
      if (called?.kind !== "function") return undefined;
      if (!called.def.crate.isStandardLibrary) return rootOf(callees.bodyOf(called, body));
      return KEEPING_ITEMS.has(called.def.name) ? [body, operandsOf(expr)] : undefined;
    }
    default:
      return undefined;
  }
}
