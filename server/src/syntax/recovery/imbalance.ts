import { LIMITS } from "../../support/limits";
import type { SyntaxProblem } from "../outline/declaration";
import { nestingChange } from "../text/lexer";
import { Budget } from "./budget";
import { TokenWalk } from "./token-walk";

/** Why an item's delimiters do not pair up. */
export interface Imbalance {
  /** The delimiter, string or comment that is most likely at fault. */
  readonly culprit: SyntaxProblem;
  /** The end of the last statement of the outermost block that lies before it. */
  readonly soundEnd: number | undefined;
}

interface Opener extends Imbalance {
  readonly closer: string;
  readonly indent: number;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/**
 * With one brace too few, every later brace closes the wrong block and the fault shows only at the end. The first
 * brace that is not indented like its partner shows where it began.
 */
export function findImbalance(text: string): Imbalance | undefined {
  // The item's text starts after the indentation of its first line. Less than any other will do.
  const walk = new TokenWalk(text, 0, -1, new Budget(text));
  const open: Opener[] = [];
  let soundEnd: number | undefined;
  let suspect: Imbalance | undefined;
  let statementEnd: number | undefined;
  while (walk.advance()) {
    const { first } = walk;
    if (
      walk.startsLine &&
      statementEnd !== undefined &&
      !/^(?:else\b|[.?;])/.test(text.slice(walk.start, walk.start + 5))
    ) {
      soundEnd = statementEnd;
    }
    const change = nestingChange(first);
    if (walk.isOpen || change !== 0) {
      const here = { culprit: { start: walk.start, end: walk.end }, soundEnd };
      if (walk.isOpen) return here;
      if (open.length > LIMITS.nestingDepth.value) {
        return { ...here, culprit: { ...here.culprit, limit: LIMITS.nestingDepth } };
      }
      const opener = change < 0 ? open.pop() : undefined;
      if (change > 0) open.push({ ...here, closer: CLOSERS[first] ?? "", indent: walk.indent });
      else if (opener === undefined) return suspect ?? here;
      else if (opener.closer !== first) return suspect ?? (first === "}" ? opener : here);
      else if (walk.startsLine && opener.indent >= 0 && walk.indent !== opener.indent)
        suspect ??= walk.indent < opener.indent ? opener : here;
    }
    statementEnd = open.length === 1 && (first === ";" || first === "}") ? walk.end : undefined;
  }
  const innermost = open.at(-1);
  return (
    innermost &&
    (suspect ?? { culprit: innermost.culprit, soundEnd: open.length === 1 ? soundEnd : innermost.soundEnd })
  );
}
