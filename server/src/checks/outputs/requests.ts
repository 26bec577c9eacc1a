/** Finds the matches and functions whose outputs are to be checked. Where there are none, it infers nothing. */

import type { MatchExpr, Node } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { inColumn, itemOutputsOf, itemTypeOf, type Output, outputsOf, outputType, typeToldBy } from "../../outputs";
import { LIMITS } from "../../support/limits";
import { type Span, shifted } from "../../support/span";
import { describeType } from "../../types";
import { peelReferences, type Ty } from "../../types/ty";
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
  /** The value is a list, and `type` and `outputs` are about its items. */
  readonly isList: boolean;
  /** Absent where only a keyword asks. */
  readonly attribute: DialectAttribute | undefined;
}

interface Asking {
  readonly match: MatchExpr | undefined;
  readonly word: string;
  readonly span: Span;
  readonly attribute?: DialectAttribute;
}

/** Reports those that are of the wrong type, and leaves them out. */
export function requestsFor(context: BodyContext, property: Property): Request[] {
  const { body } = context;
  const askings = askingsIn(body, property);
  if (askings.size === 0 || body.isDamaged) return [];
  return [...askings.values()].flatMap(({ match, word, span, attribute }): Request[] => {
    const whole = outputType(body, match);
    const item = property.attribute === "exhaustive_output" ? itemTypeOf(whole) : undefined;
    const inferred = item ? columnOf(item) : whole;
    const isLoneConstant = !match && !item && body.owner.kind === "const";
    if (!isUnsettled(inferred) && (isLoneConstant || !property.suits(inferred))) {
      const subject = match ? "this match gives" : "this function returns";
      const wording = isLoneConstant
        ? {
            message: `\`${word}\` does not apply to a constant of type \`${describeType(whole)}\`: it may stand on a list`,
          }
        : {
            message: `\`${word}\` needs ${property.needs}, but ${subject} \`${describeType(whole)}\``,
            notes: ["it may stand on a match or a function of such a type, or of an `Option` or `Result` of one"],
          };
      context.report({ rule: MISPLACED_ATTRIBUTE, node: match, span, ...wording });
      return [];
    }
    const found = item ? itemOutputsOf(body, match) : outputsOf(body, match, property.attribute === "injective_output");
    const outputs =
      item?.kind === "tuple" && inferred !== item ? found?.map((each) => inColumn(each, enumColumnIn(item))) : found;
    if (!outputs) context.reportLimit(match?.scrutinee ?? body.root, LIMITS.outputSteps);
    const type = isUnsettled(inferred) && outputs ? typeToldBy(outputs) : inferred;
    return outputs
      ? [{ match, isByKeyword: word !== property.attribute, type, outputs, isList: !!item, attribute }]
      : [];
  });
}

/** Whether the function or one of its matches has an attribute or a keyword about outputs. */
export function asksAboutOutputs(body: Body): boolean {
  const isAsking = ({ name }: { name: string }): boolean => name === "exhaustive_output" || name === "injective_output";
  return (
    body.owner.attributes.some(isAsking) ||
    body
      .nodesOf("MatchExpr")
      .some(({ syntax, surroundings }) => syntax.keyword !== "match" || surroundings.attributes.some(isAsking))
  );
}

/** In a table of rows such as `(Stage, &str)`, it is the one enum that is listed. */
function columnOf(item: Ty): Ty {
  return item.kind === "tuple" ? peelReferences(item.elements[enumColumnIn(item)] ?? item) : item;
}

function enumColumnIn({ elements }: { readonly elements: readonly Ty[] }): number {
  const isEnum = (type: Ty): boolean =>
    type.kind === "adt" && type.def.form === "enum" && !type.def.crate.isStandardLibrary;
  const types = elements.map(peelReferences);
  return types.filter(isEnum).length === 1 ? types.findIndex(isEnum) : -1;
}

function isUnsettled({ kind }: Ty): boolean {
  return kind === "unknown" || kind === "projection" || kind === "never";
}

/** One for each match, and one for the function. A keyword wins over an attribute, since it asks for more. */
function askingsIn(body: Body, { attribute: name, keywords }: Property): Map<MatchExpr | undefined, Asking> {
  const { owner } = body;
  const askings = new Map<MatchExpr | undefined, Asking>();
  const ask = (match: MatchExpr | undefined, attributes: readonly DialectAttribute[]): void => {
    const attribute = attributes.find((each) => each.name === name && hasRightArguments(each));
    if (attribute) askings.set(match, { match, word: name, span: shifted(attribute.written, 0), attribute });
  };
  const askAt = (node: Node): void => {
    const attributes = dialectAttributes(node.attributes, node.surroundings.scope);
    const target = attributes.length > 0 ? targetOf(node) : undefined;
    if (isFunctionBody(body, node)) ask(undefined, attributes);
    else if (target?.kind === "MatchExpr") ask(target, attributes);
  };
  const takesAttribute = owner.kind === "function" || (owner.kind === "const" && name === "exhaustive_output");
  if (takesAttribute && owner.attributes.length > 0 && owner.item.name.generated === undefined)
    ask(undefined, dialectAttributes(owner.attributes, owner));
  for (const node of body.nodes) if (node.attributes.length > 0) askAt(node);
  for (const match of body.nodesOf("MatchExpr")) {
    if (!keywords.includes(match.syntax.keyword)) continue;
    askings.set(match, {
      match,
      word: match.syntax.keyword,
      span: keywordOf(match),
      attribute: askings.get(match)?.attribute,
    });
  }
  return askings;
}

function keywordOf({ start, syntax: { keyword } }: MatchExpr): Span {
  return { start, end: start + keyword.length };
}
