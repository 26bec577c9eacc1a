import { analyseSite, spellNumber } from "../../matches";
import type { Check, Rule } from "../check";
import { closeRangeGap } from "../fixes/range-gap";

const example = (range: string): string =>
  `fn digits(n: u8) -> u8 {\n    match n {\n        ${range} => 1,\n        10..=99 => 2,\n        _ => 3,\n    }\n}\n`;

const NON_CONTIGUOUS_RANGE_ENDPOINTS: Rule = {
  code: "non_contiguous_range_endpoints",
  isSharedWithRustc: true,
  level: "warn",
  summary: "An exclusive range that stops one value short of the next range, or of its type's maximum.",
  explanation: "`a..b` leaves `b` out. When `b` alone then falls between two ranges, `a..=b` was probably meant.",
  example: { wrong: example("0..9"), right: example("0..=9") },
};

export const rangeGaps: Check = {
  rules: [NON_CONTIGUOUS_RANGE_ENDPOINTS],
  body(context) {
    for (const site of context.sites()) {
      for (const { node, value, type, others } of analyseSite(context.body, site).verdict.gaps) {
        const gap = spellNumber(value, type);
        context.report({
          rule: NON_CONTIGUOUS_RANGE_ENDPOINTS,
          node,
          message:
            others.length > 0 ? `\`${gap}\` falls between two ranges` : `this range stops just short of \`${gap}\``,
          label: `\`..\` leaves \`${gap}\` out`,
          notes: ["write `..=` to take it in"],
          fixes: () => closeRangeGap(node),
          related: others.map((span) => ({ span, message: `this starts just after \`${gap}\`` })),
        });
      }
    }
  },
};
