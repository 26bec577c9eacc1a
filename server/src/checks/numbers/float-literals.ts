import type { Body } from "../../infer/body";
import { FLOAT_FORMATS, type FloatFormat, isZero, largestFinite, shortestText, storedValue } from "../../numeric";
import { shortcuts } from "../../support/shortcuts";
import type { BodyContext, Check, Finding, Fix, Rule } from "../check";
import type { SourceView } from "../source-view";
import { floatFixes } from "./float-fixes";
import { abridged, brokenRules } from "./float-losses";
import { type FloatSite, floatSite, formatsAt, literalSites } from "./literal-sites";
import { EXCESSIVE_PRECISION, INEXACT_FLOAT_LITERAL, LOSSY_FLOAT_LITERAL, OVERFLOWING_LITERALS } from "./rules";

export const floatLiterals: Check = {
  rules: [OVERFLOWING_LITERALS, INEXACT_FLOAT_LITERAL, LOSSY_FLOAT_LITERAL, EXCESSIVE_PRECISION],
  body(context: BodyContext): void {
    const { body } = context;
    const sites = floatSites(body);
    const possible = sites.length > 0 ? possibleFormats(context) : [];
    for (const site of sites) {
      const counts = (rule: Rule): boolean =>
        rule !== INEXACT_FLOAT_LITERAL || context.levelAt(rule, site.node) !== "allow";
      const suits = (format: FloatFormat): boolean => !brokenRules(site.literal, [format]).some(counts);
      if (shortcuts.enabled && !site.literal.suffix && possible.every(suits)) continue;
      const formats = formatsAt(body, site);
      const rule = brokenRules(site.literal, formats).find(counts);
      if (!rule) continue;
      const [format, otherFormat] = formats;
      const fixes = (source: SourceView): Fix[] =>
        format && !otherFormat ? floatFixes(body, site, format, rule, suits(FLOAT_FORMATS.f64), source) : [];
      context.report({ ...findingFor(site, formats, rule), fixes });
    }
  },
};

/** A literal that suits them all spares its body the inference. `f16` takes a gate, or is at least named. */
function possibleFormats({ body, textOf }: BodyContext): readonly FloatFormat[] {
  const { f16, f32, f64 } = FLOAT_FORMATS;
  const mayBeHalf =
    body.owner.crate.hasFeature("f16") || textOf(body.owner.item).includes("f16") || textOf(body.root).includes("f16");
  return mayBeHalf ? [f16, f32, f64] : [f32, f64];
}

export function floatSites(body: Body): FloatSite[] {
  const sites = literalSites(body, (kind) => kind === "float");
  return sites.flatMap((site) => floatSite(site) ?? []);
}

function findingFor(site: FloatSite, formats: readonly FloatFormat[], rule: Rule): Finding {
  const stored = formats.map((format) => storedValue(site.literal, format, site.negative));
  const types = formats.map((format) => `\`${format.name}\``).join(" or ");
  const values = [...new Set(stored.map((float) => `\`${abridged(float)}\``))].join(" or ");
  const headline =
    rule === OVERFLOWING_LITERALS
      ? `literal out of range for ${types}`
      : rule === INEXACT_FLOAT_LITERAL
        ? `literal is not exact as ${types}`
        : rule === EXCESSIVE_PRECISION
          ? `literal has more digits than ${types} keeps`
          : stored.every(isZero)
            ? `literal is too small for ${types}`
            : `literal does not fit the precision of ${types}`;
  const largest = (each: FloatFormat): string =>
    `the largest \`${each.name}\` is \`${shortestText(largestFinite(each))}\``;
  return {
    rule,
    node: site.node,
    message: `${headline}: it is stored as ${values}`,
    notes: rule === OVERFLOWING_LITERALS ? formats.map(largest) : [],
  };
}
