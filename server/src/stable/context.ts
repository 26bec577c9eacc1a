import { SourceView } from "../checks/source-view";
import type { Module } from "../names/defs";
import type { Span } from "../support/span";
import type { FileFacts } from "./facts";
import type { Change, Obstacle, Rewrite } from "./rewrite";
import { OWN_CRATE } from "./support-module";

/**
 * For a "build", each line stays where it is, and the dialect's attributes take effect and go. An "edit" is for the user to
 * keep: it is laid out as they would, and hides those attributes from rustc, so that we go on checking them.
 */
export type Purpose = "build" | "edit";

/** One text that is being rewritten, and the rewrites so far. */
export class RewriteContext {
  readonly source: SourceView;
  readonly rewrites: Rewrite[] = [];
  readonly obstacles: Obstacle[] = [];
  /** Where the attributes start that the rewrite of an expression has already seen to. */
  readonly movedAttributes = new Set<number>();
  /** How far the support module has to be visible, if a rewrite needs it. */
  support: "crate" | "public" | undefined;

  constructor(
    readonly text: string,
    readonly purpose: Purpose,
    /** For a file that is switched off, the root of its crate. */
    readonly module: Module,
    readonly facts: FileFacts,
    /** What the path to the support module starts with, outside macro definitions. */
    readonly supportPrefix = `::${OWN_CRATE}::`,
  ) {
    this.source = new SourceView(text, 0);
  }

  rewrite({ start, end }: Span, ...changes: Change[]): void {
    this.rewrites.push({ span: { start, end }, changes });
  }

  refuse({ start, end }: Span, reason: string): void {
    if (this.obstacles.some(({ span }) => span.start === start && span.end === end)) return;
    this.obstacles.push({ span: { start, end }, reason });
  }

  /** A path into `core` that no local name can hide, as far as the edition has one. */
  core(path: string): string {
    return `${this.module.crate.edition === 2015 ? "" : "::"}core::${path}`;
  }
}
