/** The other configurations of a body are checked one after another, and mostly expand its calls to the same code. */
import { shortcuts } from "../support/shortcuts";
import type { MacroCall } from "../syntax";

/** Parsed code takes some hundred times the memory of its text. */
const CHARACTERS_PER_GENERATION = 1_500_000;

/** What the latest calls came to. A call is forgotten once twice `CHARACTERS_PER_GENERATION` have been kept after it. */
export class RecentCalls<T> {
  private young = new WeakMap<MacroCall, T>();
  private old = new WeakMap<MacroCall, T>();
  private characters = 0;

  get(call: MacroCall): T | undefined {
    return shortcuts.enabled ? (this.young.get(call) ?? this.old.get(call)) : undefined;
  }

  keep(call: MacroCall, value: T, characters: number): void {
    this.young.set(call, value);
    this.characters += characters;
    if (this.characters < CHARACTERS_PER_GENERATION) return;
    [this.old, this.young, this.characters] = [this.young, new WeakMap(), 0];
  }
}
