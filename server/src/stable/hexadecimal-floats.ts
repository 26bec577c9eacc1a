import { suffixOf } from "../checks/numbers/float-fixes";
import { decimalOf, decimalText, readFloat } from "../numeric";
import type { Span } from "../support/span";
import type { RewriteContext } from "./context";
import { change } from "./rewrite";

/** Each has a decimal of the very same value, which therefore rounds alike in every type. */
export function rewriteNumber(context: RewriteContext, span: Span): void {
  const text = context.source.slice(span);
  const literal = text.startsWith("0x") ? readFloat(text) : undefined;
  if (!literal) return;
  const { numerator, denominator } = literal.value;
  // The denominator is a power of two, and halving is multiplying by five and moving the point.
  const halvings = denominator.toString(2).length - 1;
  const decimal = decimalOf(false, String(numerator * 5n ** BigInt(halvings)), -halvings);
  context.rewrite(span, change(span, decimalText(decimal) + suffixOf(text)));
}
