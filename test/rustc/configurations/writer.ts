import type { Dice } from "../../support/dice";

/** Writes random `cfg`s over the options of one crate. */
export class Writer {
  constructor(
    readonly dice: Dice,
    private readonly options: readonly string[],
  ) {}

  predicate(depth = 0): string {
    const { dice } = this;
    if (depth === 2 || dice.chance(50)) return dice.pick(this.options);
    if (dice.chance(40)) return `not(${this.predicate(depth + 1)})`;
    return `${dice.pick(["all", "any"])}(${this.predicate(depth + 1)}, ${this.predicate(depth + 1)})`;
  }

  /** One that names each option once, so it is never false outright. What is declared under that is declared nowhere. */
  contingentPredicate(): string {
    const predicate = this.predicate();
    const isRepetitive = this.options.some((option) => predicate.split(option).length > 2);
    return isRepetitive ? this.contingentPredicate() : predicate;
  }

  gate(percent: number): string {
    return this.dice.chance(percent) ? `#[cfg(${this.predicate()})] ` : "";
  }

  /** Two definitions, of which each configuration has one. */
  alternatives(first: string, second: string): string {
    const predicate = this.predicate();
    return this.dice.chance(25)
      ? `cfg_select! { ${predicate} => { ${first} } _ => { ${second} } }`
      : `#[cfg(${predicate})] ${first}\n#[cfg(not(${predicate}))] ${second}`;
  }
}

/** `types` go where the owner writes, and `items` beside the user's function, which has `params` and `body`. */
export type Case = { types: string; items?: string; params?: string; body: string };

export type CaseWriter = (user: Writer, owner: Writer) => Case;
