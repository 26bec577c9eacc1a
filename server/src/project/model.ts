import type { Span } from "../support/span";
import type { Build } from "./cargo/build";
import type { Side } from "./cargo/features";
import type { Target } from "./cargo/targets";
import type { CfgAliases, CfgOptions } from "./cfg";

export type Edition = 2015 | 2018 | 2021 | 2024;

export type LintLevel = "allow" | "warn" | "deny" | "forbid";

/** A level for a lint or a group. In a list, later ones win. */
export interface LintSetting {
  readonly name: string;
  readonly level: LintLevel;
  /** A forced level yields to nothing. A cap, whose name is `warnings`, is the highest level of every other lint. */
  readonly strength?: "forced" | "cap";
}

export type Environment = Readonly<Record<string, string | undefined>>;

/** The flags of `cargo check` that say what is built. They mean what they mean to Cargo. */
export interface CargoFlags {
  /** `name` or `package/name`. */
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly noDefaultFeatures?: boolean;
  /** A triple. */
  readonly target?: string;
  /** `-p`. */
  readonly packages?: readonly string[];
  readonly workspace?: boolean;
  readonly exclude?: readonly string[];
  /** `--profile`, or "release" for `--release`. */
  readonly profile?: string;
  /** `--target-dir`. Absolute. */
  readonly targetFolder?: string;
  /** `--config`: each is TOML, or the absolute path of a file. */
  readonly config?: readonly string[];
  /** The folder of `--manifest-path`. It chooses the package, while the configuration stays the working folder's. */
  readonly manifestFolder?: string;
}

/** What the user can configure about projects, by flag or by editor setting. */
export interface ProjectSettings extends CargoFlags {
  /** Where Cargo would be run. For a workspace that it is not in, Cargo is taken to run where the package is. */
  readonly workingFolder?: string;
  /** Whether tests, examples and benchmarks are judged for the names that a configuration lacks. */
  readonly allTargets?: boolean;
  /** For files outside any package. */
  readonly edition: Edition;
  readonly features: readonly string[];
  /** `name`, `name="value"`, or either inside `not(..)` to turn it off. */
  readonly cfg: readonly string[];
}

/** One compilation unit. It stays the same object until a manifest or setting that shapes it changes. */
export interface CrateInfo {
  readonly name: string;
  readonly rootFile: string;
  readonly edition: Edition;
  /** The target that it is compiled for; undefined for the host. */
  readonly triple: string | undefined;
  readonly cfg: CfgOptions;
  /** Those of `cfg_aliases!`. They are not in `cfg`, since their predicates may have unknown options; see `withAliases`. */
  readonly aliases?: CfgAliases;
  /** Undefined outside packages. */
  readonly origin?: CrateOrigin;
  /** Set if it shows a crate of the build as another configuration would compile it. */
  readonly view?: { readonly original: CrateInfo; counterpartOf(other: CrateInfo): CrateInfo };
  /** From `[lints]` and `[package.metadata.nevermiss]`, lowest priority first. Clippy's have their `clippy::` prefix. */
  readonly lints: readonly LintSetting[];
  dependency(name: string): ExternCrate | undefined;
  /** Whether the dependency of that name is unknown because Cargo has yet to download it. */
  isUnfetched(name: string): boolean;
  /** Every name that `dependency` answers to. The standard library is not among them. */
  dependencyNames(): readonly string[];
}

/**
 * The crate that code calls by some name. It is "unknown" if it is declared but its source cannot be read. The source of a
 * "proc-macro" is not read either: it exports macros and nothing else.
 */
export type ExternCrate = CrateInfo | "unknown" | "proc-macro";

/** Where a crate stands in Cargo's scheme. */
export interface CrateOrigin {
  readonly build: Build;
  /** That of its package. */
  readonly folder: string;
  readonly target: Target;
  readonly side: Side;
  /** Those that are on in the build. */
  readonly features: ReadonlySet<string>;
  /** Undefined unless Cargo has left it on the disk, for this very build, and it is not stale. */
  readonly buildScript?: BuildScriptOutput;
}

export interface BuildScriptOutput {
  /** `OUT_DIR`, and the variables that the script sets for `env!`. */
  readonly env: Readonly<Record<string, string>>;
  /** As `--cfg` takes them. */
  readonly cfg: readonly string[];
  /** The `cfg` names that it says it may set. */
  readonly declaredCfg: readonly string[];
  /** If so, its `cfg`s say nothing of code under a feature that is off. */
  readonly mayReadFeatures: boolean;
}

/** What Cargo's messages say of a crate. */
export interface TargetDescription {
  readonly package: { readonly name: string; readonly version: string; readonly folder: string };
  readonly workspaceRoot: string;
  readonly kind: Target["kind"] | "proc-macro";
  readonly name: string;
  readonly rootFile: string;
  readonly edition: Edition;
}

/** What a cargo command in some folder works with. */
export interface CargoWorkspace {
  readonly root: string;
  /** That of the nearest manifest. */
  readonly packageFolder: string;
  readonly targetFolder: string;
}

/** Why a file is left alone even if it is named or open. */
export type Exclusion = "vendored" | "excluded" | "unselected";

/** Something that keeps a file from being read as it should be. */
export interface FileProblem {
  readonly path: string;
  readonly message: string;
  readonly span?: Span;
}
