/** Inlay hints for CodeMirror, which has none of its own. */
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { InlayHint } from "../../server/src/ide/results";
import { element } from "./render";

export const setHints = StateEffect.define<readonly InlayHint[]>();

export const hints = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { changes, effects }) {
    const given = effects.findLast((effect) => effect.is(setHints));
    return given ? Decoration.set(given.value.map(decorationOf), true) : shown.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

function decorationOf({ offset, label }: InlayHint): ReturnType<Decoration["range"]> {
  return Decoration.widget({ widget: new HintWidget(label), side: 1 }).range(offset);
}

class HintWidget extends WidgetType {
  constructor(private readonly label: string) {
    super();
  }

  override eq(other: HintWidget): boolean {
    return other.label === this.label;
  }

  toDOM(): HTMLElement {
    return element("span", "hint", this.label);
  }
}
