import { isExpr } from "../../server/src/body/walk";
import { itemsOfFile } from "../../server/src/ide/file-items";
import { bodiesOf } from "../../server/src/infer/body-of";
import { withoutShortcuts } from "../../server/src/support/shortcuts";
import { describeType } from "../../server/src/types/describe";

/** Asks for the types of a few nodes of each body, again and again, and compares them with those of the whole body. */
export function piecewiseDifferences(analysis, path, dice, rounds) {
  const module = analysis.moduleOf(path);
  const differences = [];
  let asked = 0;
  for (const def of module ? itemsOfFile(module) : []) {
    const [whole] = bodiesOf(def);
    const typed = [...(whole?.nodes.keys() ?? [])].filter(
      (index) => isExpr(whole.nodes[index]) || whole.nodes[index].kind === "IdentPattern",
    );
    for (let round = 0; round < Math.min(rounds, typed.length); round++) {
      const [body] = bodiesOf(def);
      for (const index of dice.several(1, 6, () => dice.pick(typed))) {
        const found = describeType(body.typeOf(body.nodes[index]));
        const expected = withoutShortcuts(() => describeType(whole.typeOf(whole.nodes[index])));
        const { start, end } = body.nodes[index];
        const text = analysis.text(path).slice(def.anchor.file.peek().spanOf(def.anchor.key).start);
        if (found !== expected) differences.push({ path, in: def.name, code: text.slice(start, end), found, expected });
        asked++;
      }
    }
  }
  return { differences, asked };
}
