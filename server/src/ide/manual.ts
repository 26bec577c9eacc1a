/** What users are told about diagnostic codes: their explanations, and what is wrong with a name. */
import type { Level, Rule } from "../checks/check";
import { RULES } from "../checks/registry";

export { RULES };

const LEVELS: Record<Level, string> = {
  error: "An error, whose level cannot be changed.",
  deny: "A lint, denied by default.",
  warn: "A lint that warns by default.",
  allow: "A lint, allowed by default.",
};

/**
 * Finds a rule by its code, or by another name that no other rule shares. Letter case is ignored, and a dash counts as
 * an underscore.
 */
export function ruleNamed(name: string): Rule | undefined {
  const wanted = normalised(name);
  const aliased = RULES.filter((rule) => rule.aliases?.some((alias) => normalised(alias) === wanted));
  return RULES.find((rule) => normalised(rule.code) === wanted) ?? (aliased.length === 1 ? aliased[0] : undefined);
}

/** A rule's explanation in Markdown, under a heading of the given depth. */
export function explanationOf({ code, level, aliases, summary, explanation, example }: Rule, depth = 1): string {
  const otherNames = aliases?.length ? ` It also answers to ${aliases.map((name) => `\`${name}\``).join(", ")}.` : "";
  const examples = example ? ["Reported:", fenced(example.wrong), "Accepted:", fenced(example.right)] : [];
  const parts = [`${"#".repeat(depth)} ${code}`, summary, LEVELS[level] + otherNames, explanation.trim(), ...examples];
  return `${parts.join("\n\n")}\n`;
}

/** The text of docs/checks.md. */
export function checksPage(): string {
  const row = ({ code, level, summary }: Rule): string =>
    `| [\`${code}\`](#${code.toLowerCase()}) | ${level} | ${summary.replaceAll("|", "\\|")} |`;
  return `# Checks

<!-- Written by \`npm run docs\` from the rules in server/src/checks. -->

\`nevermiss explain CODE\` prints the same text. [Configuration](configuration.md) says how to set a lint's level.

| code | level | reports |
| --- | --- | --- |
${RULES.map(row).join("\n")}

${RULES.map((rule) => explanationOf(rule, 2)).join("\n")}`;
}

export function unknownCodeMessage(name: string): string {
  const codes = RULES.map((rule) => rule.code);
  return `there is no code \`${name}\`; the nearest is \`${nearest(name, codes)}\``;
}

/** The lint or group that a user means by `name`, or why there is none. */
export function lintNamed(name: string): { readonly name: string } | { readonly complaint: string } {
  const lints = RULES.filter((rule) => rule.level !== "error");
  const names = ["warnings", ...lints.flatMap((rule) => [rule.code, ...(rule.aliases ?? [])])];
  const found = names.find((known) => normalised(known) === normalised(name));
  if (found) return { name: found };
  if (ruleNamed(name)) return { complaint: `\`${name}\` is an error and not a lint, so its level cannot be changed` };
  return { complaint: `there is no lint \`${name}\`; the nearest is \`${nearest(name, names)}\`` };
}

function fenced(source: string): string {
  return `\`\`\`rust\n${source.replace(/^\n+/, "").trimEnd()}\n\`\`\``;
}

function normalised(name: string): string {
  return name.toLowerCase().replaceAll("-", "_");
}

function nearest(name: string, candidates: readonly string[]): string | undefined {
  const wanted = normalised(name);
  // A part of a long name counts as near to that name, though the edit distance is large.
  const cost = (candidate: string): number =>
    wanted.length > 3 && candidate.includes(wanted) ? 1 : editDistance(wanted, normalised(candidate));
  return candidates.toSorted((a, b) => cost(a) - cost(b))[0];
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const letter of a) {
    const above = row;
    let left = Infinity;
    row = above.map((cost, index) => {
      left = Math.min(left + 1, cost + 1, (above[index - 1] ?? Infinity) + (letter === b[index - 1] ? 0 : 1));
      return left;
    });
  }
  return row[b.length] ?? 0;
}
