/** Takes every fixture, and seeded edits of them, through all of the binding's functions. */
import { deepStrictEqual } from "node:assert";
import { parseItems, SyntaxFile } from "../../server/src/syntax";
import { parseRecovering } from "../../server/src/syntax/native/flat-tree";
import { editAtRandom, randomSource } from "../syntax/mutation";
import { everything, fixtureTexts, freshly } from "../syntax/support";

const [cases, seeds, firstSeed] = process.argv.slice(2);
const deep = `fn f() { ${"(".repeat(10_000)}1${")".repeat(10_000)} }`;
const texts = fixtureTexts(cases);

for (const text of [...texts, "", "\ud83d", "impl A ".repeat(2000), deep]) {
  freshly(text);
  parseItems(text, 0);
  parseRecovering(text);
}

for (let seed = Number(firstSeed); seed < Number(firstSeed) + Number(seeds); seed++) {
  const random = randomSource(seed);
  const file = new SyntaxFile(texts[random(texts.length)]);
  editAtRandom(file, 30, random, () => deepStrictEqual(everything(file).problems, freshly(file.text).problems));
  parseRecovering(file.text);
  // The other half is left to the finalizers.
  if (seed % 2 === 0) file.release();
}
console.log(`${texts.length} fixtures and ${seeds} edit sequences parsed.`);
