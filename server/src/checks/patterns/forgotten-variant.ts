import { forgetfulIn } from "../../history";
import { spellCase } from "../../matches/spelling";
import type { Check, Rule } from "../check";
import { caseOfVariant } from "../fixes/every-case";
import { extendList } from "../fixes/extend-list";
import { isReviewed, markAsReviewed } from "./reviewed-variants";
import { definitionsOf, listed, quoted } from "./wording";

export const FORGOTTEN_VARIANT: Rule = {
  code: "forgotten_variant",
  level: "warn",
  summary: "A parser or a list that had every variant of an enum, and lacks one that is new since a commit.",
  explanation: `Nothing makes a function produce a new variant, or an \`ALL\` list it. This lint stands at the name of a function or
constant that produced or listed every variant before, and now lacks a new one. It needs no attribute.

It is reported by \`nevermiss check --since REF\`, and in an editor until the variant is committed. If the variant is left out on
purpose, allow the lint on the function, or on the variant to allow it everywhere. \`#[exhaustive_output]\` asks the same for good.`,
};

export const forgottenVariant: Check = {
  rules: [FORGOTTEN_VARIANT],
  body({ body, history, isOn, report }) {
    const { owner } = body;
    if ((owner.kind !== "function" && owner.kind !== "const") || !isOn(FORGOTTEN_VARIANT)) return;
    for (const { list, forgotten } of forgetfulIn(body, history)) {
      const variants = forgotten.filter((variant) => !isReviewed(variant, FORGOTTEN_VARIANT));
      if (variants.length === 0) continue;
      const cases = variants.map((variant) => caseOfVariant(variant));
      const missing = cases.map((each) => spellCase(each, false));
      const [lacks, had] = list ? ["does not list", "listed"] : ["never produces", "produced"];
      const isElsewhere = list !== undefined && list.generated === undefined && owner.kind === "function";
      report({
        rule: FORGOTTEN_VARIANT,
        node: list?.generated === undefined ? list : undefined,
        span: owner.item.name,
        message: `${quoted(owner.name)} ${lacks} the new ${missing.length > 1 ? "variants" : "variant"} ${listed(missing)}`,
        notes: [`at ${quoted(history.baselineName)} it ${had} every variant`],
        missing,
        related: [...(isElsewhere ? [{ span: list, message: "in this list" }] : []), ...definitionsOf(cases)],
        fixes: (source) => [
          ...(list ? extendList(body, list, variants, source) : []),
          ...variants.slice(0, 1).flatMap((variant) => markAsReviewed(variant, FORGOTTEN_VARIANT, body, source)),
        ],
      });
    }
  },
};
