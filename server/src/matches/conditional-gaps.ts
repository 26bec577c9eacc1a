/**
 * Under which `cfg`s a site is not exhaustive, as formulas.
 *
 * With every conditional arm taken as guarded, the values that are left fall into cases that each arm covers wholly or not
 * at all. A case is missing where its variants are there and the arms that cover it are not:
 *
 *     #[cfg(a)] Disk,     #[cfg(b)] Store::Disk => ..     ->     Store::Disk, where all(a, not(b))
 */
import type { Body } from "../infer/body";
import { hasKnownShape } from "../names/procedural";
import { isVisibleFrom } from "../names/visibility";
import { allOf, anyOf, both, type Condition, not } from "../project/conditions";
import { fieldType } from "../types";
import type { Ty } from "../types/ty";
import { allWitnesses, commonPattern, type Pat, type Witness } from "../usefulness";
import { newBudget } from "./analysis";
import { Approximation } from "./approximation";
import { type Case, caseOf } from "./cases";
import { emptinessOf, isHiddenVariant, opennessOf } from "./emptiness";
import { type LoweredArm, LoweredMatch } from "./lowered-match";
import { MatchContext } from "./match-context";
import type { Place } from "./place";
import type { Site } from "./sites";

export interface Gap {
  readonly case: Case;
  /** The condition under which the case is missing, given that the site is compiled. */
  readonly condition: Condition;
  /** The conditional arms that cover the case wherever they are compiled. */
  readonly arms: readonly LoweredArm[];
}

const MAX_GAPS = 20_000;

/** A pattern of unknown meaning is assumed to cover all that it can. Returns undefined if the work limit is reached. */
export function conditionalGaps(body: Body, site: Site): Gap[] | undefined {
  const table = new LoweredMatch(body, site, MatchContext.at(body, site));
  const { arms, matchContext } = table;
  const budget = newBudget();
  const reading = new Approximation(matchContext, "wide");
  const broadest = table.problem(new Approximation(matchContext, "narrow"), budget);
  const clauses = broadest.clauses.map((clause, index) => ({
    ...clause,
    guarded: clause.guarded || arms[index]?.isConditional === true,
  }));
  const witnesses = allWitnesses({ ...broadest, places: reading, clauses }, MAX_GAPS);
  return budget.attempt(() =>
    witnesses?.map((witness): Gap => {
      const values = patternOf(witness);
      const covering = arms.filter(({ isConditional, guarded }, index) => {
        const pattern: Pat<unknown> | undefined = clauses[index]?.pattern;
        return isConditional && !guarded && pattern && commonPattern(pattern, values, budget);
      });
      const condition = both(whenThere(witness, matchContext), not(anyOf(covering.map((arm) => arm.condition))));
      return { case: caseOf(witness, reading), condition, arms: covering };
    }),
  );
}

function patternOf(witness: Witness<Place>): Pat<unknown> {
  const { head, fields } = witness;
  switch (head.kind) {
    case "wildcard":
      return { kind: "wildcard", source: witness };
    // An atom with an empty text overlaps no written constructor, just as an unlisted value does not.
    case "unlisted":
      return { kind: "constructor", source: witness, head: { kind: "atom", text: "" }, fields: [] };
    default:
      return { kind: "constructor", source: witness, head: head as never, fields: fields.map(patternOf) };
  }
}

/** The condition under which rustc requires the witness's values to be covered. */
function whenThere({ place, head, fields }: Witness<Place>, context: MatchContext): Condition {
  const { type, dereferencedBy, validity } = place;
  if (head.kind === "wildcard") return validity === false || whenInhabited(type, context);
  const adt = type.kind === "adt" && !dereferencedBy ? type.def : undefined;
  if (head.kind === "unlisted" && adt?.form === "enum") {
    const hidden = adt.variants.filter((variant) => isHiddenVariant(variant, context.module));
    // Behind a reference, even an enum that has lost all its variants needs an arm.
    const isLeftBare = validity === false && not(adt.anyVariantExists);
    return anyOf([opennessOf(adt, context.module), isLeftBare, ...hidden.map(({ condition }) => condition)]);
  }
  const variant = head.kind === "variant" ? adt?.variants[head.index] : undefined;
  const inFields = fields.map((field) => anyOf([not(field.place.field?.condition ?? true), whenThere(field, context)]));
  return allOf([variant?.condition ?? true, ...inFields]);
}

/** A type that is nested deeper than this is assumed to be inhabited. */
const MAX_DEPTH = 4;

function whenInhabited(type: Ty, context: MatchContext, depth = 0): Condition {
  const isEmpty = emptinessOf(type, context);
  if (isEmpty !== undefined || depth === MAX_DEPTH) return !isEmpty;
  if (type.kind === "tuple") return allOf(type.elements.map((element) => whenInhabited(element, context, depth + 1)));
  if (type.kind !== "adt" || !hasKnownShape(type.def)) return true;
  const ofVariants = type.def.variants.map(({ condition, fields }) => {
    const ofFields = fields
      .filter((field) => isVisibleFrom(field, context.module))
      .map((field) =>
        anyOf([not(field.condition), whenInhabited(fieldType(field, type, context.scope), context, depth + 1)]),
      );
    return allOf([condition, ...ofFields]);
  });
  return anyOf([opennessOf(type.def, context.module), ...ofVariants]);
}
