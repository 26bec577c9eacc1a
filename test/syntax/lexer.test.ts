import fc from "fast-check";
import { expect, test } from "vitest";
import { hasWord, Lexer, wordsOf } from "../../server/src/syntax";

function tokens(text) {
  const found = [];
  for (const lexer = new Lexer(text); lexer.nextWithComments() !== "end"; ) {
    lexer.glue();
    found.push(`${lexer.kind}${lexer.isClosed ? "" : " unclosed"} ${lexer.written}`);
  }
  return found;
}

test.each([
  ["r#type b rb", ["word r#type", "word b", "word rb"]],
  [
    "'a 'a' b'\\'' '\\u{7b}' 'r#fn",
    ["lifetime 'a", "character 'a'", "character b'\\''", "character '\\u{7b}'", "lifetime 'r#fn"],
  ],
  [
    "1..2 1.0e-3f32 1.max",
    ["number 1", "punctuation ..", "number 2", "number 1.0e-3f32", "number 1", "punctuation .", "word max"],
  ],
  ["0x1.8p-2 0xe-1", ["number 0x1.8p-2", "number 0xe", "punctuation -", "number 1"]],
  ['"a\\\\" c"\\"" br##""#\\"##', ['string "a\\\\"', 'string c"\\""', 'string br##""#\\"##']],
  ["/* a /* b */ c */ // d\n/", ["comment /* a /* b */ c */", "comment // d", "punctuation /"]],
  ["(<<=]", ["open (", "punctuation <<=", "close ]"]],
  ['"a', ['string unclosed "a']],
  ["/* /* */", ["comment unclosed /* /* */"]],
])("the tokens of %s", (text, expected) => {
  expect(tokens(text)).toEqual(expected);
});

test("words are found as rustc compares them, and not in comments or literals", () => {
  const text = 'r#mod e\u0301 /* use */ "fn" \'static modern';
  expect([...wordsOf(text)]).toEqual(["mod", "\u00e9", "modern"]);
  expect(["mod", "\u00e9", "use", "fn", "static", "mode"].filter((word) => hasWord(text, word))).toEqual([
    "mod",
    "\u00e9",
  ]);
});

test("skipping a group ends where reading its tokens does", () => {
  const pieces = fc.constantFrom(..."(){}\"'\\/*#\n a".split(""), " r", " br", " b", "'{'", "//", "/*", "*/");
  const property = fc.property(fc.array(pieces, { maxLength: 16 }), (parts) => {
    const text = `(${parts.join("")})`;
    const [slow, quick] = [new Lexer(text, 1), new Lexer(text, 1)];
    let depth = 1;
    while (depth > 0 && slow.next()) depth += slow.kind === "open" ? 1 : slow.kind === "close" ? -1 : 0;
    expect([quick.skipGroup(), quick.end]).toEqual([depth === 0, slow.end]);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
