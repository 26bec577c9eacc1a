import type { Node, Pattern } from "../../body/nodes";
import { isNamedPattern } from "../../body/resolutions";
import { ancestorsOf, subpatternsOf } from "../../body/walk";
import { analyseSite, mayFail, patternsOf, type Site, type SiteAnalysis } from "../../matches";
import { enumColumnsOf } from "../../matches/enum-columns";
import { isPlain, pathText } from "../../matches/forms";
import { shortcuts } from "../../support/shortcuts";
import type { BodyContext, Check, Finding, Rule } from "../check";
import { caseOfVariant } from "../fixes/every-case";
import { expandWildcardFixes } from "../fixes/expand-wildcard";
import { isReviewed, markAsReviewed } from "./reviewed-variants";
import { type Swallowed, swallowedAt } from "./swallowing";
import { describeMissing, listed, quoted } from "./wording";

export const SWALLOWED_VARIANT: Rule = {
  code: "swallowed_variant",
  level: "warn",
  reachesMacros: true,
  summary: "A wildcard that takes a variant which is new since a commit.",
  explanation: `The compiler lists the matches that a new variant breaks, and is silent on those whose \`_\` takes it. Whoever wrote
that arm did not know of the variant, so someone should decide whether it is right. If it is, name the variant there, or
allow the lint on the arm. Allowing it on the variant marks that variant as reviewed everywhere.

It is reported by \`nevermiss check --since REF\`, and in an editor as a hint until the variant is committed. It concerns a
\`_\` or a binding, at a place in the pattern where another arm names a variant of the same enum, and a \`matches!\`, \`if let\` or
\`let else\` that lists two variants or more. A variant that was only renamed or moved is not new, and one that came with an updated
dependency is.

Its priority is low where a mistake would show as a panic or an error, and where the patterns pick out a few variants that are
unlike the new one in name, fields and place. Otherwise it is high.`,
};

export const swallowedVariant: Check = {
  rules: [SWALLOWED_VARIANT],
  body(context) {
    const { body, history } = context;
    const tests =
      body.nodesOf("OrPattern").length > 0 ? [...body.nodesOf("LetExpr"), ...body.nodesOf("LetStatement")] : [];
    const sites = [...body.nodesOf("MatchExpr"), ...tests.filter(mayFail)];
    if (sites.length === 0 || !context.isOn(SWALLOWED_VARIANT)) return;
    for (const site of sites) {
      const patterns = patternsOf(site);
      if (!patterns.some(site.kind === "MatchExpr" ? mayHoldCatchAll : hasAlternatives)) continue;
      if (shortcuts.enabled && !patterns.some((pattern) => mayNameGrownEnum(pattern, context))) continue;
      // This is asked last, so that a new baseline has few bodies checked again.
      if (!history.changes.get()) return;
      const analysis = analyseSite(body, site);
      const swallowed = enumColumnsOf(analysis)
        .flatMap((column) => swallowedAt(analysis, column, history))
        .filter(({ variant }) => !isReviewed(variant, SWALLOWED_VARIANT));
      for (const taker of new Set(swallowed.map((each) => each.taker))) {
        reportSwallowed(
          context,
          analysis,
          taker,
          swallowed.filter((each) => each.taker === taker),
        );
      }
    }
  },
};

function reportSwallowed(
  { body, history, report }: BodyContext,
  analysis: SiteAnalysis,
  taker: Node,
  swallowed: readonly Swallowed[],
): void {
  const variants = [...new Set(swallowed.map(({ variant }) => variant))];
  const cases = variants.map((variant) => caseOfVariant(variant));
  const { missing, related } = describeMissing(analysis, cases, cases.length);
  const { priority, reason } = swallowed.find((each) => each.priority === "high") ?? swallowed[0] ?? {};
  const [noun, verb, them] = missing.length > 1 ? ["variants", "were", "them"] : ["variant", "was", "it"];
  const { site } = analysis;
  const isTest = taker === site;
  const wildcard = taker.kind === "IdentPattern" ? quoted(taker.name.text) : "`_`";
  const advice = isTest
    ? `add ${them} to the pattern if it should match`
    : `give ${them} an arm, or name ${them} in this one`;
  report({
    rule: SWALLOWED_VARIANT,
    ...(isTest ? placeOfTest(site) : { node: taker }),
    message: `${isTest ? `this ${nameOfTest(site)} leaves out` : `${wildcard} takes`} the new ${noun} ${listed(missing)}`,
    label: isTest ? `check that this should not match ${them}` : `check that this arm is right for ${them}`,
    notes: [
      `the ${noun} ${verb} added since ${quoted(history.baselineName)}; ${advice}`,
      `${priority} priority: ${reason}`,
    ],
    missing,
    priority,
    related,
    fixes: (source) => [
      ...(isTest ? [] : expandWildcardFixes(body, taker, source)),
      ...variants.slice(0, 1).flatMap((variant) => markAsReviewed(variant, SWALLOWED_VARIANT, body, source)),
    ],
  });
}

/** A `matches!` is generated code, so its level is taken at its pattern. In a macro's definition, it stands there too. */
function placeOfTest(site: Site): Pick<Finding, "node" | "span"> {
  const [pattern = site] = patternsOf(site);
  if (pattern.generated !== undefined) return { node: pattern };
  return { node: pattern, span: site.generated === undefined ? { start: site.start, end: pattern.end } : site.outer };
}

function nameOfTest(site: Site): string {
  if (site.kind === "MatchExpr")
    return site.outer.kind === "MacroExpr" && !site.expandedFrom
      ? quoted(`${pathText(site.outer.call.path)}!`)
      : "test";
  if (site.kind === "LetStatement") return "`let else`";
  return ancestorsOf(site).find(({ kind }) => kind !== "BinaryExpr")?.syntax.kind === "IfExpr" ? "`if let`" : "pattern";
}

function hasAlternatives(pattern: Pattern): boolean {
  return pattern.kind === "OrPattern" || subpatternsOf(pattern).some(hasAlternatives);
}

function mayHoldCatchAll(pattern: Pattern): boolean {
  const isCatchAll = ["WildcardPattern", "IdentPattern", "RestPattern", "StructPattern"].includes(pattern.kind);
  return isCatchAll || subpatternsOf(pattern).some(mayHoldCatchAll);
}

/** That takes no types. The value of a constant may name any enum. */
function mayNameGrownEnum(pattern: Pattern, context: BodyContext): boolean {
  const { body, history } = context;
  if (isPlain(body, pattern)) return false;
  const named = isNamedPattern(pattern) ? body.resolutionOf(pattern) : undefined;
  if (named?.kind === "const") return true;
  const adt = named?.kind === "variant" ? named.def.adt : undefined;
  if (adt?.form === "enum" && history.newVariantsOf(adt, body.owner.crate).length > 0) return true;
  return subpatternsOf(pattern).some((part) => mayNameGrownEnum(part, context));
}
