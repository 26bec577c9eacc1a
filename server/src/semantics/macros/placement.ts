/** Gives the nodes that were parsed from a macro's input or output their places in the user's text. */
import type { Span } from "../../support/span";
import type { MacroCall } from "../../syntax";
import { TracedText } from "./traced-text";

/** What is left to the calls in one body, or to those that descend from one call among the items. */
export interface Budget {
  characters: number;
}

interface Provenance {
  readonly input: TracedText;
  readonly depth: number;
  readonly budget: Budget | undefined;
}

const provenances = new WeakMap<MacroCall, Provenance>();

export function provenanceOf(call: MacroCall): Provenance {
  return (
    provenances.get(call) ?? { input: TracedText.ofUser(call.input, call.inputStart), depth: 0, budget: undefined }
  );
}

/** The parts of a call's input that the user wrote. */
export function userTextIn(call: MacroCall): string {
  return provenanceOf(call).input.userText();
}

let marks = 0;

/** A number for one expansion. Variables of the same name and different marks are different variables. */
export function freshMark(): number {
  return ++marks;
}

/** The fields of syntax that hold an offset of their own. */
const OFFSETS = ["operatorStart", "comma"];

/**
 * Rewrites, in place, the offsets of syntax that was parsed from `text`. A node that lies within one stretch of the user's
 * text moves there. Any other gets the span of `call` and is marked as generated.
 */
export function place(
  syntax: object,
  text: TracedText,
  call: Span,
  mark: number,
  origin: Omit<Provenance, "input">,
): void {
  const pending: object[] = [syntax];
  const seen = new Set<object>();
  for (let value = pending.pop(); value; value = pending.pop()) {
    const fields = value as Record<string, unknown>;
    if (typeof fields.start === "number" && typeof fields.end === "number") {
      if (seen.has(value) || Object.isFrozen(value)) continue;
      seen.add(value);
      if (isMacroCall(value)) {
        const input = text.slice({ start: value.inputStart, end: value.inputStart + value.input.length });
        provenances.set(value, { ...origin, input });
      }
      move(fields, { start: fields.start, end: fields.end }, text, call, mark);
    }
    for (const child of Array.isArray(value) ? value : Object.values(value)) {
      if (typeof child === "object" && child !== null) pending.push(child);
    }
  }
}

function move(fields: Record<string, unknown>, { start, end }: Span, text: TracedText, call: Span, mark: number): void {
  const origin = text.originAt(start);
  const shift = origin && origin.mark === undefined && end <= origin.end ? origin.offset - origin.start : undefined;
  fields.start = shift === undefined ? call.start : start + shift;
  fields.end = shift === undefined ? call.end : end + shift;
  if (shift === undefined) fields.generated = origin?.mark ?? mark;
  for (const name of OFFSETS) {
    const offset = fields[name];
    if (typeof offset === "number") fields[name] = shift === undefined ? call.start : offset + shift;
  }
}

function isMacroCall(value: object): value is MacroCall {
  return "inputStart" in value;
}
