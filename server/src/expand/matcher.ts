import type { Edition } from "../project/model";
import { fragmentEnd } from "./fragments";
import type { Repetition, Template } from "./rules";
import type { Token } from "./tokens";

/** What a variable matched: tokens, or under a repetition one capture for each round. */
export type Capture = { readonly specifier: string; readonly tokens: readonly Token[] } | readonly Capture[];
export type Captures = Map<string, Capture>;

/** `edition` is that of the macro's definition. */
export function matchRule(
  matcher: readonly Template[],
  input: readonly Token[],
  edition: Edition,
): Captures | undefined {
  const captures: Captures = new Map();
  return new Matcher(edition).sequence(matcher, 0, input, 0, captures, true) < 0 ? undefined : captures;
}

/** rustc rejects an input that a rule could read in two ways, so backing off from the longest repetition finds the same reading. */
class Matcher {
  /** Backing off is exponential at worst; a rule that needs more than this is taken not to match. */
  private retries = 100_000;

  constructor(private readonly edition: Edition) {}

  /** Gives the index after the tokens that `parts`, from `first` on, matched; or -1. */
  sequence(
    parts: readonly Template[],
    first: number,
    tokens: readonly Token[],
    start: number,
    captures: Captures,
    toTheEnd: boolean,
  ): number {
    let at = start;
    for (let index = first, part = parts[index]; part && at >= 0; part = parts[++index]) {
      if (part.kind !== "repetition") {
        at = this.single(part, tokens, at, captures);
        continue;
      }
      const rounds = this.rounds(part, tokens, at);
      for (let count = rounds.length; count >= (part.operator === "+" ? 1 : 0) && this.retries-- > 0; count--) {
        const end = this.sequence(parts, index + 1, tokens, rounds[count - 1]?.end ?? at, captures, toTheEnd);
        if (end < 0) continue;
        const taken = rounds.slice(0, count);
        for (const name of part.variables) {
          captures.set(
            name,
            taken.map((round) => round.captures.get(name) ?? []),
          );
        }
        this.retries++;
        return end;
      }
      return -1;
    }
    return toTheEnd && at !== tokens.length ? -1 : at;
  }

  private single(
    part: Exclude<Template, Repetition>,
    tokens: readonly Token[],
    at: number,
    captures: Captures,
  ): number {
    if (part.kind === "variable") {
      const specifier = this.resolutionOf(part.specifier);
      const end = fragmentEnd(specifier, tokens, at);
      if (end >= 0) captures.set(part.name, { specifier, tokens: tokens.slice(at, end) });
      return end;
    }
    const token = tokens[at];
    if (token?.kind !== part.token.kind || token.text !== part.token.text) return -1;
    return part.kind === "token" || this.sequence(part.parts, 0, token.children, 0, captures, true) >= 0 ? at + 1 : -1;
  }

  /** `pat` takes in the bars between alternatives from 2021, and `expr` a `const` block from 2024. */
  private resolutionOf(specifier: string): string {
    if (specifier === "pat" && this.edition < 2021) return "pat_param";
    return specifier === "expr" && this.edition < 2024 ? "expr_2021" : specifier;
  }

  private rounds(
    { parts, separator, operator }: Repetition,
    tokens: readonly Token[],
    start: number,
  ): { end: number; captures: Captures }[] {
    const rounds: { end: number; captures: Captures }[] = [];
    for (let at = start; at < tokens.length && (operator !== "?" || rounds.length === 0); ) {
      const isSeparated = separator !== undefined && rounds.length > 0;
      if (isSeparated && tokens[at]?.text !== separator.text) break;
      const captures: Captures = new Map();
      const end = this.sequence(parts, 0, tokens, isSeparated ? at + 1 : at, captures, false);
      if (end <= at) break;
      rounds.push({ end, captures });
      at = end;
    }
    return rounds;
  }
}
