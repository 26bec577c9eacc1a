import { expect, test } from "vitest";
import { hasWord, SyntaxFile, textOnImpls } from "../../server/src/syntax";
import { editAtRandom, randomSource } from "./mutation";
import { allItems, fixtureTexts } from "./support";

test.each([
  "impl<const N: usize> Tr<{ N }> for It where u8: Copy, { fn f() {} }",
  "impl Tr<fn(u8)> for It {}",
  "impl !Send for It {}",
  "type Other = It;",
  "use a::{b, It::{self as Other}};",
  "m! { struct It; }",
  "macro_rules! m { () => { fn f(_: It) {} } }",
  "fn f() -> A<{ 1 }> { /* Here. */ impl It {} }",
  "fn f() -> A<{ 1 }> {} impl It {}",
  "const _: () = { m!(It); };",
  "fn half_typed()\nimpl It {}",
  "fn half_typed()\ntype Other = It;",
  "fn half_typed() {\nm!(It);",
])("%j bears on impls", (text) => {
  expect(hasWord(textOnImpls(text), "It")).toBe(true);
});

test.each([
  "/// It.\n#[derive(It)] struct S(It);",
  "enum E { A(It) }",
  "use a::{b, It};",
  "impl S { fn f(_: impl Into<It>) -> It { m!(It) } }",
])("%j does not", (text) => {
  expect(textOnImpls(text)).not.toContain("It");
});

/** The names that the index of impls takes from the items. */
function indexedNames(file) {
  return allItems(file.summary().items).flatMap((item) => {
    const types =
      item.kind === "ImplItem" ? [item.selfType.path, item.trait] : item.kind === "AliasItem" ? [item.type?.path] : [];
    return [...types, item.call?.path]
      .flatMap((path) => path?.segments.at(-1)?.name ?? [])
      .filter((name) => /^\w+$/.test(name));
  });
}

test("it has every name that is indexed, in the fixtures and in damaged ones", () => {
  let count = 0;
  const compare = (file) => {
    const [names, text] = [indexedNames(file), textOnImpls(file.text)];
    count += names.length;
    expect(
      names.filter((name) => !text.includes(name)),
      file.text,
    ).toEqual([]);
  };
  const texts = fixtureTexts().filter((text) => text.includes("impl"));
  for (const text of texts) compare(new SyntaxFile(text));
  for (let seed = 1; seed <= Number(process.env.SEEDS ?? 12); seed++) {
    const random = randomSource(seed);
    const file = new SyntaxFile(texts[random(texts.length)]);
    editAtRandom(file, 5, random, () => compare(file));
  }
  expect(count).toBeGreaterThan(200);
});
