/**
 * Clippy's two lints against wildcards. They follow its reckoning, which is coarser than usefulness: a variant is
 * covered only by one unguarded pattern that is that variant as a whole, and never by a constant or under an `@`.
 */
import type { MatchExpr, Pattern } from "../../body/nodes";
import { isNamedPattern } from "../../body/resolutions";
import { isRest, subpatternsOf } from "../../body/walk";
import type { Body } from "../../infer/body";
import { analyseSite, isHiddenVariant } from "../../matches";
import { type AdtDef, isStandard, type VariantDef } from "../../names/defs";
import { hasKnownShape } from "../../names/procedural";
import { peelReferences } from "../../types/ty";
import type { BodyContext, Check, Rule } from "../check";
import { caseOfVariant } from "../fixes/every-case";
import { expandWildcardFixes } from "../fixes/expand-wildcard";
import { listed } from "./wording";

const example = (code: string, variants: string, arm: string): string => `#![warn(clippy::${code})]
enum Light { ${variants} }

fn may_go(light: Light) -> bool {
    match light {
        Light::Green => true,
        ${arm} => false,
    }
}
`;

const WILDCARD_ENUM_MATCH_ARM: Rule = {
  code: "wildcard_enum_match_arm",
  level: "allow",
  aliases: ["clippy::wildcard_enum_match_arm", "clippy::restriction"],
  summary: "A wildcard that stands for several variants of an enum.",
  explanation: `A variant that is added later will go to the wildcard without a word. This is Clippy's lint, and like Clippy it passes
over \`Option\`, \`Result\`, nested patterns, and a match with a \`#[cfg]\` on an arm. To keep the wildcards and hear of them
only when a variant is added, use \`swallowed_variant\` instead.`,
  example: {
    wrong: example("wildcard_enum_match_arm", "Green, Amber, Red", "_"),
    right: example("wildcard_enum_match_arm", "Green, Amber, Red", "Light::Amber | Light::Red"),
  },
};

const MATCH_WILDCARD_FOR_SINGLE_VARIANTS: Rule = {
  code: "match_wildcard_for_single_variants",
  level: "allow",
  aliases: ["clippy::match_wildcard_for_single_variants", "clippy::pedantic"],
  summary: "A wildcard that stands for one variant of an enum.",
  explanation: `Naming the variant is no longer, and the compiler will then speak up when another is added. This is Clippy's lint. An enum
that is \`#[non_exhaustive]\`, or has hidden variants, earns \`wildcard_enum_match_arm\` instead.`,
  example: {
    wrong: example("match_wildcard_for_single_variants", "Green, Red", "_"),
    right: example("match_wildcard_for_single_variants", "Green, Red", "Light::Red"),
  },
};

export const wildcardArms: Check = {
  rules: [WILDCARD_ENUM_MATCH_ARM, MATCH_WILDCARD_FOR_SINGLE_VARIANTS],
  body(context) {
    if (!context.isOn(WILDCARD_ENUM_MATCH_ARM) && !context.isOn(MATCH_WILDCARD_FOR_SINGLE_VARIANTS)) return;
    for (const match of context.body.nodesOf("MatchExpr")) checkMatch(context, match);
  },
};

function checkMatch({ body, report }: BodyContext, match: MatchExpr): void {
  const wild = match.arms.filter(({ pattern, guard }) => {
    const inner = withoutReferences(pattern);
    return inner.kind === "WildcardPattern" ? !guard : isLoneBinding(body, inner);
  });
  const last = wild.at(-1);
  const hasCfg = match.syntax.arms.some(({ attributes }) => attributes?.some(({ name }) => name === "cfg"));
  if (!last || wild.length === match.arms.length || hasCfg || match.generated !== undefined) return;
  const analysis = analyseSite(body, match);
  const type = peelReferences(analysis.type);
  if (type.kind !== "adt" || !isLinted(type.def) || !analysis.isWellFormed || analysis.hasOpaquePatterns) return;

  const adt = type.def;
  const nameable = adt.variants.filter((variant) => !isHiddenVariant(variant, body.owner.module));
  const covered = new Set(match.arms.flatMap(({ pattern, guard }) => (guard ? [] : variantsCovered(body, pattern))));
  const left = nameable.filter((variant) => !covered.has(variant));
  // Which lint it is, if any, is judged on the variants that are surely compiled.
  const sure = left.filter(({ condition }) => analysis.holds(condition));
  if (sure.length === 0) return;
  const isOpen = nameable.length < adt.variants.length || adt.attributes.some(({ name }) => name === "non_exhaustive");
  const missing = sure.map((variant) => analysis.spell(caseOfVariant(variant)));
  report({
    rule: sure.length === 1 && !isOpen ? MATCH_WILDCARD_FOR_SINGLE_VARIANTS : WILDCARD_ENUM_MATCH_ARM,
    node: match,
    span: last.pattern,
    message: `this wildcard stands for ${listed(missing)}, and will take any variant that is added`,
    missing,
    fixes: (source) => expandWildcardFixes(body, withoutReferences(last.pattern), source),
  });
}

function isLinted(adt: AdtDef): boolean {
  return adt.form === "enum" && hasKnownShape(adt) && !isStandard(adt, "Option") && !isStandard(adt, "Result");
}

function withoutReferences(pattern: Pattern): Pattern {
  return pattern.kind === "ReferencePattern" ? withoutReferences(pattern.inner) : pattern;
}

function isLoneBinding(body: Body, pattern: Pattern): boolean {
  return pattern.kind === "IdentPattern" && !pattern.subpattern && body.resolutionOf(pattern).kind === "binding";
}

function variantOf(body: Body, pattern: Pattern): VariantDef | undefined {
  const resolution = isNamedPattern(pattern) ? body.resolutionOf(pattern) : undefined;
  return resolution?.kind === "variant" && resolution.def.adt.form === "enum" ? resolution.def : undefined;
}

function variantsCovered(body: Body, pattern: Pattern): VariantDef[] {
  if (pattern.kind === "OrPattern") return pattern.alternatives.flatMap((each) => variantsCovered(body, each));
  const inner = withoutReferences(pattern);
  const variant = variantOf(body, inner);
  return variant && !subpatternsOf(inner).some((field) => looksRefutable(body, field)) ? [variant] : [];
}

/** By its form alone: the only variant of an enum is, and a constant is not. */
function looksRefutable(body: Body, pattern: Pattern): boolean {
  if (pattern.kind === "LiteralPattern" || pattern.kind === "RangePattern" || variantOf(body, pattern)) return true;
  const parts = subpatternsOf(pattern);
  const asksForLength = pattern.kind === "SlicePattern" && !(parts.length === 1 && parts.every(isRest));
  if (asksForLength && peelReferences(body.typeOf(pattern)).kind !== "array") return true;
  return parts.some((part) => looksRefutable(body, part));
}
