/** The lines that end a report for people: what was fixed, what can be, what was skipped, and the totals. */

import type { SkipReason } from "../../ide/results";
import { count } from "../../support/wording";
import { countsAllTargets, coveredBy, type Report, type Rewrite } from "../report";
import { type Paint, printable } from "../terminal";

export function summary(report: Report, paint: Paint): string {
  const lines = [
    ...(report.rewrites ?? []).flatMap((rewrite) => fixesMade(rewrite, paint)),
    ...fixesLeft(report),
    ...filesSkipped(report),
    paint("strong", closingLine(report)),
  ];
  return `${lines.join("\n")}\n`;
}

function fixesMade({ file, fixes }: Rewrite, paint: Paint): string[] {
  const times = new Map<string, number>();
  for (const { code, title } of fixes) {
    const line = `${paint("note", `fixed[${code}]`)}: ${printable(file)}: ${printable(title)}`;
    times.set(line, (times.get(line) ?? 0) + 1);
  }
  return [...times].map(([line, amount]) => (amount > 1 ? `${line} (${amount} times)` : line));
}

function fixesLeft({ diagnostics }: Report): string[] {
  const safe = diagnostics.filter(({ fix }) => fix?.safe).length;
  const unsafe = diagnostics.filter(({ fix }) => fix && !fix.safe).length;
  if (safe + unsafe === 0) return [];
  const first = `${count(safe || unsafe, "finding")} can be fixed with \`--fix${safe ? "" : " --unsafe-fixes"}\``;
  return [safe && unsafe ? `${first}, and ${unsafe} more with \`--unsafe-fixes\` as well.` : `${first}.`];
}

const SKIPPED: Record<SkipReason, (amount: number) => string> = {
  unreached: (amount) => `${count(amount, "file")} that no target reaches`,
  vendored: (amount) => count(amount, "vendored file"),
  excluded: (amount) => count(amount, "excluded file"),
  unselected: (amount) => `${count(amount, "file")} of other packages`,
};

function filesSkipped({ skipped = [] }: Report): string[] {
  const parts = Object.entries(SKIPPED).flatMap(([reason, describe]) => {
    const amount = skipped.filter((file) => file.reason === reason).length;
    return amount > 0 ? [describe(amount)] : [];
  });
  return parts.length > 0 ? [`Skipped ${parts.join(", ")}.`] : [];
}

function extentCovered(report: Report): string[] {
  const covered = coveredBy(report);
  if (!covered) return [];
  const targets = `${countsAllTargets(report) ? "" : "at least "}${count(covered.targets, "target")}`;
  return [`Covered ${count(covered.features, "feature")} and ${targets}, but not types.`];
}

export function closingLine(report: Report): string {
  const { diagnostics, stats, rewrites } = report;
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  const findings = [errors && count(errors, "error"), warnings && count(warnings, "warning")].filter(Boolean);
  const listed = diagnostics.some(({ code }) => code === "unchecked_match");
  return [
    ...(rewrites === undefined ? [] : [`Fixed ${count(rewrites.length, "file")}.`]),
    `Checked ${stats.checked} of ${count(stats.matches, "match", "matches")} in ${count(stats.files, "file")}:`,
    `${findings.join(", ") || "no findings"}.`,
    ...(stats.checked < stats.matches && !listed ? ["`-W unchecked_match` lists the others."] : []),
    ...extentCovered(report),
  ].join(" ");
}
