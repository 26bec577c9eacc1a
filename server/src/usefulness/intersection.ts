import { intersection } from "../numeric";
import type { Budget } from "./budget";
import {
  allowsLength,
  arityOf,
  type Constructor,
  type ConstructorPat,
  type Pat,
  positionOf,
  type Slice,
} from "./model";

/** A pattern for the values that both match; undefined if there are none that we know of. */
export function commonPattern<S>(a: Pat<S>, b: Pat<S>, budget: Budget): Pat<S> | undefined {
  budget.spend(1);
  if (a.kind === "wildcard") return b;
  if (b.kind === "wildcard") return a;
  if (a.kind === "constructor" && b.kind === "or") return commonPattern(b, a, budget);

  let alternatives: Pat<S>[] = [];
  if (a.kind === "or") alternatives = a.alternatives.flatMap((each) => commonPattern(each, b, budget) ?? []);
  else if (b.kind === "constructor") {
    alternatives = commonConstructors(a.head, b.head).flatMap((head) => withCommonFields(head, a, b, budget) ?? []);
  }
  return alternatives.length > 1 ? { kind: "or", source: a.source, alternatives } : alternatives[0];
}

function withCommonFields<S>(
  head: Constructor,
  a: ConstructorPat<S>,
  b: ConstructorPat<S>,
  budget: Budget,
): Pat<S> | undefined {
  const arity = head.kind === "slice" ? arityOf(head) : Math.max(a.fields.length, b.fields.length);
  const fields = new Array<Pat<S> | undefined>(arity).fill(undefined);
  for (const pattern of [a, b]) {
    for (const [index, field] of pattern.fields.entries()) {
      const position = positionOf(pattern.head, index, arity);
      const earlier = fields[position];
      fields[position] = earlier && field ? commonPattern(earlier, field, budget) : (earlier ?? field);
      if (field && !fields[position]) return undefined;
    }
  }
  return { ...a, head, fields };
}

function commonConstructors(a: Constructor, b: Constructor): Constructor[] {
  switch (a.kind) {
    case "variant":
      return b.kind === a.kind && a.index === b.index ? [a] : [];
    case "atom":
      return b.kind === a.kind && a.text === b.text ? [a] : [];
    case "range":
    case "float": {
      const shared = b.kind === a.kind && intersection(a, b);
      return shared ? [{ kind: a.kind, ...shared }] : [];
    }
    case "slice":
      return b.kind === a.kind ? commonLengths(a, b) : [];
  }
}

/** In a slice too short to keep them apart, one pattern's prefix meets the other's suffix, so each such length is listed. */
function commonLengths(a: Slice, b: Slice): Slice[] {
  const least = Math.max(arityOf(a), arityOf(b));
  if (a.suffix === undefined || b.suffix === undefined) {
    const fits = allowsLength(a, least) && allowsLength(b, least);
    return fits ? [{ kind: "slice", prefix: least }] : [];
  }
  const apart: Slice = { kind: "slice", prefix: Math.max(a.prefix, b.prefix), suffix: Math.max(a.suffix, b.suffix) };
  const shorter = Array.from(
    { length: arityOf(apart) - least },
    (_, more): Slice => ({ kind: "slice", prefix: least + more }),
  );
  return [...shorter, apart];
}
