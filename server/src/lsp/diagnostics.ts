import { SWALLOWED_VARIANT } from "../checks/patterns/swallowed-variant";
import type { Diagnostic } from "../ide/results";
import { contains } from "../support/span";
import type { Document } from "./document";
import { lsp } from "./library";
import type { Session } from "./session";

/** Gives a function that puts the document's diagnostics in the protocol's terms. It holds until the next change. */
export function diagnosticConverter(
  { capabilities, documents }: Session,
  document: Document,
): (diagnostic: Diagnostic) => lsp.Diagnostic {
  const others = new Map<string, Document | undefined>([[document.path, document]]);

  function relatedTo({ related }: Diagnostic): lsp.DiagnosticRelatedInformation[] {
    return related.flatMap((place) => {
      if (!others.has(place.path)) others.set(place.path, documents.at(place.path));
      const other = others.get(place.path);
      return other ? { location: { uri: other.uri, range: other.rangeOf(place) }, message: place.message } : [];
    });
  }

  return (diagnostic) => {
    const { code, severity, message, notes, related, faded } = diagnostic;
    return {
      range: document.rangeOf(diagnostic),
      severity: severity === "error" ? lsp.DiagnosticSeverity.Error : mildSeverityOf(code),
      code,
      codeDescription: capabilities.linkTo && { href: capabilities.linkTo(code) },
      source: "nevermiss",
      message: [message, ...notes.map((note) => `note: ${note}`)].join("\n"),
      tags: capabilities.fading && faded && contains(faded, diagnostic) ? [lsp.DiagnosticTag.Unnecessary] : undefined,
      relatedInformation: capabilities.relatedInformation && related.length > 0 ? relatedTo(diagnostic) : undefined,
    };
  };
}

/** While a variant is being added, a wildcard that takes it is worth a look and is no problem yet. */
function mildSeverityOf(code: string): lsp.DiagnosticSeverity {
  return code === SWALLOWED_VARIANT.code ? lsp.DiagnosticSeverity.Hint : lsp.DiagnosticSeverity.Warning;
}
