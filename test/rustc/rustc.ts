import { diagnosticsOf, UNSTABLE, writtenSpan } from "../../scripts/toolchain.mjs";

const SHARED_CODES = new Set(
  `E0004 E0005 E0030 E0408 E0579 E0659 unreachable_patterns irrefutable_let_patterns overlapping_range_endpoints
  non_contiguous_range_endpoints non_exhaustive_omitted_patterns overflowing_literals arithmetic_overflow
  unconditional_panic E0080`.split(/\s+/),
);

// What rustc leaves without a code, or files under another one.
const BY_MESSAGE: [RegExp, string][] = [
  [/^pattern binding .* is named the same as/, "bindings_with_variant_name"],
  [/a never pattern must be used on an uninhabited type/, "never_pattern_inhabited"],
  [/^a never pattern is always unreachable/, "never_pattern_body"],
  [/^a guard on a never pattern/, "never_pattern_guard"],
  [/^never patterns cannot contain variable bindings/, "never_pattern_binding"],
  [/^`match` arm with no body/, "match_arm_without_body"],
  [/^constant of non-structural type/, "non_structural_const_pattern"],
  [/^cannot use NaN in patterns/, "nan_pattern"],
  [/^mix of deref patterns and normal constructors/, "mixed_deref_patterns"],
  [/^literal out of range/, "overflowing_literals"],
  [/^unreachable .*any code following a never pattern/s, "unreachable_code"],
];

function codeOf({ message, spans, code }) {
  const text = [message, ...spans.map((span) => span.label ?? "")].join("\n");
  return (
    BY_MESSAGE.find(([pattern]) => pattern.test(text))?.[1] ?? (SHARED_CODES.has(code?.code) ? code.code : undefined)
  );
}

/** The uncovered patterns that rustc spells out: at most the first three. */
function witnessesOf({ spans }) {
  const label = spans.find((span) => /not covered$/.test(span.label ?? ""))?.label ?? "";
  return [...label.matchAll(/`((?:'`'|[^`])+)`/g)].map((match) => match[1]);
}

/**
 * Compiles `source` as a library, of the edition in its `//@ edition:` line or else 2021. `findings` are the diagnostics
 * that we also report; `otherErrors` are the rest, after which rustc may have skipped its pattern checks.
 * The lints on constant arithmetic need `emit: "metadata,mir"`.
 */
export function rustcVerdict(source, { emit = "metadata" } = {}) {
  const findings = [];
  const otherErrors = [];
  const edition = /^\/\/@ edition: *(\d+)/m.exec(source)?.[1];
  const flags = ["-Adead_code", "-Aunused_variables"];
  for (const diagnostic of diagnosticsOf(source, { edition, emit, flags, env: UNSTABLE })) {
    const { line_start: line, column_start: column } = writtenSpan(diagnostic);
    const code = codeOf(diagnostic);
    if (code) findings.push({ line, column, code, missing: witnessesOf(diagnostic) });
    else if (diagnostic.level === "error") otherErrors.push(`${line}: ${diagnostic.message}`);
  }
  return { findings, otherErrors };
}
