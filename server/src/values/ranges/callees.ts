/** The range of a call of one of the crate's own functions: its body is gone through with the ranges of the arguments. */
import type { Body } from "../../infer/body";
import { Callees, calledBy } from "../calls";
import { intTypeOf } from "../constants";
import { BodyRanges } from "./body-ranges";
import type { CallResult } from "./expressions";
import { type Facts, NO_FACTS } from "./facts";

/** Calls within calls, down to this depth. */
const MAX_DEPTH = 3;
/** A longer function is not gone through. */
const MAX_NODES = 300;
/** How often one function is gone through with other ranges. After that, its arguments may be anything. */
const MAX_CONTEXTS = 8;

export function callResultsFor(home: Body): CallResult {
  const callees = new Callees(home);
  const results = new Map<Body, Map<string, Facts>>();
  const active = [home];
  const resultOfCall: CallResult = (caller, call, operands) => {
    const called = intTypeOf(caller.typeOf(call)) && active.length <= MAX_DEPTH ? calledBy(caller, call) : undefined;
    const code = called?.kind === "function" ? callees.bodyOf(called, caller) : undefined;
    if (!code || active.includes(code) || code.nodes.length > MAX_NODES || code.params.length !== operands.length)
      return NO_FACTS;
    const known = results.get(code) ?? new Map<string, Facts>();
    results.set(code, known);
    const ranges = operands.map(({ range, isInDoubt }) => ({ range, isInDoubt }));
    const args = known.size < MAX_CONTEXTS || known.has(keyOf(ranges, active.length)) ? ranges : [];
    const key = keyOf(args, active.length);
    if (!known.has(key)) {
      active.push(code);
      // Where the bounds came from is in another body.
      const { range, isInDoubt } = new BodyRanges(code, resultOfCall, args).result;
      active.pop();
      known.set(key, { range, isInDoubt });
    }
    return known.get(key) ?? NO_FACTS;
  };
  return resultOfCall;
}

function keyOf(args: readonly Facts[], depth: number): string {
  return JSON.stringify([depth, args], (_, value: unknown) => (typeof value === "bigint" ? String(value) : value));
}
