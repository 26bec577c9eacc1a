/** Reads the `nevermiss` section of an editor's settings. A bad value earns a complaint and its default. */
import { lintNamed, ruleNamed, unknownCodeMessage } from "../ide/manual";
import type { InlayHint, Settings } from "../ide/results";
import { complaintAboutTarget } from "../project/host";
import type { Edition, LintLevel, LintSetting } from "../project/model";
import { parseCfgSpec } from "../project/options";

export interface ServerSettings {
  readonly analysis: Settings;
  readonly wholeWorkspace: boolean;
  /** Findings that another tool already shows. Their fixes are still offered. */
  readonly hiddenCodes: readonly string[];
  readonly codeLens: boolean;
  /** Whether variants are compared with the last commit. */
  readonly git: boolean;
  readonly hints: Readonly<Record<InlayHint["kind"], boolean>>;
}

export type Section = Readonly<Record<string, unknown>>;

const LEVELS: readonly LintLevel[] = ["allow", "warn", "deny", "forbid"];

/** Editors differ on whether they send the section or an object that holds it. */
export function sectionOf(value: unknown): Section {
  return isSection(value) ? (isSection(value.nevermiss) ? value.nevermiss : value) : {};
}

export function readSettings(section: Section, complain: (complaint: string) => void): ServerSettings {
  function choice<T>(name: string, value: unknown, choices: readonly T[]): T | undefined {
    const chosen = choices.find((candidate) => String(candidate) === String(value));
    if (chosen === undefined && isSet(value)) complain(`\`${name}\` must be one of ${choices.join(", ")}`);
    return chosen;
  }

  function strings(name: string): string[] {
    const value = section[name];
    if (Array.isArray(value) && value.every((item) => typeof item === "string")) return value;
    if (isSet(value)) complain(`\`${name}\` must be a list of strings`);
    return [];
  }

  function table(name: string): Section {
    const value = section[name];
    if (isSection(value)) return value;
    if (isSet(value)) complain(`\`${name}\` must be an object`);
    return {};
  }

  const lints = Object.entries(table("lints")).flatMap(([name, value]): LintSetting[] => {
    const lint = lintNamed(name);
    const level = choice(`lints.${name}`, value, LEVELS);
    if ("complaint" in lint) complain(lint.complaint);
    return "name" in lint && level ? [{ name: lint.name, level }] : [];
  });
  const hiddenCodes = strings("hiddenCodes").flatMap((name) => {
    const rule = ruleNamed(name);
    if (!rule) complain(unknownCodeMessage(name));
    return rule?.code ?? [];
  });
  const cfg = strings("cfg");
  for (const spec of cfg) if (!parseCfgSpec(spec)) complain(`\`${spec}\` is not a cfg`);
  const target = isSet(section.target) && section.target !== "" ? String(section.target) : undefined;
  const targetComplaint = target && complaintAboutTarget(target);
  if (targetComplaint) complain(targetComplaint);
  const exclude = strings("exclude");
  const hints = table("inlayHints");
  const isLint = ({ name }: LintSetting): number => Number(ruleNamed(name)?.code === name);
  return {
    analysis: {
      edition: choice<Edition>("edition", section.edition, [2015, 2018, 2021, 2024]) ?? 2021,
      features: strings("features"),
      allFeatures: choice("allFeatures", section.allFeatures, [true, false]),
      allTargets: choice("allTargets", section.allTargets, [true, false]),
      noDefaultFeatures: choice("noDefaultFeatures", section.noDefaultFeatures, [true, false]),
      target: targetComplaint ? undefined : target,
      packages: strings("packages"),
      // A package is left out of the whole workspace, as there is no other way to read it.
      workspace: choice("workspace", section.workspace, [true, false]) || exclude.length > 0,
      exclude,
      cfg,
      // An object has no order to speak of, so a lint's own level goes after those of its groups.
      lints: lints.sort((a, b) => isLint(a) - isLint(b)),
    },
    wholeWorkspace: choice("scope", section.scope, ["openFiles", "workspace"]) === "workspace",
    hiddenCodes,
    codeLens: choice("codeLens", section.codeLens, [true, false]) ?? true,
    git: choice("git", section.git, [true, false]) ?? true,
    hints: {
      wildcard: choice("inlayHints.wildcards", hints.wildcards, [true, false]) ?? true,
      "stored-value": choice("inlayHints.storedValues", hints.storedValues, [true, false]) ?? true,
    },
  };
}

function isSection(value: unknown): value is Section {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Lua cannot tell an empty object from an empty list. */
function isSet(value: unknown): boolean {
  return value !== undefined && value !== null && !(typeof value === "object" && Object.keys(value).length === 0);
}
