import { floatSites } from "../../checks/numbers/float-literals";
import { abridged, brokenRules } from "../../checks/numbers/float-losses";
import { formatsAt } from "../../checks/numbers/literal-sites";
import { INEXACT_FLOAT_LITERAL } from "../../checks/numbers/rules";
import type { Body } from "../../infer/body";
import { storedValue } from "../../numeric";
import type { InlayHint } from "../results";

/** Enough to tell any two `f64`s apart, and to show that they differ from what was written. */
const SHOWN_DIGITS = 20;

/** After a float literal that loses more than `0.1` does, whether or not its lint is allowed. */
export function storedValueHints(body: Body): InlayHint[] {
  return floatSites(body).flatMap((site): InlayHint[] => {
    const [format, otherFormat] = formatsAt(body, site);
    if (!format || otherFormat) return [];
    if (brokenRules(site.literal, [format]).every((rule) => rule === INEXACT_FLOAT_LITERAL)) return [];
    const label = `= ${abridged(storedValue(site.literal, format, site.negative), SHOWN_DIGITS)}`;
    return [{ kind: "stored-value", offset: site.span.end, label }];
  });
}
