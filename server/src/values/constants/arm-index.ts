/** Finds the arms that a value may take without trying each, so that running a table on all its inputs is not quadratic. */
import type { Arm, MatchExpr, Pattern } from "../../body/nodes";
import { Unevaluable } from "./failure";
import type { MatchHost } from "./matching";
import { type Value, withoutReferences } from "./value";

export class ArmIndex {
  private readonly byKey = new Map<Key, number[]>();
  /** The positions of the arms whose patterns are more than plain constants. */
  private readonly others: number[] = [];

  constructor(
    host: MatchHost,
    private readonly match: MatchExpr,
  ) {
    for (const [position, { pattern }] of match.arms.entries()) {
      const keys = keysOf(host, pattern);
      if (!keys) this.others.push(position);
      for (const key of keys ?? []) if (!this.byKey.get(key)?.push(position)) this.byKey.set(key, [position]);
    }
  }

  /** In their order. No other arm matches the value. */
  armsFor(value: Value): readonly Arm[] {
    const key = keyOf(value);
    if (key === undefined) return this.match.arms;
    const positions = [...(this.byKey.get(key) ?? []), ...this.others].sort((a, b) => a - b);
    return positions.flatMap((position) => this.match.arms[position] ?? []);
  }
}

type Key = bigint | number | string | object;

function keyOf(whole: Value): Key | undefined {
  const value = withoutReferences(whole);
  if (value.kind === "variant") return value.variant;
  return value.kind === "int" || value.kind === "char" || value.kind === "str" ? value.value : undefined;
}

/** Undefined if the pattern may match a value with any key. */
function keysOf(host: MatchHost, pattern: Pattern): Key[] | undefined {
  if (pattern.kind === "ReferencePattern") return keysOf(host, pattern.inner);
  if (pattern.kind === "OrPattern") {
    const keys = pattern.alternatives.map((alternative) => keysOf(host, alternative));
    return keys.every((each) => each !== undefined) ? keys.flat() : undefined;
  }
  if (pattern.kind === "TupleStructPattern" || pattern.kind === "StructPattern") {
    const resolution = host.body.resolutionOf(pattern);
    return resolution.kind === "variant" ? [resolution.def] : undefined;
  }
  if (pattern.kind !== "LiteralPattern" && pattern.kind !== "PathPattern" && pattern.kind !== "IdentPattern")
    return undefined;
  try {
    const key = keyOf(host.valueOfPattern(pattern));
    return key === undefined ? undefined : [key];
  } catch (thrown) {
    if (thrown instanceof Unevaluable) return undefined;
    throw thrown;
  }
}
