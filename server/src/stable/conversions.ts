import { isWithin, wholeRange } from "../numeric";
import type * as ast from "../syntax";
import { hasRangeGate } from "../values/overflow-mode";
import { integerConversion, isStableConversion, rangeOf } from "../values/ranges";
import type { RewriteContext } from "./context";
import { change, keep } from "./rewrite";

/** `into` and `from` that only a range allows. What the range proved is tested again when it runs. */
export function rewriteConversion(context: RewriteContext, call: ast.CallExpr | ast.MethodCallExpr): void {
  const conversions = context.facts.at(call).flatMap(({ body, node }) => {
    const conversion = hasRangeGate(body) ? integerConversion(body, node) : undefined;
    return conversion ? [{ ...conversion, range: rangeOf(body, conversion.operand) }] : [];
  });
  const written = call.kind === "MethodCallExpr" ? call.receiver : call.args[0];
  const [first] = conversions;
  if (!first || !written || conversions.every(isStableConversion)) return;
  const isProved = conversions.every(({ range, to }) => range && isWithin(range, wholeRange(to)));
  if (!isProved && context.purpose === "edit") {
    context.refuse(call, "its range does not fit");
    return;
  }

  const operand = keep(written.kind === "ParenExpr" ? written.operand : written);
  const isUniform = conversions.every(({ to }) => to === first.to);
  const trait = context.core("convert::TryFrom");
  const target = !isUniform
    ? trait
    : context.module.crate.edition >= 2021
      ? first.to.name
      : `<${first.to.name} as ${trait}<_>>`;
  context.rewrite(call, change(call, `${target}::try_from(`, operand, ").unwrap()"));
}
