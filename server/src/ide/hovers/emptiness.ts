import { emptinessOf, MatchContext } from "../../matches";
import { isVisibleFrom } from "../../names/visibility";
import { describeType, fieldType } from "../../types";
import { peelReferences, type Ty } from "../../types/ty";
import type { Cursor } from "../cursor";
import type { Hover } from "../results";
import { paragraph, prose } from "./text";

/** How many types are explained. */
const MAX_STEPS = 8;

/** On a never pattern: why its type has no values, with a sentence for each empty type inside it. */
export function neverHover({ body, nodes: [node] }: Cursor): Hover | undefined {
  if (node?.kind !== "NeverPattern") return undefined;
  const matchContext = MatchContext.at(body, node);
  const type = peelReferences(body.typeOf(node));
  const isEmpty = emptinessOf(type, matchContext);
  const sentences = isEmpty
    ? explain(type, matchContext)
    : [
        isEmpty === undefined
          ? "It is not known whether the type here is empty."
          : `${named(type)} is not visibly empty.`,
      ];
  return { start: node.start, end: node.end, blocks: sentences.map((sentence) => paragraph(...prose(sentence))) };
}

function explain(whole: Ty, matchContext: MatchContext): string[] {
  const sentences = new Set<string>();
  const pending = [whole];
  for (const type of pending) {
    if (sentences.size === MAX_STEPS) break;
    const { reason, parts } = reasonFor(type, matchContext);
    const sentence = `${named(type)} has no values: ${reason}.`;
    if (!sentences.has(sentence)) pending.push(...parts.filter(({ kind }) => kind !== "never"));
    sentences.add(sentence);
  }
  return [...sentences];
}

function reasonFor(type: Ty, matchContext: MatchContext): { reason: string; parts: readonly Ty[] } {
  const isEmpty = (part: Ty): boolean => emptinessOf(part, matchContext) === true;
  const holding = (subject: string, parts: readonly Ty[]): { reason: string; parts: readonly Ty[] } => ({
    reason: `${subject} ${[...new Set(parts.map(named))].join(" or ")}`,
    parts,
  });
  if (type.kind === "array") return holding("it holds at least one", [type.element]);
  if (type.kind === "tuple") return holding("it has a field of type", type.elements.filter(isEmpty).slice(0, 1));
  if (type.kind !== "adt") return { reason: "it is the never type", parts: [] };
  const variants = type.def.variants.filter(({ condition }) => matchContext.holds(condition) !== false);
  if (variants.length === 0) return { reason: "it is an enum without variants", parts: [] };
  const parts = variants.flatMap(
    ({ fields }) =>
      fields
        .filter((field) => isVisibleFrom(field, matchContext.module))
        .map((field) => fieldType(field, type))
        .find(isEmpty) ?? [],
  );
  return holding(`${type.def.form === "enum" ? "each of its variants" : "it"} has a field of type`, parts);
}

function named(type: Ty): string {
  return `\`${describeType(type)}\``;
}
