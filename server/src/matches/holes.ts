/** The way from an arm's pattern down to one of its parts, and the same pattern with something else in that part's place. */
import { childPatterns, type Pat } from "../usefulness";
import type { Lowered } from "./lowered";
import type { LoweredArm } from "./lowered-match";

/** A pattern, and which of its fields or alternatives leads on. */
export interface Turn {
  readonly pattern: Lowered;
  readonly index: number;
}

export interface Part {
  readonly arm: LoweredArm;
  readonly pattern: Lowered;
  readonly path: readonly Turn[];
}

/** Each part of the arm's pattern before those inside it. */
export function partsOfArm(arm: LoweredArm): Part[] {
  const visit = (pattern: Lowered, path: readonly Turn[]): Part[] => [
    { arm, pattern, path },
    ...childPatterns(pattern).flatMap((child, index) => (child ? visit(child, [...path, { pattern, index }]) : [])),
  ];
  return visit(arm.pattern, []);
}

/** Of the alternatives along the path, only those that lead on are kept. */
export function filledWith<S>(filling: Pat<S>, path: readonly { pattern: Pat<S>; index: number }[]): Pat<S> {
  return path.reduceRight(
    (inner, { pattern, index }) =>
      pattern.kind === "constructor" ? { ...pattern, fields: pattern.fields.with(index, inner) } : inner,
    filling,
  );
}

/** What is tried before a part: the earlier arms, and as arms too, the earlier alternatives on the way to it. */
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
