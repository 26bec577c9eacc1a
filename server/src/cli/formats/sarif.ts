/** SARIF 2.1.0, for code-scanning services. */
import { createHash } from "node:crypto";
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Level, Rule } from "../../checks/check";
import { explanationOf, RULES } from "../../ide/manual";
import { VERSION } from "../../support/version";
import type { Place, PlacedDiagnostic, PlacedFix, Problem, Report } from "../report";
import { jsonText } from "./json";
import { lineHashes } from "./line-hashes";

const CONFIGURATIONS: Record<Level, object> = {
  error: { level: "error" },
  deny: { level: "error" },
  warn: { level: "warning" },
  allow: { level: "warning", enabled: false },
};

export function sarif({ diagnostics, problems, sources = {}, stats }: Report): string {
  const fingerprintOf = fingerprinter();
  const hashes = new Map(Object.entries(sources).map(([file, { mark, text }]) => [file, lineHashes(mark + text)]));
  const fingerprintsOf = (diagnostic: PlacedDiagnostic): object => ({
    "nevermiss/v1": fingerprintOf(diagnostic),
    primaryLocationLineHash: hashes.get(diagnostic.file)?.[diagnostic.line - 1],
  });
  const run = {
    tool: { driver: { name: "nevermiss", version: VERSION, rules: RULES.map(descriptor) } },
    invocations: [
      { executionSuccessful: problems.length === 0, toolExecutionNotifications: problems.map(notification) },
    ],
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(process.cwd() + sep).href } },
    columnKind: "unicodeCodePoints",
    results: diagnostics.map((diagnostic) => result(diagnostic, fingerprintsOf(diagnostic))),
    properties: stats,
  };
  return jsonText({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] });
}

function descriptor(rule: Rule): object {
  return {
    id: rule.code,
    shortDescription: { text: withBracesDoubled(rule.summary) },
    fullDescription: { text: withBracesDoubled(rule.explanation) },
    help: { text: withBracesDoubled(rule.explanation), markdown: withBracesDoubled(explanationOf(rule)) },
    defaultConfiguration: CONFIGURATIONS[rule.level],
  };
}

/** What follows a finding from one commit to the next: its code, its line's text, and which of such twins it is. */
function fingerprinter(): (diagnostic: PlacedDiagnostic) => string {
  const seen = new Map<string, number>();
  return ({ file, code, excerpt: { before, marked, after } }) => {
    const identity = [file.replaceAll(sep, "/"), code, (before + marked + after).replace(/\s/g, "")].join("\n");
    const hash = createHash("sha256").update(identity).digest("hex").slice(0, 16);
    seen.set(hash, (seen.get(hash) ?? 0) + 1);
    return `${hash}:${seen.get(hash)}`;
  };
}

function result(diagnostic: PlacedDiagnostic, partialFingerprints: object): object {
  const { code, severity, notes, related, missing, priority, file, fix } = diagnostic;
  return {
    ruleId: code,
    ruleIndex: RULES.findIndex((rule) => rule.code === code),
    level: severity,
    message: message([diagnostic.message, ...notes].join("\n")),
    locations: [location(diagnostic)],
    relatedLocations: related.map((place, id) => ({ id, ...location(place), message: message(place.message) })),
    partialFingerprints,
    fixes: fix && [fixOf(file, fix)],
    properties: missing && { missing, priority },
  };
}

function fixOf(file: string, { title, safe, edits }: PlacedFix): object {
  const replacements = edits.map((edit) => ({ deletedRegion: region(edit), insertedContent: { text: edit.text } }));
  return {
    description: message(title),
    artifactChanges: [{ artifactLocation: artifact(file), replacements }],
    properties: { safe },
  };
}

function notification(problem: Problem): object {
  const physicalLocation = { artifactLocation: artifact(problem.file) };
  return { level: "error", message: message(problem.message), locations: [{ physicalLocation }] };
}

/** In a message, `[text](target)` would be a link. */
function message(text: string): object {
  return { text: withBracesDoubled(text.replace(/\[[^\]]*\](?=\()/g, (label) => label.replace(/[[\]]/g, "\\$&"))) };
}

/** A single brace would belong to a placeholder. */
function withBracesDoubled(text: string): string {
  return text.replace(/[{}]/g, "$&$&");
}

function location(place: Place): object {
  return { physicalLocation: { artifactLocation: artifact(place.file), region: region(place) } };
}

function region({ line, column, endLine, endColumn }: Place): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function artifact(file: string): object {
  // On Windows, a file on another drive has no relative path.
  if (isAbsolute(file)) return { uri: pathToFileURL(file).href };
  return { uri: file.split(sep).map(encodeURIComponent).join("/"), uriBaseId: "SRCROOT" };
}
