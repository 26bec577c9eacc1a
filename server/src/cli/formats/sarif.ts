/** SARIF 2.1.0, for code-scanning services. */
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Level, Rule } from "../../checks/check";
import { explanationOf, RULES } from "../../ide/manual";
import { VERSION } from "../../support/version";
import type { Place, PlacedDiagnostic, Problem, Report } from "../report";
import { jsonText } from "./json";

const CONFIGURATIONS: Record<Level, object> = {
  error: { level: "error" },
  deny: { level: "error" },
  warn: { level: "warning" },
  allow: { level: "warning", enabled: false },
};

export function sarif({ diagnostics, problems, stats }: Report): string {
  const run = {
    tool: { driver: { name: "nevermiss", version: VERSION, rules: RULES.map(descriptor) } },
    invocations: [
      { executionSuccessful: problems.length === 0, toolExecutionNotifications: problems.map(notification) },
    ],
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(process.cwd() + sep).href } },
    columnKind: "unicodeCodePoints",
    results: diagnostics.map(result),
    properties: stats,
  };
  return jsonText({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] });
}

function descriptor(rule: Rule): object {
  return {
    id: rule.code,
    shortDescription: { text: rule.summary },
    help: { text: rule.explanation, markdown: explanationOf(rule) },
    defaultConfiguration: CONFIGURATIONS[rule.level],
  };
}

function result(diagnostic: PlacedDiagnostic): object {
  const { code, severity, notes, related, missing } = diagnostic;
  return {
    ruleId: code,
    ruleIndex: RULES.findIndex((rule) => rule.code === code),
    level: severity,
    message: message([diagnostic.message, ...notes].join("\n")),
    locations: [location(diagnostic)],
    relatedLocations: related.map((place, id) => ({ id, ...location(place), message: message(place.message) })),
    properties: missing && { missing },
  };
}

function notification(problem: Problem): object {
  const physicalLocation = { artifactLocation: artifact(problem.file) };
  return { level: "error", message: message(problem.message), locations: [{ physicalLocation }] };
}

/** In a message, `[text](target)` would be a link and `{0}` a placeholder. */
function message(text: string): object {
  return {
    text: text.replace(/\[[^\]]*\](?=\()/g, (label) => label.replace(/[[\]]/g, "\\$&")).replace(/\{\d+\}/g, "{$&}"),
  };
}

function location({ file, line, column, endLine, endColumn }: Place): object {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation: artifact(file), region } };
}

function artifact(file: string): object {
  // On Windows, a file on another drive has no relative path.
  if (isAbsolute(file)) return { uri: pathToFileURL(file).href };
  return { uri: file.split(sep).map(encodeURIComponent).join("/"), uriBaseId: "SRCROOT" };
}
