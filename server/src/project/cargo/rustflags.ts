import type { LintLevel, LintSetting } from "../model";

/** What matters to us of the flags that Cargo passes to rustc. */
export interface Rustflags {
  /** As `--cfg` takes them. */
  readonly cfg: readonly string[];
  readonly lints: readonly LintSetting[];
}

const LEVEL_FLAGS = new Map<string, LintLevel>([
  ["-A", "allow"],
  ["--allow", "allow"],
  ["-W", "warn"],
  ["--warn", "warn"],
  ["--force-warn", "warn"],
  ["-D", "deny"],
  ["--deny", "deny"],
  ["-F", "forbid"],
  ["--forbid", "forbid"],
]);

export function readRustflags(words: readonly string[]): Rustflags {
  const cfg: string[] = [];
  const lints: LintSetting[] = [];
  for (let index = 0; index < words.length; index++) {
    const [, flag = "", attached] = /^(--[a-z-]+|-[A-Z])=?(.+)?$/s.exec(words[index] ?? "") ?? [];
    const level = LEVEL_FLAGS.get(flag);
    const value = level || flag === "--cfg" ? (attached ?? words[++index]) : undefined;
    if (value === undefined) continue;
    if (level) lints.push({ name: value.replaceAll("-", "_"), level });
    else cfg.push(value);
  }
  return { cfg, lints };
}
