import type { Body } from "../../infer/body";
import { analyseSite, type PatternFault, sitesOf } from "../../matches";

/** The faults of one kind that lowering found in a body's patterns. */
export function faultsOf<K extends PatternFault["kind"]>(body: Body, kind: K): Extract<PatternFault, { kind: K }>[] {
  const isWanted = (fault: PatternFault): fault is Extract<PatternFault, { kind: K }> => fault.kind === kind;
  return sitesOf(body).flatMap((site) => analyseSite(body, site).faults.filter(isWanted));
}
