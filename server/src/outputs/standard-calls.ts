/** The calls into the standard library that only hand on a value, or a result of the user's own code. */

import type { Expr, PathExpr } from "../body/nodes";
import type { Body } from "../infer/body";
import { peelReferences, type Ty } from "../types/ty";
import { isWrapperType } from "../values/calls";
import { resultsOf } from "./branches";

/** What a method's result is made of: an operand, by its position with the receiver first, or what a closure there returns. */
interface Route {
  readonly operands?: readonly number[];
  readonly closures?: readonly number[];
  /** It adds a `None` or an `Err` that none of those shows. */
  readonly mayFail?: boolean;
}

const routes = (names: string, route: Route): [string, Route][] => names.split(" ").map((name) => [name, route]);

const RECEIVER: Route = { operands: [0] };
const ON_WRAPPERS = new Map([
  ...routes("as_ref cloned copied expect flatten map_err ok ok_or ok_or_else transpose unwrap", RECEIVER),
  ...routes("or unwrap_or", { operands: [0, 1] }),
  ...routes("or_else unwrap_or_else", { operands: [0], closures: [1] }),
  ...routes("and_then map", { closures: [1], mayFail: true }),
  ...routes("map_or_else", { closures: [1, 2] }),
  ...routes("map_or", { operands: [1], closures: [2] }),
]);
const ON_BOOL = new Map([
  ...routes("then_some", { operands: [1], mayFail: true }),
  ...routes("then", { closures: [1], mayFail: true }),
]);
/** One `String` is told from another by its text. */
const ON_TEXT = new Map(routes("from into to_owned to_string", RECEIVER));

/** The expressions whose values the call passes on; undefined if it is not known to do only that. */
export function passedOn(
  body: Body,
  call: Expr,
  name: string,
  args: readonly Expr[],
):
  | { readonly sources: readonly Expr[]; readonly functions: readonly PathExpr[]; readonly mayFail: boolean }
  | undefined {
  const route = args[0] && routeOf(name, peelReferences(body.typeOf(args[0])), body.typeOf(call));
  if (!route) return undefined;
  const { operands = [], closures = [], mayFail = false } = route;
  const code = args.filter((_, position) => closures.includes(position));
  const functions = code.filter((each) => each.kind === "PathExpr");
  const written = code.filter(({ kind }) => kind === "ClosureExpr");
  if (functions.length + written.length < code.length) return undefined;
  const values = args.filter((_, position) => operands.includes(position));
  return { sources: [...values, ...written.flatMap((closure) => resultsOf(body, closure))], functions, mayFail };
}

function routeOf(name: string, receiver: Ty, result: Ty): Route | undefined {
  if (name === "clone") return RECEIVER;
  if (isWrapperType(receiver)) return ON_WRAPPERS.get(name);
  if (name === "find_map") return { closures: [1], mayFail: true };
  if (receiver.kind === "bool") return ON_BOOL.get(name);
  const isText = receiver.kind === "str" && result.kind === "adt" && result.def.crate.isStandardLibrary;
  return isText ? ON_TEXT.get(name) : undefined;
}
