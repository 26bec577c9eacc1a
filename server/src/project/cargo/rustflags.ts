import type { LintLevel, LintSetting } from "../model";
import { LEVELS } from "./lints";

/** What matters to us of the flags that Cargo passes to rustc. */
export interface Rustflags {
  /** As our own `--cfg` takes them. */
  readonly cfg: readonly string[];
  readonly lints: readonly LintSetting[];
  /** Undefined if the flags leave it to the profile. */
  readonly debugAssertions: boolean | undefined;
}

const LEVEL_FLAGS = new Map<string, LintLevel>([
  ["-A", "allow"],
  ["--allow", "allow"],
  ["-W", "warn"],
  ["--warn", "warn"],
  ["-D", "deny"],
  ["--deny", "deny"],
  ["-F", "forbid"],
  ["--forbid", "forbid"],
]);

const FLAGS_WITH_VALUE = new Set([...LEVEL_FLAGS.keys(), "--force-warn", "--cap-lints", "--cfg", "-C", "--codegen"]);

/** Pairs each flag of rustc's that we read with its value. Any other word stands by itself. */
export function* splitRustflags(words: readonly string[]): Generator<[flag: string, value?: string]> {
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    const [, flag = "", attached] = /^(--[a-z-]+|-[A-Z])=?(.+)?$/s.exec(word) ?? [];
    yield FLAGS_WITH_VALUE.has(flag) ? [flag, attached ?? words[++index]] : [word];
  }
}

export function readRustflags(words: readonly string[]): Rustflags {
  const cfg: string[] = [];
  const lints: LintSetting[] = [];
  let debugAssertions: boolean | undefined;
  for (const [flag, value] of splitRustflags(words)) {
    if (value === undefined) continue;
    const lint = lintSettingOf(flag, value);
    if (lint) lints.push(lint);
    if (flag === "--cfg") cfg.push(value);
    const [option, setting = "yes"] = flag === "-C" || flag === "--codegen" ? value.split("=") : [];
    const name = option?.replaceAll("_", "-");
    if (name === "target-feature") cfg.push(...setting.split(",").flatMap(targetFeatureSpec));
    if (name === "debug-assertions") debugAssertions = ["y", "yes", "on", "true"].includes(setting);
  }
  return { cfg, lints, debugAssertions };
}

export function lintSettingOf(flag: string, value: string): LintSetting | undefined {
  const name = value.replaceAll("-", "_");
  if (flag === "--force-warn") return { name, level: "warn", strength: "forced" };
  const cap = flag === "--cap-lints" ? LEVELS.find((level) => level === value) : undefined;
  if (cap) return { name: "warnings", level: cap, strength: "cap" };
  const level = LEVEL_FLAGS.get(flag);
  return level && { name, level };
}

/** `entry` is `+name` or `-name`. */
function targetFeatureSpec(entry: string): string[] {
  const spec = `target_feature="${entry.slice(1)}"`;
  return entry.startsWith("+") ? [spec] : entry.startsWith("-") ? [`not(${spec})`] : [];
}
