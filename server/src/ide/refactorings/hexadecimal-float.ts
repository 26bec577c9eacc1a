import type { Fix } from "../../checks/check";
import { suffixOf } from "../../checks/numbers/float-fixes";
import { floatSite, formatsAt, literalSite } from "../../checks/numbers/literal-sites";
import { exactText, exactValue, isExact, storedValue } from "../../numeric";
import type { Cursor } from "../cursor";

/** Stable Rust has no hexadecimal floats, but each has a decimal of the very same value. */
export function hexadecimalFloatAsDecimal({ body, nodes: [node] }: Cursor): Fix[] {
  const site = node && floatSite(literalSite(node));
  if (!site || site.literal.decimal) return [];
  const [format, widest = format] = formatsAt(body, site);
  const stored = widest && storedValue(site.literal, widest);
  // Where the type is unknown, only the number that was written is sure to round as it did.
  if (!stored || !exactValue(stored) || (widest !== format && !isExact(site.literal.value, stored))) return [];
  const text = exactText(stored) + suffixOf(site.text);
  return [{ title: "Write as an exact decimal", edits: [{ ...site.span, text }] }];
}
