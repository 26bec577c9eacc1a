import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Item, SyntaxFile } from "../../server/src/syntax";

export function fixtureTexts(folder = join(__dirname, "..", "cases")) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".rs"))
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8"));
}

/** Members follow their parent. */
export function allItems(items: readonly Item[]): Item[] {
  return items.flatMap((item) => [item, ...allItems(item.items ?? [])]);
}

/** Every answer that a file gives. */
export function everything(file: SyntaxFile) {
  const summary = file.summary();
  const items = allItems(summary.items).map(({ key }) => ({ key, span: file.spanOf(key), body: file.body(key) }));
  return { summary, items, problems: file.problems() };
}

export function freshly(text: string) {
  const file = new SyntaxFile(text);
  const answers = everything(file);
  file.release();
  return answers;
}

export function itemNamed(file: SyntaxFile, name: string) {
  return allItems(file.summary().items).find((item) => item.name?.text === name);
}

export function bodyNamed(file: SyntaxFile, name: string) {
  return file.body(itemNamed(file, name).key);
}

/** Replaces the first occurrence. */
export function replace(file: SyntaxFile, old: string, text: string) {
  const start = file.text.indexOf(old);
  if (start < 0) throw new Error(`"${old}" is not in the text`);
  file.edit({ start, end: start + old.length, text });
}
