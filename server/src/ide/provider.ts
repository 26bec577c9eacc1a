import type { Node } from "../body/nodes";
import type { Fix } from "../checks/check";
import type { SourceView } from "../checks/source-view";
import type { Configurations } from "../configurations";
import type { Body } from "../infer/body";
import type { Span } from "../support/span";
import type { Hover, InlayHint } from "./results";

/** Where the user points. Providers take and give offsets relative to the body's anchor. */
export interface Cursor {
  readonly body: Body;
  readonly span: Span;
  /** The nodes that the user wrote and that hold the span, innermost first. Empty in the head of an item. */
  readonly nodes: readonly Node[];
  readonly source: SourceView;
}

export type HoverProvider = (cursor: Cursor, configurations: Configurations) => Hover | undefined;
export type RefactoringProvider = (cursor: Cursor) => readonly Fix[];
export type HintProvider = (body: Body) => readonly InlayHint[];
