/** Gives the nodes that were parsed from a macro's input or output their places in the user's text. */
import type { Span } from "../support/span";
import type { MacroCall } from "../syntax";
import type { DefinitionSite, OutputPosition, Trace } from "./trace";
import { TracedText } from "./traced-text";

/** What is left to the calls in one body, or to those that descend from one call among the items. */
export interface ExpansionBudget {
  characters: number;
  readonly isOfBody?: boolean;
}

interface Provenance {
  readonly input: TracedText;
  readonly depth: number;
  readonly budget: ExpansionBudget | undefined;
  /** The call whose expansion holds this one. */
  readonly caller?: MacroCall;
  /** Where the input starts in that expansion, if one of the user's own macros led to it. */
  readonly written?: OutputPosition;
}

const provenances = new WeakMap<MacroCall, Provenance>();

export function provenanceOf(call: MacroCall): Provenance {
  return (
    provenances.get(call) ?? { input: TracedText.ofUser(call.input, call.inputStart), depth: 0, budget: undefined }
  );
}

const outputSpans = new WeakMap<object, Span & { readonly trace: Trace }>();

/** Where a piece of syntax is written in one of the user's own macros. To rustc, a name that was passed as an `ident` is. */
export function definitionSiteOf(syntax: object): DefinitionSite | undefined {
  const span = outputSpans.get(syntax);
  return span?.trace.siteOf(span);
}

let marks = 0;

/** A number for one expansion. Variables of the same name and different marks are different variables. */
export function freshMark(): number {
  return ++marks;
}

/** What placing needs to know of any piece of syntax. */
interface Placed {
  kind?: string;
  start?: number;
  end?: number;
  generated?: number;
  operatorStart?: number;
  comma?: number;
  inputStart?: number;
  pattern?: object;
}

/**
 * Rewrites, in place, the offsets of syntax that was parsed from `text`. A node that lies within one stretch of the user's
 * text moves there. Any other gets the span of `call` and is marked as generated.
 */
export function place(
  syntax: object,
  text: TracedText,
  call: Span,
  mark: number,
  nesting: Omit<Provenance, "input">,
): void {
  const pending = [syntax as Placed];
  // Only a destructuring assignment has nodes in it twice: its pattern shares the paths of its left side.
  let seen: Set<Placed> | undefined;
  const { written } = nesting;
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (Array.isArray(node)) {
      for (const element of node) if (typeof element === "object") pending.push(element);
      continue;
    }
    const { start, end } = node;
    if (start !== undefined && end !== undefined) {
      if (node.kind === "AssignExpr" && node.pattern) seen ??= new Set();
      if (seen?.has(node)) continue;
      seen?.add(node);
      if (isMacroCall(node)) {
        const input = text.slice({ start: node.inputStart, end: node.inputStart + node.input.length });
        provenances.set(node, {
          input,
          ...nesting,
          written: written && { ...written, start: written.start + node.inputStart },
        });
      }
      const origin = text.originAt(start);
      if (origin && origin.mark === undefined && end <= origin.end) {
        move(node, start, end, origin.shift);
      } else {
        disown(node, call, origin?.mark ?? mark);
      }
      if (node.generated !== undefined || node.kind === "PathExpr" || node.kind === "IdentPattern") {
        if (written)
          outputSpans.set(node, { trace: written.trace, start: written.start + start, end: written.start + end });
      }
    }
    const fields = Object.values(node);
    for (let index = 0; index < fields.length; index++)
      if (typeof fields[index] === "object") pending.push(fields[index]);
  }
}

function move(node: Placed, start: number, end: number, shift: number): void {
  node.start = start + shift;
  node.end = end + shift;
  if (node.operatorStart !== undefined) node.operatorStart += shift;
  if (node.comma !== undefined) node.comma += shift;
}

function disown(node: Placed, call: Span, mark: number): void {
  node.start = call.start;
  node.end = call.end;
  node.generated = mark;
  if (node.operatorStart !== undefined) node.operatorStart = call.start;
  if (node.comma !== undefined) node.comma = call.start;
}

function isMacroCall(node: Placed): node is Placed & MacroCall {
  return node.inputStart !== undefined;
}
