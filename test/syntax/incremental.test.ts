import { afterEach, expect, test, vi } from "vitest";
import { SyntaxFile } from "../../server/src/syntax";
import { LiveTree } from "../../server/src/syntax/native/live-tree";
import { editAtRandom, randomSource } from "./mutation";
import { bodyNamed, everything, fixtureTexts, freshly, itemNamed, replace } from "./support";

const SOURCE = `enum E { A }
impl E {
    fn f(&self) -> u8 { 1 }
    fn g(&self) { h() }
}
const C: u8 = 2;
`;

afterEach(() => vi.restoreAllMocks());

test("typing in a body parses that item alone, and changes only its body", () => {
  const file = new SyntaxFile(SOURCE);
  const [summary, f, g] = [file.summary(), bodyNamed(file, "f"), bodyNamed(file, "g")];
  const outline = vi.spyOn(LiveTree.prototype, "outline");
  replace(file, "1", "10 + 1");
  expect(file.summary()).toBe(summary);
  expect(outline.mock.contexts.map(({ text }) => text)).toEqual(["fn f(&self) -> u8 { 10 + 1 }"]);
  expect(bodyNamed(file, "f")).not.toEqual(f);
  expect(bodyNamed(file, "g")).toBe(g);
  expect(everything(file)).toEqual(freshly(file.text));
});

test("a new signature leaves the other items and bodies the same objects", () => {
  const file = new SyntaxFile(SOURCE);
  const kept = () => [itemNamed(file, "E"), itemNamed(file, "g"), bodyNamed(file, "g"), bodyNamed(file, "C")];
  const before = kept();
  replace(file, "-> u8", "-> u16");
  for (const [index, value] of kept().entries()) expect(value).toBe(before[index]);
  expect(itemNamed(file, "f").result.path.segments[0].name).toBe("u16");
});

test("comments and space between items leave the summary the same object", () => {
  const file = new SyntaxFile(SOURCE);
  const summary = file.summary();
  file.edit({
    start: 0,
    end: SOURCE.length,
    text: `// A comment.\n${SOURCE.replace("    fn g", "\n/// Docs.\nfn g")}`,
  });
  expect(file.summary()).toBe(summary);
  expect(everything(file)).toEqual(freshly(file.text));
});

test("an edit in a body that splits the item in two is seen", () => {
  const file = new SyntaxFile(SOURCE);
  file.summary();
  replace(file, "1", "1 } fn new() {");
  expect(itemNamed(file, "new")).toBeDefined();
});

test("namesakes have keys of their own", () => {
  const { items } = new SyntaxFile("const _: u8 = 1; const _: u8 = 2; impl S {} impl S {}").summary();
  expect(new Set(items.map(({ key }) => key)).size).toBe(4);
});

test("a released file keeps its summary and gives its bodies again", () => {
  const file = new SyntaxFile(SOURCE);
  const before = everything(file);
  file.release();
  expect(file.summary()).toBe(before.summary);
  expect(everything(file)).toEqual(before);
});

test("after any edits, the answers are those of a fresh parse", () => {
  const texts = fixtureTexts();
  for (let seed = 1; seed <= 16; seed++) {
    const random = randomSource(seed);
    const file = new SyntaxFile(texts[random(texts.length)]);
    editAtRandom(file, 25, random, () => expect(everything(file), `seed ${seed}`).toEqual(freshly(file.text)));
    file.release();
  }
});
