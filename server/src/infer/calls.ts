import type { CallExpr, ClosureExpr, Expr, JumpTarget, MethodCallExpr } from "../body/nodes";
import { UNRESOLVED } from "../body/resolutions";
import { isAsyncCallTrait, isCallTrait } from "../types/built-in-impls";
import { elaborate, futureOf } from "../types/signatures";
import { type FunctionTy, sameType, substitute, type Ty, UNKNOWN } from "../types/ty";
import { isCoercionTarget, Merge } from "./coercion";
import type { Expectation, Inference } from "./context";
import { findMethod } from "./members";
import { unknownFrom } from "./operators";
import { memberValue, type Value } from "./paths";
import { inferPattern } from "./patterns";

export function inferCall(
  inference: Inference,
  { args }: CallExpr,
  callee: Omit<Value, "resolution">,
  expected?: Expectation,
): Ty {
  const { solver } = inference;
  const signature = solver.signatureOfCallable(callee.type);
  // In `Some(&[1])`, the expected type of the whole call is what coerces the array to a slice, so it is applied first.
  const result = signature && solver.head(signature.result);
  if (expected && !expected.isCast && result?.kind === "adt" && !isCoercionTarget(result))
    solver.tryUnify(result, expected.type);
  return applyTo(inference, args, signature, callee.generics, 0) ?? unknownFrom(solver, callee.type);
}

export function inferMethodCall(inference: Inference, call: MethodCallExpr, receiver: Ty): Ty {
  const { solver } = inference;
  // Each adapter in a chain wraps the type of the previous one, and every trait query descends through all of them.
  // Very deep receivers are therefore left unknown.
  const found = solver.isTooDeep(receiver)
    ? undefined
    : findMethod(solver, call.surroundings.scope, receiver, call.method.text, call.args.length);
  const value = found && memberValue(inference, found, call, call.generics);
  inference.resolutions.set(call, value?.resolution ?? UNRESOLVED);
  const signature = value?.type.kind === "function" ? value.type : undefined;
  return applyTo(inference, call.args, signature, value?.generics, 1) ?? unknownFrom(solver, receiver);
}

/**
 * Infers the arguments and returns the result type; undefined if the signature does not fit. `given` counts the leading
 * parameters that are not among `args`, such as a receiver.
 */
function applyTo(
  inference: Inference,
  args: readonly Expr[],
  signature: FunctionTy | undefined,
  generics: Value["generics"],
  given: number,
): Ty | undefined {
  if (signature?.params.length !== args.length + given) {
    for (const arg of args) inference.check(arg, UNKNOWN);
    return undefined;
  }
  const paramOf = (index: number): Ty => signature.params[index + given] ?? UNKNOWN;
  // Closures come last, as in rustc, because the other arguments may determine the types of their parameters.
  for (const [index, arg] of args.entries()) if (arg.kind !== "ClosureExpr") inference.check(arg, paramOf(index));
  for (const [index, arg] of args.entries()) {
    if (arg.kind !== "ClosureExpr") continue;
    inference.solver.retryWaiting();
    const wanted = generics && callBoundOn(inference, paramOf(index), generics);
    inference.solver.unify(inference.infer(arg, { type: wanted ?? paramOf(index) }), paramOf(index));
    inference.solver.retryWaiting();
  }
  return signature.result;
}

/** The signature that an `F: Fn(..)` among the callee's bounds, or their supertraits, asks of a parameter. */
function callBoundOn(
  { solver }: Inference,
  param: Ty,
  { predicates, substitution }: NonNullable<Value["generics"]>,
): Ty | undefined {
  for (const { subject, bound: written } of predicates) {
    if (!written || !sameType(solver.head(substitute(subject, substitution)), solver.head(param))) continue;
    const bound = elaborate(subject, written).find(({ trait }) => isCallTrait(trait));
    if (!bound) continue;
    const params = solver.instantiate(bound.args[0] ?? UNKNOWN, substitution);
    const output = isAsyncCallTrait(bound.trait) ? undefined : bound.bindings.get("Output");
    const result = solver.instantiate(output ?? UNKNOWN, substitution);
    if (params.kind === "tuple") return { kind: "function", params: params.elements, result };
  }
  return undefined;
}

export function inferClosure(inference: Inference, closure: ClosureExpr, expected: Expectation | undefined): Ty {
  const { solver } = inference;
  const hoped = expected && solver.signatureOfCallable(expected.type);
  const wanted = hoped?.params.length === closure.params.length ? hoped : undefined;
  const params = closure.params.map((param, index) => {
    const given = wanted?.params[index];
    const type = param.type ? inference.lower(param.type, param) : (given ?? solver.fresh("any", true));
    if (given) solver.unify(given, type);
    inferPattern(inference, param.pattern, type);
    return type;
  });
  const declared = closure.result && inference.lower(closure.result, closure);
  const yielded = inferReturning(
    inference,
    closure,
    closure.body,
    declared ?? (closure.isAsync ? undefined : wanted?.result),
  );
  const result = declared ?? (yielded.kind === "never" ? solver.fresh("any", true) : yielded);
  return { kind: "function", params, result: closure.isAsync ? futureOf(result, solver.scope) : result };
}

/**
 * Infers the code of a closure, an `async` block or, without a `target`, the body, and returns the type of its result.
 */
export function inferReturning(
  inference: Inference,
  target: JumpTarget | undefined,
  code: Expr,
  wanted: Ty | undefined,
  infer = inference.infer.bind(inference),
): Ty {
  const values = new Merge(inference.solver, wanted);
  return inference.leaving(target, values, () => values.add(infer(code, wanted && { type: wanted })));
}
