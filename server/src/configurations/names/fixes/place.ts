import { attributeAt } from "../../../checks/fixes/text";
import type { Condition } from "../../../project/conditions";
import { type Mention, outside, whenMentioned } from "../../../references";
import { type Span, shifted, type TextEdit } from "../../../support/span";
import type { Mistake } from "./mistake";

/** Code that can have a `cfg`. */
export interface Place {
  readonly noun: string;
  /** With its attributes. */
  readonly span: Span;
  readonly presence: Condition;
  /** The configurations in which other code may need it. */
  whenNeeded(): Condition;
  gate(attribute: string): TextEdit[];
}

export function attributeBefore({ start }: Span, { source }: Mistake): Place["gate"] {
  return (attribute) => [attributeAt(source, start, attribute)];
}

/** The configurations that compile one of the mentions outside the spans. */
export function whenMentionedOutside(
  mentions: readonly Mention[],
  spans: readonly Span[],
  { def, source }: Mistake,
): Condition {
  const absolute = spans.map((span) => shifted(span, source.origin));
  return whenMentioned(outside(mentions, def.anchor.file, absolute));
}
