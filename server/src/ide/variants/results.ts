/** What is known of an enum across the workspace, in plain data with absolute offsets. */
import type { FileEdits, Span } from "../../support/span";

/** Names an enum, or one of its variants, in a way that outlasts edits. */
export interface Subject {
  readonly path: string;
  /** The enum's name, after those of the modules and functions around it in its file. */
  readonly label: readonly string[];
  /** Which of the enums that share the label it is. */
  readonly nth: number;
  readonly variant?: string;
}

/** A subject, and where its name is written. */
export interface NamedSubject extends Span {
  readonly subject: Subject;
}

export interface DeclaredEnum extends NamedSubject {
  /** A macro made its name up. */
  readonly isGenerated: boolean;
  readonly declaration: Span;
  /** Differs when a match on it may get another verdict. */
  readonly shape: string;
  readonly newVariants: readonly NamedSubject[];
}

export interface FileSpan extends Span {
  readonly path: string;
}

/** A site whose patterns look at the enum. */
export interface EnumUse {
  /** A test has somewhere to go whatever the variant: `matches!`, `if let`, `while let` and `let else`. */
  readonly kind: "match" | "test" | "let";
  /** As a rule, its scrutinee. */
  readonly place: FileSpan;
  /** The function, constant or macro that it is written in. */
  readonly owner: string;
  /** The file whose check finds what is wrong with it: its own, or for one in a macro, the caller's. */
  readonly checkedWith: string;
  /** Its scrutinee and its patterns: where such a finding can stand. */
  readonly heads: readonly FileSpan[];
  /** The patterns that name the variant; for an enum, any of its variants. */
  readonly namings: readonly FileSpan[];
  /** The `_`s and bindings that take the variant; for an enum, those that would take a new one. */
  readonly wildcards: readonly FileSpan[];
  /** Some value with the variant has no arm. For an enum this is not asked. */
  readonly isMissing: boolean;
}

export interface VariantAction {
  /** Whether it mends only the matches that lack the variant, or the wildcards that take it too. */
  readonly reach: "missing" | "wildcards";
  readonly title: string;
  /** One for each match. They have not been tried yet. */
  readonly parts: readonly FileEdits[];
}
