/** Tests whether arms that a fix might add would be reachable after the existing arms. */

import { holdsIn, worldsOf } from "../project/conditions";
import { type Budget, type Constructor, checkClauses, type Pat, UNBOUNDED } from "../usefulness";
import { Approximation } from "./approximation";
import type { Case } from "./cases";
import { BOOLEANS, SOLE } from "./lowered";
import type { LoweredArm, LoweredMatch } from "./lowered-match";

/** Whether some value would reach an arm. It is "maybe" if that depends on something unknown. */
export type Reach = "surely" | "maybe" | "never";

/** If the arms' `cfg`s have more combinations than this, the combinations are not tried one by one. */
const MAX_WORLDS = 64;

export function reachOf(
  table: LoweredMatch,
  arms: readonly LoweredArm[],
  patterns: readonly Pat<unknown>[],
  budget: Budget,
): Reach[] {
  const unreached = (side: Approximation["side"], earlier: readonly LoweredArm[]): Set<Pat<unknown>> => {
    const problem = table.problem(new Approximation(table.matchContext, side), budget, earlier);
    const clauses = [...problem.clauses, ...patterns.map((pattern) => ({ pattern, guarded: false }))];
    return new Set(checkClauses({ ...problem, clauses }, 0)?.redundant.map(({ pattern }) => pattern));
  };
  const atBest = armsInEachWorld(table, arms).map((present) => unreached("wide", present));
  const atWorst = unreached("narrow", arms);
  return patterns.map((pattern) =>
    atBest.every((set) => set.has(pattern)) ? "never" : atWorst.has(pattern) ? "maybe" : "surely",
  );
}

function armsInEachWorld({ site }: LoweredMatch, arms: readonly LoweredArm[]): (readonly LoweredArm[])[] {
  const conditions = arms.filter((arm) => arm.isConditional).map((arm) => arm.condition);
  const worlds = conditions.length > 0 ? worldsOf(conditions, site.surroundings.assumption) : undefined;
  if (!worlds?.length || worlds.length > MAX_WORLDS) return [arms];
  return worlds.map((world) =>
    arms
      .filter((arm) => !arm.isConditional || holdsIn(world, arm.condition))
      .map((arm) => ({ ...arm, isConditional: false })),
  );
}

/** The pattern that a case becomes once it is written. Strings and floats are assumed to be written as `_`. */
export function patternOf(part: Case): Pat<unknown> {
  const head = headOf(part);
  if (!head) return { kind: "wildcard", source: part };
  return { kind: "constructor", source: part, head, fields: "fields" in part ? part.fields.map(patternOf) : [] };
}

function headOf(part: Case): Constructor | undefined {
  switch (part.kind) {
    case "bool":
      return { kind: "variant", index: BOOLEANS.indexOf(part.value) };
    case "range":
      return { kind: "range", low: part.low ?? -UNBOUNDED, high: part.high ?? UNBOUNDED };
    case "variant":
      return { kind: "variant", index: part.variant.index };
    case "slice": {
      const { restAt, fields } = part;
      return {
        kind: "slice",
        prefix: restAt ?? fields.length,
        suffix: restAt === undefined ? undefined : fields.length - restAt,
      };
    }
    default:
      return "fields" in part ? SOLE : undefined;
  }
}
