import type { Node, Pattern } from "../../body/nodes";
import { isNamedPattern } from "../../body/resolutions";
import { subpatternsOf } from "../../body/walk";
import { analyseSite, type SiteAnalysis } from "../../matches";
import { enumColumnsOf } from "../../matches/enum-columns";
import { isPlain } from "../../matches/forms";
import type { VariantDef } from "../../names/defs";
import { shortcuts } from "../../support/shortcuts";
import type { BodyContext, Check, Rule } from "../check";
import { caseOfVariant } from "../fixes/every-case";
import { expandWildcardFixes } from "../fixes/expand-wildcard";
import { describeMissing, listed, quoted } from "./wording";

export const SWALLOWED_VARIANT: Rule = {
  code: "swallowed_variant",
  level: "warn",
  reachesMacros: true,
  summary: "A wildcard that takes a variant which is new since a commit.",
  explanation: `The compiler lists the matches that a new variant breaks, and is silent on those whose \`_\` takes it. Whoever wrote
that arm did not know of the variant, so someone should decide whether it is right. If it is, name the variant there, or
allow the lint on the arm.

It is reported by \`nevermiss check --since REF\`, and in an editor as a hint until the variant is committed. It concerns a
\`_\` or a binding, at a place in the pattern where another arm names a variant of the same enum. A variant that was only
renamed or moved is not new, and one that came with an updated dependency is.`,
};

export const swallowedVariant: Check = {
  rules: [SWALLOWED_VARIANT],
  body(context) {
    const { body } = context;
    const matches = body.nodesOf("MatchExpr");
    if (matches.length === 0 || !context.isOn(SWALLOWED_VARIANT)) return;
    for (const match of matches) {
      if (!match.arms.some(({ pattern }) => mayHoldCatchAll(pattern))) continue;
      if (shortcuts.enabled && !match.arms.some(({ pattern }) => mayNameGrownEnum(pattern, context))) continue;
      // This is asked last, so that a new baseline has few bodies checked again.
      if (!context.history.changes.get()) return;
      const analysis = analyseSite(body, match);
      for (const [node, variants] of swallowedIn(analysis, context)) {
        const cases = [...variants].map((variant) => caseOfVariant(variant));
        const { missing, related } = describeMissing(analysis, cases, cases.length);
        const taker = node.kind === "IdentPattern" ? quoted(node.name.text) : "`_`";
        const [noun, verb] = missing.length > 1 ? ["variants", "were"] : ["variant", "was"];
        const them = missing.length > 1 ? "them" : "it";
        const advice = `give ${them} an arm, or name ${them} in this one`;
        context.report({
          rule: SWALLOWED_VARIANT,
          node,
          message: `${taker} takes the new ${noun} ${listed(missing)}`,
          label: `check that this arm is right for ${them}`,
          notes: [`the ${noun} ${verb} added since ${quoted(context.history.baselineName)}; ${advice}`],
          missing,
          related,
          fixes: (source) => expandWildcardFixes(body, node, source),
        });
      }
    }
  },
};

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

function swallowedIn(analysis: SiteAnalysis, { body, history }: BodyContext): Map<Node, Set<VariantDef>> {
  const swallowed = new Map<Node, Set<VariantDef>>();
  for (const column of enumColumnsOf(analysis)) {
    const { adt, catchAlls } = column;
    const added = catchAlls.length > 0 ? history.newVariantsOf(adt, body.owner.crate) : [];
    const variants = added.flatMap((name) => adt.variantsNamed(name));
    for (const catchAll of variants.length > 0 ? catchAlls : []) {
      const { node } = catchAll.pattern.source;
      for (const variant of column.takenBy(catchAll, variants)) {
        swallowed.set(node, (swallowed.get(node) ?? new Set<VariantDef>()).add(variant));
      }
    }
  }
  return swallowed;
}
