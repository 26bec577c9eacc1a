/** Where in a macro's definition each part of an expansion is written, for the mistakes that rustc reports there. */
import { countWhile, type Span } from "../support/span";
import type { MacroCall } from "../syntax";
import type { MacroDefinition } from "./definition";

/** An offset in one expansion's output. */
export interface OutputPosition {
  readonly trace: Trace;
  readonly start: number;
}

export interface DefinitionSite {
  readonly macro: MacroDefinition;
  /** Within the text of its rules. */
  readonly span: Span;
  /** The call of that macro, and then each that led to it. */
  readonly calls: readonly MacroCall[];
}

export class Trace {
  /** For each token or variable of the rule, in the order of the output: where it starts there, and its own span. */
  private readonly parts: { readonly output: number; readonly rule: Span }[] = [];
  /** The stretches of the output that were taken from the input, and where they start in that. */
  private readonly copies: { readonly start: number; end: number; readonly input: number }[] = [];

  constructor(
    /** Undefined if its text is not the user's to mend. */
    private readonly macro: MacroDefinition | undefined,
    private readonly call: MacroCall,
    /** Where the call's input lies, if another expansion wrote the call. */
    private readonly input: OutputPosition | undefined,
  ) {}

  notePart(output: number, rule: Span): void {
    if (this.macro) this.parts.push({ output, rule });
  }

  noteCopy(start: number, input: Span): void {
    const last = this.copies.at(-1);
    const end = start + input.end - input.start;
    if (last?.end === start && last.input + start - last.start === input.start) last.end = end;
    else this.copies.push({ start, end, input: input.start });
  }

  /** Code that was passed in whole is written where it came from. Any other is the rule's, with the variables in it. */
  siteOf({ start, end }: Span): DefinitionSite | undefined {
    const { macro, input } = this;
    const copy = this.copies[countWhile(this.copies, (each) => each.end < end)];
    if (copy && copy.start <= start) {
      const shift = (input?.start ?? 0) + copy.input - copy.start;
      return input?.trace.siteOf({ start: start + shift, end: end + shift });
    }
    const [first, last] = [start, end - 1].map(
      (offset) => this.parts[countWhile(this.parts, ({ output }) => output <= offset) - 1]?.rule,
    );
    if (!macro || !first || !last) return undefined;
    const calls: MacroCall[] = [];
    for (let trace: Trace | undefined = this; trace; trace = trace.input?.trace) calls.push(trace.call);
    // The two ends may come from different rounds of a repetition.
    return { macro, span: { start: first.start, end: Math.max(first.end, last.end) }, calls };
  }
}
