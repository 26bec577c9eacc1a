import { intersection } from "../numeric";
import type { Budget } from "./budget";
import { arityOf, type Constructor, type ConstructorPat, type Pat, positionOf } from "./model";

/** A pattern for the values that both match; undefined if there are none that we know of. */
export function commonPattern<S>(a: Pat<S>, b: Pat<S>, budget: Budget): Pat<S> | undefined {
  budget.spend(1);
  if (a.kind === "wildcard") return b;
  if (b.kind === "wildcard") return a;
  if (a.kind === "or") {
    const alternatives = a.alternatives.flatMap((alternative) => commonPattern(alternative, b, budget) ?? []);
    return alternatives.length > 0 ? { ...a, alternatives } : undefined;
  }
  if (b.kind === "or") return commonPattern(b, a, budget);

  const head = commonConstructor(a.head, b.head);
  if (!head) return undefined;
  const arity = head.kind === "slice" ? arityOf(head) : Math.max(a.fields.length, b.fields.length);
  const fields = spread(a, arity);
  for (const [index, right] of spread(b, arity).entries()) {
    if (!right) continue;
    const left = fields[index];
    fields[index] = left ? commonPattern(left, right, budget) : right;
    if (!fields[index]) return undefined;
  }
  return { ...a, head, fields };
}

function spread<S>({ head, fields }: ConstructorPat<S>, arity: number): (Pat<S> | undefined)[] {
  const all = new Array<Pat<S> | undefined>(arity).fill(undefined);
  fields.forEach((field, index) => {
    all[positionOf(head, index, arity)] = field;
  });
  return all;
}

function commonConstructor(a: Constructor, b: Constructor): Constructor | undefined {
  switch (a.kind) {
    case "variant":
      return b.kind === a.kind && a.index === b.index ? a : undefined;
    case "atom":
      return b.kind === a.kind && a.text === b.text ? a : undefined;
    case "range":
    case "float": {
      const shared = b.kind === a.kind && intersection(a, b);
      return shared ? { ...(a.low === shared.low ? a : b), ...shared } : undefined;
    }
    case "slice":
      if (b.kind !== a.kind) return undefined;
      if (a.suffix === undefined) return a.prefix === b.prefix || b.suffix !== undefined ? fitting(a, b) : undefined;
      if (b.suffix === undefined) return fitting(b, a);
      return { kind: "slice", prefix: Math.max(a.prefix, b.prefix), suffix: Math.max(a.suffix, b.suffix) };
  }
}

type Slice = Extract<Constructor, { kind: "slice" }>;

function fitting(fixed: Slice, other: Slice): Slice | undefined {
  return arityOf(other) <= fixed.prefix ? fixed : undefined;
}
