/** Each editor has a history of its own. An edit to both is undone and redone in both, from either. */
import { invertedEffects, redo, undo } from "@codemirror/commands";
import { type Extension, StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** Marks a change that goes with one in the other editor, whose text went from `from` to `to`. */
export const jointChange = StateEffect.define<{ readonly from: string; readonly to: string }>();

export function jointUndo(other: () => EditorView): Extension {
  return [
    invertedEffects.of(({ effects }) =>
      effects.flatMap((each) =>
        each.is(jointChange) ? jointChange.of({ from: each.value.to, to: each.value.from }) : [],
      ),
    ),
    EditorView.updateListener.of(({ transactions }) => {
      for (const transaction of transactions) {
        const step = transaction.isUserEvent("undo") ? undo : transaction.isUserEvent("redo") ? redo : undefined;
        const change = transaction.effects.find((each) => each.is(jointChange))?.value;
        const holds = (text: string): boolean => other().state.doc.toString() === text;
        // What the user has typed in the other editor since then stays.
        if (step && change && holds(change.from)) while (!holds(change.to) && step(other()));
      }
    }),
  ];
}
