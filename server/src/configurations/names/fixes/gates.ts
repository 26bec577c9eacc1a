/**
 * Gives the user of a name the `cfg` of its declaration. The `cfg` takes the code out of just those configurations that
 * it breaks, so no build that works is changed. It is offered only if nothing else needs the code in those.
 */
import { type NameRisk, outsideTests } from "../../../availability";
import type { Fix } from "../../../checks/check";
import type { Crate } from "../../../names/crate";
import { evaluateCfg } from "../../../project/cfg";
import { allOf, anyOf, both, type Condition, implies, not } from "../../../project/conditions";
import { contains, type TextEdit } from "../../../support/span";
import { metaText } from "../../../syntax";
import { cfgAttributes, predicatesFor, simplified } from "../../predicates";
import { failureOf, mayOccur } from "../failures";
import { placeInBody } from "./body-places";
import { itemPlace, partPlace } from "./item-places";
import type { Mistake } from "./mistake";
import type { Place } from "./place";

/** One fix gates the smallest places that have the uses, and another the item. */
export function gateFixes(mistake: Mistake): Fix[] {
  const { risks, def } = mistake;
  const smallest = risks.map((risk) => (risk.node ? placeInBody(risk, risk.node, mistake) : partPlace(risk, mistake)));
  return [smallest, [itemPlace(def, mistake)]].flatMap((places) =>
    places.every((place) => place !== undefined) ? (gating(places, mistake) ?? []) : [],
  );
}

function gating(all: readonly Place[], mistake: Mistake): Fix | undefined {
  const places = all.filter(
    ({ span }, index) =>
      !all.some((other, at) => contains(other.span, span) && (at < index || !contains(span, other.span))),
  );
  const edits: TextEdit[] = [];
  for (const place of places) {
    const risks = mistake.risks.filter((risk) => contains(place.span, mistake.locate(risk)));
    const [attribute] = cfgAttributes(predicatesOf(risks, place.presence, mistake) ?? []);
    if (!attribute) return undefined;
    const { space } = mistake;
    if (mayOccur(outsideTests(both(failureOf(risks), place.whenNeeded()), space.graph), space)) return undefined;
    edits.push(...place.gate(attribute));
  }
  const [noun, another] = new Set(places.map((place) => place.noun));
  if (!noun) return undefined;
  const users = another ? "uses" : places.length > 1 ? `${noun}s` : noun;
  // Other code does less under a `cfg`, which is for its author to choose.
  return { title: `Give the ${users} the \`cfg\` of \`${mistake.name}\``, edits, preferred: users === "import" };
}

/** Undefined unless they fail in just the configurations in which the place does. */
function predicatesOf(risks: readonly NameRisk[], presence: Condition, { def, space }: Mistake): string[] | undefined {
  const works = not(failureOf(risks));
  const isExact = (gate: Condition): boolean =>
    implies(both(presence, gate), works) && implies(both(presence, works), gate);
  if (!mayOccur(both(presence, works), space)) return undefined;
  const written = writtenPredicates(risks, presence, def.crate);
  if (isExact(allOf([...written.values()]))) return [...written.keys()];
  const supplied = allOf(risks.map(({ suppliers }) => anyOf(suppliers.map((supplier) => supplier.presence))));
  return isExact(supplied) ? predicatesFor(simplified(supplied, presence), def.crate) : undefined;
}

/** The declarations' own predicates, by their text. A formula would spell out an alias, and has no name for a custom `cfg`. */
function writtenPredicates(risks: readonly NameRisk[], presence: Condition, crate: Crate): Map<string, Condition> {
  const entries = risks
    .flatMap(({ suppliers }) => suppliers)
    .flatMap(({ restriction }) => (restriction?.kind === "cfg" ? restriction.sources() : []))
    .flatMap((source) => (source.crate === crate ? source.predicates : []))
    .map((predicate): [string, Condition] => [metaText(predicate), evaluateCfg(predicate, crate.openCfg)]);
  return new Map(entries.filter(([, condition]) => !implies(presence, condition)));
}
