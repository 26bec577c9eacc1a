import type { MatchExpr, Node } from "../body/nodes";
import type { History } from "../history";
import type { Body } from "../infer/body";
import type { Presumption, Site } from "../matches";
import type { ItemDef } from "../names/defs";
import type { ActiveAttribute } from "../project/cfg";
import type { Reproduction } from "../project/configuration";
import type { Anchor } from "../sources/source-file";
import type { Limit } from "../support/limits";
import type { FileEdits, Span, TextEdit } from "../support/span";
import type { SourceView } from "./source-view";

/** `error` cannot be changed; the others are lints. */
export type Level = "error" | "deny" | "warn" | "allow";

/** Ranks the findings of a lint that has many, of which few are mistakes. */
export type Priority = "high" | "low";

/** One diagnostic code. The reference of checks and `nevermiss explain` are made from these. */
export interface Rule {
  readonly code: string;
  readonly level: Level;
  /** rustc has this error or lint too. Only such a rule can break a configuration, or hold in code that a macro was passed. */
  readonly isSharedWithRustc?: true;
  /** It says that no value reaches some code, which may be so in one configuration and not in another. */
  readonly callsCodeDead?: true;
  /** Other names that set its level: groups such as `unused`, and clippy's names with their prefix. */
  readonly aliases?: readonly string[];
  /** Names of wider lints, which can only allow it. */
  readonly allowedBy?: readonly string[];
  /** Dialect attributes that set its level on what they are attached to: `{ exact: "deny" }`. */
  readonly setBy?: Readonly<Record<string, Level>>;
  /** It is also reported in the text of the user's own macros, as rustc's rules are. */
  readonly reachesMacros?: boolean;
  /** One sentence. */
  readonly summary: string;
  /** Markdown: what is wrong, why it matters, and what to do. */
  readonly explanation: string;
  /** Whole files of edition 2021, run as tests: `wrong` earns this code, `right` earns nothing. */
  readonly example?: { readonly wrong: string; readonly right: string };
}

export interface Check {
  readonly rules: readonly Rule[];
  /** Runs for each body, and again only when that body or something that it read has changed. */
  readonly body?: (context: BodyContext) => void;
  /** Runs for each item that has attributes, and for each file that starts with some. */
  readonly item?: (context: ItemContext) => void;
}

export interface BodyContext {
  readonly body: Body;
  readonly history: History;
  /** Those on which rustc may have something to say. */
  sites(): readonly Site[];
  /** The source text of a span in this body or its signature. */
  textOf(span: Span): string;
  /** The level that a rule has at a node. `byDefault` stands in for the rule's own. */
  levelAt(rule: Rule, node: Node, byDefault?: Level): Level;
  /** False if the rule is allowed throughout this body, so that its work can be skipped. */
  isOn(rule: Rule): boolean;
  /**
   * Drops the finding if it is allowed. In what a macro wrote, and in code that one may have changed, only rustc's own
   * findings are kept.
   */
  report(finding: Finding): void;
  reportLimit(node: Node, limit: Limit): void;
  /** Says why a match's exhaustiveness, or an arm's reachability, was not decided. Any other counts as checked. */
  leaveUndecided(match: MatchExpr, reason: string): void;
  /** Says that a match was decided, but only under a presumption. */
  markPresumed(match: MatchExpr): void;
}

export interface ItemContext {
  readonly def: ItemDef;
  /** The item's attributes, or those at the top of the module's file. The span of a finding is measured as theirs are. */
  readonly attributes: readonly ActiveAttribute[];
  report(finding: Finding & { readonly span: Span }): void;
}

/** Spans are relative to the body's anchor, as those of its nodes are. In texts, code stands in backticks. */
export interface Finding {
  readonly rule: Rule;
  /** Where the lint level is taken. Without one, it is taken at the item. */
  readonly node?: Node;
  /** What is underlined: the node by default. */
  readonly span?: Span;
  /** Stands in for the rule's default level. */
  readonly byDefault?: Level;
  readonly message: string;
  /** A few words to print under the span. */
  readonly label?: string;
  readonly notes?: readonly string[];
  readonly related?: readonly Related[];
  /** For an error that only another configuration has. */
  readonly reproduction?: Reproduction;
  /** Past this many findings with this field in one file and one configuration, the rest are related places of the last. */
  readonly foldsAfter?: number;
  readonly missing?: readonly string[];
  readonly priority?: Priority;
  /** What it rests on. With any, an error becomes a `probable_error`, and a lint is dropped. */
  readonly presumptions?: readonly Presumption[];
  /** The code of the error that it stands in for. */
  readonly cause?: string;
  /** Code that the editor should fade, since it has no effect. */
  readonly faded?: Span;
  /** Where its fixes are offered, if that is more than the span. */
  readonly fixSpans?: readonly Span[];
  /** Called only when fixes are asked for. */
  readonly fixes?: (source: SourceView) => readonly Fix[];
}

export interface Related {
  /** For a place outside this body. */
  readonly anchor?: Anchor;
  readonly span: Span;
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  /** They must not overlap, and may reach outside the anchor's item. */
  readonly edits: readonly TextEdit[];
  /** What it changes in other files, manifests included. Such a fix is applied only when it is chosen in an editor. */
  readonly elsewhere?: readonly FileEdits[];
  /** It changes no behaviour and loses no code, so `--fix` may apply it. */
  readonly safe?: boolean;
  /** The one that the editor suggests and `--unsafe-fixes` applies. */
  readonly preferred?: boolean;
  /** It removes or moves code, which may be what gives other code its type. Then it is not offered. */
  readonly keepsTypes?: boolean;
}
