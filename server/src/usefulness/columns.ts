import { MissingCases } from "./missing";
import { alternativesOf, fieldPlaces, type Pat, positionOf, shallowWitness, type Witness } from "./model";
import { splitColumn } from "./split";
import type { Problem } from "./usefulness";

/**
 * The variants of open enums that no pattern names, at each place where some pattern names one. Places are judged one by
 * one: `(true, A)` and `(false, B)` name both `A` and `B`. Undefined if the budget ran out.
 */
export function omittedVariants<P, S>({ places, scrutinee, clauses, budget }: Problem<P, S>): Witness<P>[] | undefined {
  const visit = (place: P, column: readonly Pat<S>[]): Witness<P>[] => {
    const patterns = column.flatMap(alternativesOf).filter((pattern) => pattern.kind === "constructor");
    if (patterns.length === 0) return [];
    budget.spend(patterns.length);
    const heads = patterns.map((pattern) => pattern.head);
    const split = splitColumn(places, place, heads, budget);
    const set = places.constructorsOf(place);
    const omitted = set.kind === "variants" && set.open ? new MissingCases(places, place, split, true).nameable() : [];

    const nested = split.present.flatMap(({ head, rows }) => {
      const fields = fieldPlaces(places, place, head);
      const columns = fields.map((): Pat<S>[] => []);
      for (const pattern of rows.map((row) => patterns[row])) {
        pattern?.fields.forEach((field, index) => {
          if (field) columns[positionOf(pattern.head, index, fields.length)]?.push(field);
        });
      }
      return fields.flatMap((field, index) =>
        visit(field, columns[index] ?? []).map((inner) => {
          const outer = shallowWitness(places, place, head);
          return { ...outer, fields: outer.fields.with(index, inner) };
        }),
      );
    });
    return [...omitted.map((head) => shallowWitness(places, place, head)), ...nested];
  };
  const patterns = clauses.map((clause) => clause.pattern);
  return budget.attempt(() => visit(scrutinee, patterns));
}
