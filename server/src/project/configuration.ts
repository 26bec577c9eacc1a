/** One way to build a package, as the output of `check` spells it. */
export interface Configuration {
  readonly package: string;
  /** `a` or `dependency/b`, besides the default ones. */
  readonly features: readonly string[];
  readonly defaultFeatures: boolean;
  /** A triple, or null for the host. */
  readonly target: string | null;
  readonly tests: boolean;
  readonly release: boolean;
}

/** How to see an error that the current configuration does not have. */
export interface Reproduction {
  readonly configuration: Configuration;
  /** How it differs from the current one, in words: "on Windows". */
  readonly circumstances: string;
  readonly command: string;
  /** The error's own message. */
  readonly error: string;
}
