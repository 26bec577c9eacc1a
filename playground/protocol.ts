/** What the page and its worker tell each other. Offsets are UTF-16 code units. */
import type { Diagnostic, Hover, InlayHint } from "../server/src/ide/results";
import type { TextEdit } from "../server/src/support/span";

export const FILE_NAMES = ["src/lib.rs", "Cargo.toml"] as const;
export type FileName = (typeof FILE_NAMES)[number];

/** The text of each file of the one crate. */
export type Crate = Readonly<Record<FileName, string>>;

export interface Fix {
  readonly title: string;
  readonly edits: Readonly<Record<FileName, readonly TextEdit[]>>;
}

export interface Finding extends Diagnostic {
  /** Undefined if they have yet to be asked for. */
  readonly fixes: readonly Fix[] | undefined;
}

export interface Report {
  readonly findings: readonly Finding[];
  readonly hints: readonly InlayHint[];
  readonly matches: number;
  readonly undecided: readonly { readonly start: number; readonly reason: string }[];
  /** A broken manifest, or a fault of our own. */
  readonly problems: readonly string[];
}

/** Each question carries the whole crate, so that no answer depends on an earlier message. */
export interface Questions {
  check(crate: Crate): Report;
  fixes(crate: Crate, finding: Diagnostic): readonly Fix[];
  hover(crate: Crate, offset: number): Hover | undefined;
}
