/**
 * Keeps the editor still while a match is typed. Half an arm is in turn a variable that takes everything, a syntax error
 * and an unknown name, and each would be true for one keystroke. So what was last shown stays, moved along with the text,
 * until the head or the arm is whole, or the typing stops.
 */

import type { Analysis } from "../ide/analysis";
import type { InlayHint } from "../ide/results";
import { afterEdits, type Span, type TextEdit } from "../support/span";
import type { Document } from "./document";
import type { EditorReport } from "./status";

/** After this long without a keystroke, unfinished code is reported for what it is. */
const PAUSE_MS = 3000;

interface Shown {
  report: EditorReport;
  hints: readonly InlayHint[];
  isHeld: boolean;
}

export class Typing {
  private readonly shown = new WeakMap<Document, Shown>();
  private keystroke: { readonly document: Document; readonly offset: number } | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly analysis: Analysis,
    /** Called when a document whose report was held back has to be checked again. */
    private readonly onRelease: (document: Document) => void,
  ) {}

  /** Each edit refers to the text that the one before it left. */
  edited(document: Document, edits: readonly TextEdit[]): void {
    const shown = this.shown.get(document);
    if (shown) for (const edit of edits) move(shown, document.path, edit);
    const [edit, another] = edits;
    const isTyped = edit && !another && isKeystroke(edit);
    // Of a pair of brackets that the editor has closed, the cursor is in the middle.
    this.keystroke = isTyped ? { document, offset: edit.start + Math.min(edit.text.length, 1) } : undefined;
    clearTimeout(this.timer);
    if (isTyped) this.timer = setTimeout(() => this.pause(document), PAUSE_MS).unref();
  }

  /** The report to show in place of the document's latest. */
  report(document: Document, latest: EditorReport): EditorReport {
    const shown = this.shown.get(document);
    const isHeld =
      shown !== undefined && this.isUnfinished(document, latest.undecided.length > shown.report.undecided.length);
    const report = isHeld ? shown.report : latest;
    this.shown.set(document, { report, hints: shown?.hints ?? [], isHeld });
    return report;
  }

  hints(document: Document, latest: () => readonly InlayHint[]): readonly InlayHint[] {
    const shown = this.shown.get(document);
    if (shown && !this.isUnfinished(document, false)) shown.hints = latest();
    return shown?.hints ?? latest();
  }

  private isUnfinished(document: Document, hasNewDoubt: boolean): boolean {
    const state =
      this.keystroke?.document === document && this.analysis.typingStateAt(document.path, this.keystroke.offset);
    return state === "unfinished" || (state === "whole arm" && hasNewDoubt);
  }

  private pause(document: Document): void {
    this.keystroke = undefined;
    if (this.shown.get(document)?.isHeld) this.onRelease(document);
  }
}

/** A key, a completed word, a line break with its indentation, or one character deleted. */
function isKeystroke({ start, end, text }: TextEdit): boolean {
  return text === "" ? end - start === 1 : !text.includes("\n") || text.trim() === "";
}

function move(shown: Shown, path: string, edit: TextEdit): void {
  const moved = <T extends Span>(thing: T): T => ({ ...thing, ...afterEdits([edit])(thing) });
  const { diagnostics, undecided, unread } = shown.report;
  shown.report = {
    ...shown.report,
    diagnostics: diagnostics.map((diagnostic) => ({
      ...moved(diagnostic),
      related: diagnostic.related.map((place) => (place.path === path ? moved(place) : place)),
      faded: diagnostic.faded && moved(diagnostic.faded),
    })),
    undecided: undecided.map(moved),
    unread: unread?.map(moved),
  };
  shown.hints = shown.hints.map((hint) => ({ ...hint, offset: moved({ start: hint.offset, end: hint.offset }).end }));
}
