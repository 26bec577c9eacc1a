import { expect, test } from "vitest";
import { analyse } from "../support/analysis";

function messagesOn(source: string) {
  const { analysis, path } = analyse(source);
  return analysis.check(path).diagnostics.map(({ code, message }) => `${code}: ${message}`);
}

test.each([
  ["\u00a0", "a no-break space (U+00A0)"],
  ["\u200b", "a zero-width space (U+200B)"],
  ["\ufeff", "a byte-order mark (U+FEFF)"],
  ["\u2005", "an unusual space (U+2005)"],
  ["\u{e0041}", "an invisible character (U+E0041)"],
  ["\u0007", "an invisible character (U+0007)"],
])("%j is named wherever it stands in place of a space", (character, name) => {
  const words =
    "use a::b; pub enum E { A , B ( u8 ) } impl E { pub fn f ( x : u8 ) -> u8 { let y = x + 1 ; y } }".split(" ");
  for (let at = 1; at <= words.length; at++) {
    const source = words.slice(0, at).join(" ") + character + words.slice(at).join(" ");
    expect(messagesOn(source), source).toContainEqual(expect.stringContaining(`unparsed_code: this has ${name} in it`));
  }
});

test("one in a comment or a literal is not blamed for other damage", () => {
  expect(messagesOn("struct 1 \"\u00a0\" /* \u00a0 */ '\u00a0' 2;")).toEqual([
    "unparsed_code: this does not parse, so the code here is not checked",
  ]);
});
