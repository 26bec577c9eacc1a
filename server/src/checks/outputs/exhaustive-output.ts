import { type Case, MatchContext } from "../../matches";
import { spellCase } from "../../matches/spelling";
import { coverageOf } from "../../outputs";
import { peelReferences, type Ty } from "../../types/ty";
import type { BodyContext, Check, Related, Rule } from "../check";
import { headOf } from "../fixes/missing-arms";
import { UNCHECKED_MATCH } from "../not-checked";
import { listed } from "../patterns/wording";
import { addArmsForOutputs } from "./add-arms";
import { type Property, type Request, requestsFor } from "./requests";
import { fuelExample, reportUnprovable, UNPROVABLE_OUTPUT } from "./unprovable-output";

const EXHAUSTIVE_OUTPUT_MISSING: Rule = {
  code: "exhaustive_output_missing",
  level: "warn",
  summary: "A value that a match or function marked `#[exhaustive_output]` never produces.",
  explanation: `A match must handle a new variant, but nothing makes a parser or a decoder produce it. \`#[exhaustive_output]\` asks that
every variant of the resulting enum, or every \`bool\` or integer, or every tuple of those, be produced somewhere. For \`Option<T>\` and \`Result<T, E>\` it is
about \`T\`. \`surjective_match\`, also spelled \`match_onto\`, and \`bijective_match\` ask the same, and deny this lint.`,
  example: {
    wrong: fuelExample("exhaustive_output", "_ => panic!(),"),
    right: fuelExample("exhaustive_output", "2 => Fuel::Diesel,\n_ => panic!(),"),
  },
};

const SURJECTIVE: Property = {
  attribute: "exhaustive_output",
  keywords: ["surjective_match", "match_onto", "bijective_match"],
  needs: "an enum, a `bool`, an integer or a tuple of those",
  suits: (type) => (type.kind === "tuple" ? type.elements.length > 0 && type.elements.every(isPart) : isListable(type)),
};

function isListable(type: Ty): boolean {
  return type.kind === "bool" || type.kind === "int" || (type.kind === "adt" && type.def.form === "enum");
}

function isPart(type: Ty): boolean {
  return type.kind === "unknown" || isListable(peelReferences(type));
}

export const exhaustiveOutput: Check = {
  rules: [EXHAUSTIVE_OUTPUT_MISSING, UNPROVABLE_OUTPUT],
  body(context) {
    for (const request of requestsFor(context, SURJECTIVE)) checkCoverage(context, request);
  },
};

function checkCoverage(context: BodyContext, request: Request): void {
  const { body } = context;
  const { owner } = body;
  const { match, type, outputs, isByKeyword } = request;
  const node = match ?? body.root;
  const span = match?.scrutinee.outer ?? (owner.kind === "function" ? owner.item.name : node);
  const coverage = coverageOf(type, outputs, MatchContext.at(body, node));
  if (coverage.kind === "complete") return;
  if (coverage.kind === "unknown-type") {
    const message = "the outputs here were not checked: their type is not known, or has too many values";
    context.report({ rule: UNCHECKED_MATCH, node, span, message });
    return;
  }

  const missing = coverage.cases.map((each) => spellCase(each, false));
  if (coverage.kind === "unprovable") {
    for (const { expr } of coverage.outputs) reportUnprovable(context, expr, `this produces ${listed(missing)}`);
    return;
  }
  context.report({
    rule: EXHAUSTIVE_OUTPUT_MISSING,
    node,
    span,
    byDefault: isByKeyword ? "deny" : undefined,
    message: `this ${match ? "match" : "function"} never produces ${listed(missing)}`,
    missing,
    notes: coverage.mayBeMore ? ["more may be missing: for some outputs, only bounds are known"] : [],
    related: coverage.cases.slice(0, 5).flatMap(definitionOf),
    fixSpans: match && [headOf(match)],
    fixes: (source) => addArmsForOutputs(body, request, coverage.cases, source),
  });
}

function definitionOf(each: Case): Related[] {
  if (each.kind !== "variant" || each.variant.syntax.name.generated !== undefined) return [];
  const { adt, syntax, name } = each.variant;
  return [{ anchor: adt.anchor, span: syntax.name, message: `\`${name}\` is defined here` }];
}
