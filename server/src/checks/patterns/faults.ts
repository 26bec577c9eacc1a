import { analyseSite, type PatternFault } from "../../matches";
import type { BodyContext } from "../check";

/** The faults of one kind that lowering found in a body's patterns. */
export function faultsOf<K extends PatternFault["kind"]>(
  { body, sites }: BodyContext,
  kind: K,
): Extract<PatternFault, { kind: K }>[] {
  const isWanted = (fault: PatternFault): fault is Extract<PatternFault, { kind: K }> => fault.kind === kind;
  return sites().flatMap((site) => analyseSite(body, site).faults.filter(isWanted));
}
