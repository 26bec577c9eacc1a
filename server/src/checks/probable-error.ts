import type { Presumption } from "../matches";
import type { Finding, Rule } from "./check";
import type { SourceView } from "./source-view";

const example = (arms: string): string =>
  `#[service::handler]\nfn count(found: Option<u8>) -> u8 {\n    match found {\n${arms}    }\n}\n`;

export const PROBABLE_ERROR: Rule = {
  code: "probable_error",
  level: "warn",
  summary: "One of rustc's errors, which holds unless a macro or an unknown type does something unusual.",
  explanation: `Procedural macros are never run, and some types cannot be worked out. Rather than say nothing there, we presume that:

- an unfamiliar attribute macro leaves the code that it is on as written, provided that the patterns fit it;
- a macro that cannot be expanded runs the blocks that are passed to it as they are;
- an unknown type is not empty, in a \`match\` that has arms, unless it is the error of a \`try_from\` to a standard type.

The message names the presumption, and in JSON \`cause\` is the error's code. To settle it for a macro, list that under \`keep\` or
\`rewrite\` in \`[workspace.metadata.nevermiss.macros]\`.`,
  example: {
    wrong: example("        Some(n) => n,\n"),
    right: example("        Some(n) => n,\n        None => 0,\n"),
  },
};

/** What is left of a finding that holds only under presumptions. No command applies its fixes unasked. */
export function underPresumptions<F extends Finding>(finding: F, presumptions: readonly Presumption[]): F | undefined {
  if (presumptions.length === 0) return finding;
  const { rule, message, fixes } = finding;
  if (rule.level !== "error" || !rule.isSharedWithRustc) return undefined;
  return {
    ...finding,
    rule: PROBABLE_ERROR,
    cause: rule.code,
    message: `${message} (${rule.code}), presuming that ${describePresumptions(presumptions)}`,
    fixes: fixes && ((source: SourceView) => fixes(source).map((fix) => ({ ...fix, safe: false, preferred: false }))),
  };
}

export function describePresumptions(presumptions: readonly Presumption[]): string {
  return [...new Set(presumptions.map(describe))].join(" and that ");
}

function describe(presumption: Presumption): string {
  switch (presumption.kind) {
    case "attribute":
      return `\`#[${presumption.macro}]\` leaves the code that it is on as written`;
    case "call":
      return `\`${presumption.macro}!\` runs the code that is passed to it as it is`;
    case "inhabited":
      return "a type that could not be worked out is not empty";
  }
}
