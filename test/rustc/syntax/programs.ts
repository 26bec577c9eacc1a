import { Dice } from "../../support/dice";
import { PRODUCTIONS } from "./productions";

const SEPARATORS = [" ", " ", " ", " ", " ", " ", " ", " ", "\n", " /* c */ ", " // c\n"];

/** A small random program, which is likely to be Rust and need not be. */
export function randomProgram(seed: number): string {
  const dice = new Dice(seed);
  const deepest = 3 + dice.below(5);

  function expand(word: string, depth: number): string[] {
    const [, name, repetition] = /^\$([A-Z]\w+)([?*,]?)$/.exec(word) ?? [];
    if (!name) return word ? [word] : [];
    const isDeep = depth > deepest;
    const one = () =>
      (isDeep ? PRODUCTIONS[name][0] : dice.pick(PRODUCTIONS[name]))
        .split(" ")
        .flatMap((part) => expand(part, depth + 1));
    if (!repetition) return one();
    const parts = Array.from({ length: isDeep ? 0 : dice.below(repetition === "?" ? 2 : 3) }, one);
    if (repetition !== ",") return parts.flat();
    return parts.flatMap((part) => [...part, ","]).slice(0, dice.chance(70) ? -1 : undefined);
  }

  const words = expand("$Program", 0);
  // Tokens that touch may be read as one, as `<` and `<` are, and the parser has to take them apart again.
  const style = dice.below(4);
  const mayTouch = (left: string, right: string) => !/[\wé]$/.test(left) || !/^[\wé'"#]/.test(right);
  return words
    .map((word, index) => {
      if (style === 0) return word + dice.pick(SEPARATORS);
      return style > 1 && mayTouch(word, words[index + 1] ?? "") ? word : `${word} `;
    })
    .join("");
}
