import type { Span } from "../support/span";
import type { CfgOptions } from "./cfg";

export type Edition = 2015 | 2018 | 2021 | 2024;

export type LintLevel = "allow" | "warn" | "deny" | "forbid";

/** A level for a lint or a group. In a list, later ones win. */
export interface LintSetting {
  readonly name: string;
  readonly level: LintLevel;
}

/** What the user can configure about projects, by flag or by editor setting. */
export interface ProjectSettings {
  /** For files outside any package. */
  readonly edition: Edition;
  /** Features to turn on in the workspace's packages: `name` or `package/name`. */
  readonly features: readonly string[];
  /** `name`, `name="value"`, or either inside `not(..)` to turn it off. */
  readonly cfg: readonly string[];
}

/** One compilation unit. It stays the same object until a manifest or setting that shapes it changes. */
export interface CrateInfo {
  readonly name: string;
  readonly rootFile: string;
  readonly edition: Edition;
  readonly cfg: CfgOptions;
  /** From `[lints]` and `[package.metadata.nevermiss]`, lowest priority first. Clippy's have their `clippy::` prefix. */
  readonly lints: readonly LintSetting[];
  /** The crate that code here calls `name`: "unknown" if it is declared but its source cannot be read. */
  dependency(name: string): CrateInfo | "unknown" | undefined;
  /** Every name that `dependency` answers to. The standard library is not among them. */
  dependencyNames(): readonly string[];
}

/** Something that keeps a file from being read as it should be. */
export interface FileProblem {
  readonly path: string;
  readonly message: string;
  readonly span?: Span;
}
