/** What is known of an enum across the workspace, in plain data with absolute offsets. */
import type { Priority } from "../../checks/check";
import type { FileEdits, Span } from "../../support/span";

/** Names an enum, or one of its variants, in a way that outlasts edits. */
export interface Subject {
  readonly path: string;
  /** The enum's name, after those of the modules and functions around it in its file. */
  readonly label: readonly string[];
  /** The index of the enum among those with the same label. */
  readonly nth: number;
  readonly variant?: string;
}

/** A subject, and where its name is written. */
export interface NamedSubject extends Span {
  readonly subject: Subject;
}

export interface DeclaredEnum extends NamedSubject {
  /** The enum's name was written by a macro. */
  readonly isGenerated: boolean;
  readonly declaration: Span;
  /** A fingerprint, which changes whenever a match on the enum may get another verdict. */
  readonly shape: string;
  readonly newVariants: readonly NamedSubject[];
}

export interface FileSpan extends Span {
  readonly path: string;
}

/** A site whose patterns look at the enum, or a roster of its variants. */
export interface EnumUse {
  /**
   * A "test" has a fallback for any variant: `matches!`, `if let`, `while let` and `let else`. A "roster" is a list or a
   * parser that has forgotten a new variant.
   */
  readonly kind: "match" | "test" | "let" | "roster";
  /** The place to show, which is usually the site's scrutinee. */
  readonly place: FileSpan;
  /** The function, constant or macro that the site is written in. */
  readonly owner: string;
  /** The file whose check reports the site's findings: the site's own file or, for a site in a macro, the caller's. */
  readonly checkedWith: string;
  /** The site's scrutinee and patterns, which are where its findings can be shown. */
  readonly heads: readonly FileSpan[];
  /** The patterns that name the variant; for an enum, any of its variants. */
  readonly namings: readonly FileSpan[];
  /** The `_`s and bindings that take the variant; for an enum, those that would take a new one. */
  readonly wildcards: readonly FileSpan[];
  /** The wildcards, or the test itself, where `swallowed_variant` reports the variant. */
  readonly swallowers: readonly (FileSpan & { readonly priority: Priority })[];
  /** Some value with the variant has no arm. Always false if the subject is a whole enum. */
  readonly isMissing: boolean;
}

export interface VariantAction {
  /** Whether the action mends only the matches that lack the variant, or the wildcards that take it too. */
  readonly reach: "missing" | "wildcards";
  readonly title: string;
  /** The edits to each match or list, which have not been tried out yet. */
  readonly parts: readonly FileEdits[];
}
