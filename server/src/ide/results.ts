/** What the analysis hands to the adapters: plain data, with absolute offsets into the text that `Analysis.text` gives. */
import type { Priority } from "../checks/check";
import type { Reproduction } from "../project/configuration";
import type { Exclusion, LintSetting, ProjectSettings } from "../project/model";
import type { FileEdits, Span, TextEdit } from "../support/span";

export interface Settings extends ProjectSettings {
  /** These levels override Cargo.toml, and attributes override them. */
  readonly lints: readonly LintSetting[];
}

/** The fields of a `Reproduction` are there if the error is one of another configuration. */
export interface Diagnostic extends Span, Partial<Reproduction> {
  readonly code: string;
  /** For a finding that stands in for one of rustc's errors, that error's code. */
  readonly cause?: string;
  readonly severity: "error" | "warning";
  /** Code stands in backticks. The message may hold any character of the user's source. */
  readonly message: string;
  readonly label?: string;
  readonly notes: readonly string[];
  readonly related: readonly RelatedPlace[];
  readonly missing?: readonly string[];
  readonly priority?: Priority;
  /** Code that has no effect. */
  readonly faded?: Span;
}

export interface RelatedPlace extends Span {
  readonly path: string;
  readonly message: string;
}

export interface FileReport {
  /** In order of position. */
  readonly diagnostics: readonly Diagnostic[];
  /** The diagnostics that this file's macro calls cause in macro definitions in other files. */
  readonly inMacros: readonly (Diagnostic & { readonly path: string })[];
  /** How many matches the file has. All were checked but the `undecided` ones. */
  readonly matches: number;
  readonly undecided: readonly (Span & { readonly reason: string })[];
  /** The start of each match that was decided under a presumption. */
  readonly presumed: readonly number[];
  /** Faults of our own, with their stacks. Each fault cost one result, and the rest of the report is valid. */
  readonly failures: readonly string[];
}

/** Text that does not parse, or that lies past a limit. The matches in it are not even counted. */
export interface UnreadCode extends Span {
  readonly reason: string;
}

export interface Action {
  readonly title: string;
  readonly kind: "quickfix" | "refactor";
  readonly edits: readonly TextEdit[];
  /** The edits to other files. */
  readonly elsewhere: readonly FileEdits[];
  readonly preferred: boolean;
  /** What a quick fix mends. */
  readonly diagnostic?: Diagnostic;
}

/** A pattern or an arm that replaces what has been typed of it. */
export interface Completion extends TextEdit {
  readonly label: string;
  /** The completion writes all the missing arms. */
  readonly isAll?: boolean;
}

/** The one fix of a finding that the command applies or suggests. It stays within the finding's file. */
export interface AutomaticFix {
  readonly diagnostic: Diagnostic;
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** The fix changes no behaviour and loses no code. */
  readonly safe: boolean;
  /** The fix removes code, so a trial has to confirm that the code around it keeps its types. */
  readonly keepsTypes?: boolean;
}

export type SkipReason = Exclusion | "unreached";

/** Strings are plain text: the adapter escapes them for Markdown. */
export type Inline = string | { readonly code: string } | { readonly strong: string };

export type Block =
  | { readonly kind: "paragraph"; readonly content: readonly Inline[] }
  | { readonly kind: "code"; readonly text: string; readonly language?: "rust" };

export interface Hover extends Span {
  readonly blocks: readonly Block[];
}

export interface InlayHint {
  readonly kind: "wildcard" | "stored-value";
  readonly offset: number;
  readonly label: string;
}

export type { Coverage } from "../configurations/coverage";
