import { indentWithTab, isolateHistory } from "@codemirror/commands";
import { HighlightStyle, indentUnit, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { rust } from "@codemirror/legacy-modes/mode/rust";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { type ChangeSpec, type Extension, Prec } from "@codemirror/state";
import { color, oneDarkHighlightStyle, oneDarkTheme } from "@codemirror/theme-one-dark";
import { activateHover, closeHoverTooltips, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Hover } from "../../server/src/ide/results";
import type { Span } from "../../server/src/support/span";
import { type Crate, FILE_NAMES, type FileName, type Fix, type Report } from "../protocol";
import { hints, setHints } from "./hints";
import { jointChange, jointUndo } from "./joint-undo";
import { hoverOf, messageOf } from "./render";

interface Listeners {
  onChange(): void;
  hoverAt(offset: number): Promise<Hover | undefined>;
}

/** The theme's colour for comments is too faint to read, and the examples explain themselves in comments. */
const READABLE = HighlightStyle.define(
  oneDarkHighlightStyle.specs.map((spec) =>
    spec.color === color.stone ? { ...spec, color: "#93a7c4", fontStyle: "italic" } : spec,
  ),
);

/** How long after Esc a Tab still leaves the editor. Any other key ends that sooner. */
const ESCAPE_MS = 60_000;

/** CodeMirror lets Tab leave only after an Esc that did nothing else, such as dropping a selection. */
function onEscape(view: EditorView): boolean {
  view.setTabFocusMode(ESCAPE_MS);
  view.dispatch({ effects: closeHoverTooltips });
  return false;
}

/** Hovers, by the pointer and by a key. */
function hovers(hoverAt: Listeners["hoverAt"]): Extension {
  const tooltipAt = async (offset: number): Promise<Tooltip | null> => {
    const hover = await hoverAt(offset);
    return hover ? { pos: hover.start, end: hover.end, create: () => ({ dom: hoverOf(hover.blocks) }) } : null;
  };
  // CodeMirror drops a hover that it is waiting for when findings arrive, so the key's hover is fetched beforehand.
  let fetched: Tooltip | null = null;
  const showAtCursor = async (view: EditorView): Promise<void> => {
    const { doc, selection } = view.state;
    fetched = await tooltipAt(selection.main.head);
    if (fetched && view.state.doc === doc && view.state.selection.eq(selection))
      activateHover(view, selection.main.head, 1, { until: (change) => change.docChanged || !!change.selection });
    fetched = null;
  };
  const run = (view: EditorView): boolean => {
    void showAtCursor(view);
    return true;
  };
  return [hoverTooltip((_, offset) => fetched ?? tooltipAt(offset)), Prec.highest(keymap.of([{ key: "Mod-i", run }]))];
}

const otherThan = (name: FileName): FileName => (name === "Cargo.toml" ? "src/lib.rs" : "Cargo.toml");

/** One editor for each file of the crate. */
export class Editors {
  private readonly views: Readonly<Record<FileName, EditorView>>;
  /** The crate that the fixes on show were made for. */
  private reported: Crate | undefined;

  /** `crate` is where the histories start, so no undo goes further back. */
  constructor(parents: Readonly<Record<FileName, Element>>, crate: Crate, { onChange, hoverAt }: Listeners) {
    const open = (name: FileName, ...own: Extension[]): EditorView =>
      new EditorView({
        parent: parents[name],
        doc: crate[name],
        extensions: [
          basicSetup,
          oneDarkTheme,
          syntaxHighlighting(READABLE),
          jointUndo(() => this.views[otherThan(name)]),
          Prec.highest(keymap.of([{ key: "Escape", run: onEscape }])),
          indentUnit.of("    "),
          keymap.of([indentWithTab]),
          EditorView.contentAttributes.of({ "aria-label": name }),
          EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
          own,
        ],
      });
    this.views = {
      // This mode goes by tokens alone, so the dialect's syntax does not upset it as it would a parser of Rust.
      "src/lib.rs": open("src/lib.rs", StreamLanguage.define(rust), lintGutter(), hints, hovers(hoverAt)),
      "Cargo.toml": open("Cargo.toml", StreamLanguage.define(toml)),
    };
  }

  get crate(): Crate {
    const { "src/lib.rs": source, "Cargo.toml": manifest } = this.views;
    return { "src/lib.rs": source.state.doc.toString(), "Cargo.toml": manifest.state.doc.toString() };
  }

  /** It can be undone, like any other edit. */
  set crate(crate: Crate) {
    const old = this.crate;
    this.change((name) => (old[name] === crate[name] ? [] : { from: 0, to: old[name].length, insert: crate[name] }));
  }

  /** One step of the history, in whichever files it changes. */
  private change(changesIn: (name: FileName) => ChangeSpec): void {
    const steps = FILE_NAMES.map((name) => {
      const view = this.views[name];
      const changes = view.state.changes(changesIn(name));
      return { view, changes, from: view.state.doc.toString(), to: changes.apply(view.state.doc).toString() };
    }).filter(({ from, to }) => from !== to);
    for (const { view, changes } of steps) {
      const effects = steps.flatMap(({ view: other, from, to }) =>
        other === view ? [] : jointChange.of({ from, to }),
      );
      view.dispatch({ changes, effects, annotations: isolateHistory.of("full") });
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
      actions: finding.fixes?.map((fix) => ({ name: fix.title.replaceAll("`", ""), apply: () => this.apply(fix) })),
    }));
    view.dispatch(setDiagnostics(view.state, diagnostics), { effects: setHints.of(inlayHints) });
  }

  apply({ edits }: Fix): void {
    // After a keystroke its offsets are wrong, and a new report is on its way.
    if (!this.holds(this.reported)) return;
    this.change((name) => edits[name].map(({ start, end, text }) => ({ from: start, to: end, insert: text })));
    this.views["src/lib.rs"].focus();
  }

  select({ start, end }: Span): void {
    if (!this.holds(this.reported)) return;
    const view = this.views["src/lib.rs"];
    view.dispatch({ selection: { anchor: start, head: end }, scrollIntoView: true });
    view.focus();
  }
}
