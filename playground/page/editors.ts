import { indentWithTab } from "@codemirror/commands";
import { indentUnit, StreamLanguage } from "@codemirror/language";
import { rust } from "@codemirror/legacy-modes/mode/rust";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { oneDark } from "@codemirror/theme-one-dark";
import { EditorView, hoverTooltip, keymap } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Hover } from "../../server/src/ide/results";
import type { Span } from "../../server/src/support/span";
import { type Crate, FILE_NAMES, type FileName, type Fix, type Report } from "../protocol";
import { hints, setHints } from "./hints";
import { hoverOf, messageOf } from "./render";

interface Listeners {
  onChange(): void;
  hoverAt(offset: number): Promise<Hover | undefined>;
}

/** One editor for each file of the crate. */
export class Editors {
  private readonly views: Readonly<Record<FileName, EditorView>>;
  /** The crate that the fixes on show were made for. */
  private reported: Crate | undefined;

  constructor(parents: Readonly<Record<FileName, Element>>, { onChange, hoverAt }: Listeners) {
    const open = (name: FileName, ...own: Extension[]): EditorView =>
      new EditorView({
        parent: parents[name],
        extensions: [
          basicSetup,
          oneDark,
          indentUnit.of("    "),
          keymap.of([indentWithTab]),
          EditorView.contentAttributes.of({ "aria-label": name }),
          EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
          own,
        ],
      });
    const hovers = hoverTooltip(async (_, offset) => {
      const hover = await hoverAt(offset);
      return hover ? { pos: hover.start, end: hover.end, create: () => ({ dom: hoverOf(hover.blocks) }) } : null;
    });
    this.views = {
      // This mode goes by tokens alone, so the dialect's syntax does not upset it as it would a parser of Rust.
      "src/lib.rs": open("src/lib.rs", StreamLanguage.define(rust), lintGutter(), hints, hovers),
      "Cargo.toml": open("Cargo.toml", StreamLanguage.define(toml)),
    };
  }

  get crate(): Crate {
    const { "src/lib.rs": source, "Cargo.toml": manifest } = this.views;
    return { "src/lib.rs": source.state.doc.toString(), "Cargo.toml": manifest.state.doc.toString() };
  }

  /** It can be undone, like any other edit. */
  set crate(crate: Crate) {
    for (const name of FILE_NAMES) {
      const view = this.views[name];
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: crate[name] } });
    }
  }

  holds(crate: Crate | undefined): boolean {
    const current = this.crate;
    return FILE_NAMES.every((name) => current[name] === crate?.[name]);
  }

  lineAt(offset: number): number {
    return this.views["src/lib.rs"].state.doc.lineAt(offset).number;
  }

  /** @param report Of the crate as it is now. */
  show({ findings, hints: inlayHints }: Report): void {
    this.reported = this.crate;
    const view = this.views["src/lib.rs"];
    const diagnostics = findings.map((finding) => ({
      from: finding.start,
      to: finding.end,
      severity: finding.severity,
      source: finding.code,
      message: finding.message,
      renderMessage: () => messageOf(finding),
      actions: finding.fixes.map((fix) => ({ name: fix.title.replaceAll("`", ""), apply: () => this.apply(fix) })),
    }));
    view.dispatch(setDiagnostics(view.state, diagnostics), { effects: setHints.of(inlayHints) });
  }

  apply({ edits }: Fix): void {
    // After a keystroke its offsets are wrong, and a new report is on its way.
    if (!this.holds(this.reported)) return;
    for (const name of FILE_NAMES) {
      const changes = edits[name].map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
      this.views[name].dispatch({ changes });
    }
    this.views["src/lib.rs"].focus();
  }

  select({ start, end }: Span): void {
    if (!this.holds(this.reported)) return;
    const view = this.views["src/lib.rs"];
    view.dispatch({ selection: { anchor: start, head: end }, scrollIntoView: true });
    view.focus();
  }
}
