import type { Rule } from "./check";

export const BROKEN_CONFIGURATION: Rule = {
  code: "broken_configuration",
  level: "warn",
  summary: "Code that rustc refuses with other features, on another platform, in a test build or in a release build.",
  explanation: `A compiler sees one configuration, so an import can lose its item, or a variant its arm, in all the others unnoticed.
This finding names the nearest configuration that fails, and a note gives the cargo command that shows it.

Give the use and the declaration the same \`cfg\`, or add what is missing. If the configuration is not meant to work,
say so with a \`compile_error!\` under a \`cfg\`, or under \`unsupported\` in \`[package.metadata.nevermiss]\`.`,
};

export const UNUSED_IN_CONFIGURATION: Rule = {
  code: "unused_in_configuration",
  level: "allow",
  summary: "An import or a variable that one supported configuration uses, and another has but does not use.",
  explanation: `rustc warns of it only in that other configuration, where \`-D warnings\` then fails the build. A note gives the
cargo command that shows the warning.

Give the import or the variable the \`cfg\` of its uses. Where \`unused_imports\` or \`unused_variables\` is allowed, this is not reported.`,
};

export const ABSENT_VARIANT: Rule = {
  code: "E0599",
  isSharedWithRustc: true,
  level: "error",
  summary: "A variant, a method or an associated item that a `cfg` has taken away.",
  explanation: `The code that names it needs its \`cfg\`. A name that the type has in no configuration is left to rustc.`,
};

export const CONFIGURATION_RULES: readonly Rule[] = [BROKEN_CONFIGURATION, UNUSED_IN_CONFIGURATION, ABSENT_VARIANT];
