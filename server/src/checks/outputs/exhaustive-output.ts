import { hasVariant } from "../../history/enums";
import type { Body } from "../../infer/body";
import { type Case, MatchContext } from "../../matches";
import { spellCase } from "../../matches/spelling";
import type { VariantDef } from "../../names/defs";
import { hasKnownShape } from "../../names/procedural";
import { coverageOf } from "../../outputs";
import { shifted } from "../../support/span";
import { describeType } from "../../types";
import { peelReferences, type Ty } from "../../types/ty";
import { MISPLACED_ATTRIBUTE } from "../attributes/misplaced-attribute";
import type { BodyContext, Check, Fix, Related, Rule } from "../check";
import { extendList } from "../fixes/extend-list";
import { headOf } from "../fixes/missing-arms";
import { UNCHECKED_MATCH } from "../not-checked";
import { listed } from "../patterns/wording";
import type { SourceView } from "../source-view";
import { addArmsForOutputs } from "./add-arms";
import { type Property, type Request, requestsFor } from "./requests";
import { fuelExample, reportUnprovable, UNPROVABLE_OUTPUT } from "./unprovable-output";

const EXHAUSTIVE_OUTPUT_MISSING: Rule = {
  code: "exhaustive_output_missing",
  level: "warn",
  summary: "A value that a match, function or list marked `#[exhaustive_output]` never produces.",
  explanation: `A match must handle a new variant, but nothing makes a parser or a decoder produce it. \`#[exhaustive_output]\` asks that
every variant of the resulting enum, or every \`bool\` or integer, or every tuple of those, be produced somewhere. For \`Option<T>\` and \`Result<T, E>\` it is
about \`T\`. \`surjective_match\`, also spelled \`match_onto\`, and \`bijective_match\` ask the same, and deny this lint.

On a constant or a function that gives an array, a slice, a \`Vec\` or an iterator, it is about the items.
\`#[exhaustive_output(except(A, B))]\` spares some variants.`,
  example: {
    wrong: fuelExample("exhaustive_output", "_ => panic!(),"),
    right: fuelExample("exhaustive_output", "2 => Fuel::Diesel,\n_ => panic!(),"),
  },
};

const SURJECTIVE: Property = {
  attribute: "exhaustive_output",
  keywords: ["surjective_match", "match_onto", "bijective_match"],
  needs: "an enum, a `bool`, an integer, or a tuple or a list of those",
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
  const span = match?.scrutinee.outer ?? (owner.kind === "function" || owner.kind === "const" ? owner.item.name : node);
  const spared = sparedBy(context, request);
  if (!spared) return;
  const coverage = coverageOf(type, outputs, MatchContext.at(body, node), spared);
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
    message: `this ${request.isList ? "list lacks" : `${match ? "match" : "function"} never produces`} ${listed(missing)}`,
    missing,
    notes: coverage.mayBeMore ? ["more may be missing: for some outputs, only bounds are known"] : [],
    related: coverage.cases.slice(0, 5).flatMap(definitionOf),
    fixSpans: match && [headOf(match)],
    fixes: (source) => (request.isList ? addToList : addArmsForOutputs)(body, request, coverage.cases, source),
  });
}

/** The variants in `except(..)`. Undefined, once that is reported, if it names anything else. */
function sparedBy({ report }: BodyContext, { attribute, type, match }: Request): VariantDef[] | undefined {
  const names = attribute?.args?.[0]?.args?.map(({ name }) => name) ?? [];
  if (!attribute || type.kind === "unknown") return [];
  const adt = type.kind === "adt" ? type.def : undefined;
  const lastOf = (path: string): string => path.slice(path.lastIndexOf(":") + 1);
  // A variant that `cfg` switches off here may be spared where it exists.
  const stranger = names.find((name) => !adt || (hasKnownShape(adt) && !hasVariant(adt, lastOf(name))));
  if (stranger === undefined) return names.flatMap((name) => adt?.variantsNamed(lastOf(name)) ?? []);
  const message = `\`except\` takes variants of the output's type, and \`${describeType(type)}\` has no \`${lastOf(stranger)}\``;
  report({ rule: MISPLACED_ATTRIBUTE, node: match, span: shifted(attribute.written, 0), message });
  return undefined;
}

/** Only a list that is written out in one place is extended. */
function addToList(body: Body, { outputs }: Request, missing: readonly Case[], source: SourceView): Fix[] {
  const [list, other] = new Set(outputs.map(({ expr }) => expr.parent));
  const variants = missing.flatMap((each) => (each.kind === "variant" ? each.variant : []));
  return list?.kind === "ArrayExpr" && !other && variants.length > 0 ? extendList(body, list, variants, source) : [];
}

function definitionOf(each: Case): Related[] {
  if (each.kind !== "variant" || each.variant.syntax.name.generated !== undefined) return [];
  const { adt, syntax, name } = each.variant;
  return [{ anchor: adt.anchor, span: syntax.name, message: `\`${name}\` is defined here` }];
}
