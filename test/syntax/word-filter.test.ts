import fc from "fast-check";
import { expect, test } from "vitest";
import { hasWord, WordFilter } from "../../server/src/syntax";

const WORDS = ["a", "ab", "Ab_1", "r#ab", "_", "é", "e\u0301", "añb", "b", "r", "x9"];
const GAPS = [" ", "::", "\n", "(", "\u2028", "'", "$", "/* ab */", '"b"'];

test("a filter never denies a word that the text has, however often it is asked", () => {
  const texts = fc.array(fc.tuple(fc.constantFrom(...WORDS), fc.constantFrom(...GAPS)), { maxLength: 6 });
  fc.assert(
    fc.property(texts, (parts) => {
      const text = parts.flat().join("").trimEnd();
      const filter = new WordFilter(text);
      for (const word of [...WORDS, ...WORDS]) if (hasWord(text, word)) expect(filter.mayHave(word), word).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("it denies a word that is not there", () => {
  const filter = new WordFilter("pub struct Alpha;");
  expect(Array.from({ length: 20 }, (_, index) => filter.mayHave(`Beta${index}`))).not.toContain(true);
});
