/** Finds the matches and functions whose outputs are to be checked. Where there are none, it infers nothing. */

import type { MatchExpr, Node } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { type Output, outputsOf, outputType, typeToldBy } from "../../outputs";
import { LIMITS } from "../../support/limits";
import type { Span } from "../../support/span";
import { describeType } from "../../types";
import type { Ty } from "../../types/ty";
import { type DialectAttribute, dialectAttributes } from "../attributes/dialect";
import { hasRightArguments, MISPLACED_ATTRIBUTE } from "../attributes/misplaced-attribute";
import { isFunctionBody, targetOf } from "../attributes/targets";
import type { BodyContext } from "../check";

/** One of the two things that can be asked of outputs. */
export interface Property {
  readonly attribute: "exhaustive_output" | "injective_output";
  /** The kinds of match that ask for it. */
  readonly keywords: readonly MatchExpr["syntax"]["keyword"][];
  /** Completes "it needs". */
  readonly needs: string;
  readonly suits: (type: Ty) => boolean;
}

export interface Request {
  /** Absent where the function is meant. */
  readonly match: MatchExpr | undefined;
  readonly isByKeyword: boolean;
  readonly type: Ty;
  readonly outputs: readonly Output[];
}

interface Asking {
  readonly match: MatchExpr | undefined;
  readonly word: string;
  readonly span: Span;
}

/** Reports those that are of the wrong type, and leaves them out. */
export function requestsFor(context: BodyContext, property: Property): Request[] {
  const { body } = context;
  const askings = askingsIn(body, property);
  if (askings.size === 0 || body.isDamaged) return [];
  return [...askings.values()].flatMap(({ match, word, span }): Request[] => {
    const inferred = outputType(body, match);
    if (!isUnsettled(inferred) && !property.suits(inferred)) {
      const subject = match ? "this match gives" : "this function returns";
      context.report({
        rule: MISPLACED_ATTRIBUTE,
        node: match,
        span,
        message: `\`${word}\` needs ${property.needs}, but ${subject} \`${describeType(inferred)}\``,
        notes: ["it may stand on a match or a function of such a type, or of an `Option` or `Result` of one"],
      });
      return [];
    }
    const outputs = outputsOf(body, match, property.attribute === "injective_output");
    if (!outputs) context.reportLimit(match?.scrutinee ?? body.root, LIMITS.outputSteps);
    const type = isUnsettled(inferred) && outputs ? typeToldBy(outputs) : inferred;
    return outputs ? [{ match, isByKeyword: word !== property.attribute, type, outputs }] : [];
  });
}

function isUnsettled({ kind }: Ty): boolean {
  return kind === "unknown" || kind === "projection" || kind === "never";
}

/** One for each match, and one for the function. A keyword wins over an attribute, since it asks for more. */
function askingsIn(body: Body, { attribute: name, keywords }: Property): Map<MatchExpr | undefined, Asking> {
  const { owner } = body;
  const askings = new Map<MatchExpr | undefined, Asking>();
  const ask = (match: MatchExpr | undefined, attributes: readonly DialectAttribute[]): void => {
    const written = attributes.find((each) => each.name === name && hasRightArguments(each))?.written;
    if (written) askings.set(match, { match, word: name, span: { start: written.start, end: written.end } });
  };
  const askAt = (node: Node): void => {
    const attributes = dialectAttributes(node.attributes, node.surroundings.scope);
    const target = attributes.length > 0 ? targetOf(node) : undefined;
    if (isFunctionBody(body, node)) ask(undefined, attributes);
    else if (target?.kind === "MatchExpr") ask(target, attributes);
  };
  if (owner.kind === "function" && owner.attributes.length > 0 && owner.item.name.generated === undefined)
    ask(undefined, dialectAttributes(owner.attributes, owner));
  for (const node of body.nodes) if (node.attributes.length > 0) askAt(node);
  for (const match of body.nodesOf("MatchExpr")) {
    if (!keywords.includes(match.syntax.keyword)) continue;
    askings.set(match, { match, word: match.syntax.keyword, span: keywordOf(match) });
  }
  return askings;
}

function keywordOf({ start, syntax: { keyword } }: MatchExpr): Span {
  return { start, end: start + keyword.length };
}
