/** Paths from an arm's pattern down to its subpatterns, and the replacement of the subpattern at the end of a path. */
import { childPatterns, type Pat } from "../usefulness";
import type { Lowered } from "./lowered";
import type { LoweredArm } from "./lowered-match";

/** One step of a path: a pattern, and the index of the field or alternative that the path enters. */
export interface Turn {
  readonly pattern: Lowered;
  readonly index: number;
}

export interface Part {
  readonly arm: LoweredArm;
  readonly pattern: Lowered;
  readonly path: readonly Turn[];
}

/** Lists all the subpatterns of an arm, each before those inside it. */
export function partsOfArm(arm: LoweredArm): Part[] {
  const visit = (pattern: Lowered, path: readonly Turn[]): Part[] => [
    { arm, pattern, path },
    ...childPatterns(pattern).flatMap((child, index) => (child ? visit(child, [...path, { pattern, index }]) : [])),
  ];
  return visit(arm.pattern, []);
}

/** Rebuilds a pattern with `filling` at the end of the path. An or-pattern keeps only the alternative on the path. */
export function filledWith<S>(filling: Pat<S>, path: readonly { pattern: Pat<S>; index: number }[]): Pat<S> {
  return path.reduceRight(
    (inner, { pattern, index }) =>
      pattern.kind === "constructor" ? { ...pattern, fields: pattern.fields.with(index, inner) } : inner,
    filling,
  );
}

/** The arms that are tried before a part: the earlier arms, and one for each earlier alternative along its path. */
export function triedBefore({ arm, path }: Part, arms: readonly LoweredArm[]): LoweredArm[] {
  const alternatives = path.flatMap(({ pattern, index }, depth) =>
    (pattern.kind === "or" ? pattern.alternatives.slice(0, index) : []).map((alternative) => ({
      ...arm,
      pattern: filledWith(alternative, path.slice(0, depth)),
      isConditional: false,
    })),
  );
  return [...arms.slice(0, arms.indexOf(arm)), ...alternatives];
}
