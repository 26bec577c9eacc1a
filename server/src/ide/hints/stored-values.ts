import { floatSites } from "../../checks/numbers/float-literals";
import { abridged, brokenRules } from "../../checks/numbers/float-losses";
import { formatsAt } from "../../checks/numbers/literal-sites";
import { INEXACT_FLOAT_LITERAL } from "../../checks/numbers/rules";
import type { Body } from "../../infer/body";
import { storedValue } from "../../numeric";
import type { InlayHint } from "../results";

/** This many digits tell any two `f64`s apart, and show that they differ from what was written. */
const SHOWN_DIGITS = 20;

/**
 * A hint after each float literal that loses more than the ordinary rounding of a fraction like `0.1`, even if its lint
 * is allowed.
 */
export function storedValueHints(body: Body): InlayHint[] {
  return floatSites(body).flatMap((site): InlayHint[] => {
    const [format, otherFormat] = formatsAt(body, site);
    if (!format || otherFormat) return [];
    if (brokenRules(site.literal, [format]).every((rule) => rule === INEXACT_FLOAT_LITERAL)) return [];
    const label = `= ${abridged(storedValue(site.literal, format, site.negative), SHOWN_DIGITS)}`;
    return [{ kind: "stored-value", offset: site.span.end, label }];
  });
}
