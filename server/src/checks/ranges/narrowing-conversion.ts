import type { Expr } from "../../body/nodes";
import { withParentheses } from "../../body/walk";
import { isWithin, wholeRange } from "../../numeric";
import type { TextEdit } from "../../support/span";
import { hasRangeGate } from "../../values/overflow-mode";
import { type Conversion, integerConversion, rangesOf } from "../../values/ranges";
import type { BodyContext, Check, Rule } from "../check";
import { originsOf, rangeText } from "./origins";

const NARROWING_CONVERSION: Rule = {
  code: "narrowing_conversion",
  level: "error",
  summary: "An `into` or `from` between integers, where the range of the value does not fit.",
  explanation: `Under \`#![feature(value_range_analysis)]\` any integer converts to any integer type that holds its range.
Narrow the value with a test, or with \`%\`, \`&\`, \`min\` or \`clamp\`, handle the failure with \`try_into\`, or let \`as\` drop the high bits.`,
  example: {
    wrong: "#![feature(value_range_analysis)]\nfn degrees(turned: u32) -> u8 {\n    (turned % 360).into()\n}\n",
    right: "#![feature(value_range_analysis)]\nfn degrees(turned: u32) -> u16 {\n    (turned % 360).into()\n}\n",
  },
};

export const narrowingConversion: Check = {
  rules: [NARROWING_CONVERSION],
  body({ body, report }: BodyContext): void {
    if (!hasRangeGate(body)) return;
    for (const call of [...body.nodesOf("MethodCallExpr"), ...body.nodesOf("CallExpr")]) {
      const conversion = integerConversion(body, call);
      if (!conversion) continue;
      const facts = rangesOf(body).factsOf(conversion.operand);
      const { range, isInDoubt } = facts;
      if (!range || isInDoubt || isWithin(range, wholeRange(conversion.to))) continue;
      const { from, to } = conversion;
      report({
        rule: NARROWING_CONVERSION,
        node: call,
        span: withParentheses(call),
        message: `this \`${from.name}\` has the range \`${rangeText(range)}\`, which does not fit \`${to.name}\``,
        notes: [`\`${to.name}\` holds \`${rangeText(wholeRange(to))}\``],
        related: originsOf(facts),
        fixes: () => {
          const edits = conversionAsCast(conversion);
          return edits ? [{ title: `Truncate with \`as ${to.name}\``, edits }] : [];
        },
      });
    }
  },
};

const NEEDS_PARENTHESES = new Set(["BinaryExpr", "IfExpr", "MatchExpr", "BlockExpr", "LoopExpr", "MacroExpr"]);

/** Rewrites a conversion as a cast, with parentheses where they are needed. Undefined if a macro wrote part of it. */
export function conversionAsCast({ call, operand: { outer: operand }, to }: Conversion): TextEdit[] | undefined {
  if (call.generated !== undefined || operand.generated !== undefined) return undefined;
  const [innerOpen, innerClose] = NEEDS_PARENTHESES.has(operand.kind) ? ["(", ")"] : ["", ""];
  const [open, close] = bindsTighterThanCast(call) ? ["(", ")"] : ["", ""];
  return [
    { start: call.start, end: operand.start, text: open + innerOpen },
    { start: operand.end, end: call.end, text: `${innerClose} as ${to.name}${close}` },
  ];
}

function bindsTighterThanCast(expr: Expr): boolean {
  const { parent } = expr;
  if (!parent || expr.outer.kind === "ParenExpr" || parent.generated !== undefined) return false;
  // After `as u8`, a `<` would start generic arguments, and it may follow any operand.
  if (parent.kind === "BinaryExpr") return true;
  if ("receiver" in parent) return parent.receiver === expr;
  return "operand" in parent && parent.kind !== "CastExpr";
}
