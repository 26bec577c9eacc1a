import type { Rule } from "./check";

export const BROKEN_CONFIGURATION: Rule = {
  code: "broken_configuration",
  level: "warn",
  summary: "Code that rustc refuses with other features, on another platform, in a test build or in a release build.",
  explanation: `A compiler sees one configuration, so an arm can lose its variant, or a variant its arm, in all the others unnoticed.
This finding names the nearest configuration that fails, and ends with the cargo command that shows it.

Give the arm and the variant the same \`cfg\`, or add the arm that is missing. If the configuration is not meant to work,
say so with a \`compile_error!\` under a \`cfg\`, or under \`unsupported\` in \`[package.metadata.nevermiss]\`.`,
};

export const ABSENT_VARIANT: Rule = {
  code: "E0599",
  isSharedWithRustc: true,
  level: "error",
  summary: "A pattern that names a variant which a `cfg` has taken away.",
  explanation: `The arm needs the \`cfg\` of its variant. A name that the enum has in no configuration is left to rustc.`,
};

export const CONFIGURATION_RULES: readonly Rule[] = [BROKEN_CONFIGURATION, ABSENT_VARIANT];
