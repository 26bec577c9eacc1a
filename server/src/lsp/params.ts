/** The types of a message's parameters are only the client's promise. These hold it to the parts that we compute with. */
import {
  ErrorCodes,
  type Position,
  type Range,
  ResponseError,
  type TextDocumentContentChangeEvent,
} from "vscode-languageserver";

import type { Subject } from "../ide/variants/results";

function invalid(what: string): never {
  throw new ResponseError(ErrorCodes.InvalidParams, `Expected ${what}.`);
}

export function expectString(value: string | undefined): string {
  return typeof value === "string" ? value : invalid("a string");
}

export function expectPosition(value: Position | undefined): Position {
  return value && Number.isInteger(value.line) && Number.isInteger(value.character) ? value : invalid("a position");
}

export function expectRange(value: Range | undefined): Range {
  return { start: expectPosition(value?.start), end: expectPosition(value?.end) };
}

/** What we gave a lens or an action to remember. */
export function expectSubject(value: Subject | undefined): Subject {
  if (!value || !Array.isArray(value.label) || !Number.isInteger(value.nth)) invalid("the data that this server gave");
  return { ...value, path: expectString(value.path), variant: value.variant ?? undefined };
}

/** All are looked at before any is applied. */
export function expectChanges(changes: TextDocumentContentChangeEvent[]): TextDocumentContentChangeEvent[] {
  if (!Array.isArray(changes)) invalid("a list of changes");
  return changes.map((change) => {
    const text = expectString(change?.text);
    return "range" in change && change.range ? { range: expectRange(change.range), text } : { text };
  });
}
