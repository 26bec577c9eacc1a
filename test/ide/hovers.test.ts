import { describe, expect, test } from "vitest";
import { analyse, hoverText } from "../support/analysis";

const TYPES = `#![feature(never_patterns)]
enum E { A, B(bool), C { n: u8 } }
enum Long { A, B, C, SomethingWentWrong(u8), NothingWentWrong { n: u8 } }
enum Void {}
struct Wrapper { tag: u8, inner: [Void; 2] }
enum Neither { Left(Void), Right((u8, !)) }
const LIMIT: u8 = 3 * 4;
const PAIR: (char, Option<&str>) = ('\\n', Some("a\\"b"));
const FAR: u8 = other::VALUE;
`;

const inMatch = (type, match) => hoverText(`${TYPES}fn f(x: ${type}) { ${match} }`);

describe.each(
  Object.entries({
    "on `match`": [
      ["&E", "ma$0tch x { _ => {} }", "Matches on `&E`.\n\nExhaustive, since `_` takes:\n\nE::A\nE::B(_)\nE::C { .. }"],
      ["&str", '$0match x { "" => {} other => {} }', "Matches on `&str`.\n\nExhaustive, since `other` takes the rest."],
      [
        "bool",
        "$0match x { true | false => {} }",
        "Matches on `bool`.\n\nExhaustive: no value is left for a fallback branch.",
      ],
      ["&E", "$0match x {}", "Matches on `&E`.\n\nNot exhaustive. Missing:\n\nE::A\nE::B(_)\nE::C { .. }"],
      [
        "E",
        "$0match x { E::B(true) => {} }",
        "Matches on `E`.\n\nNot exhaustive. Missing:\n\nE::A\nE::B(false)\nE::C { .. }",
      ],
      ["u8", "$0match x { 0..=FAR => {} }", "Matches on `u8`.\n\nNot checked: the value of `FAR` is unknown."],
      ["E", "match x { _ => {} $0 }", undefined],
    ],
    "on a wildcard": [
      ["E", "match x { E::A => {} $0_ => {} }", "Covers:\n\nE::B(_)\nE::C { .. }"],
      ["E", "match x { E::A => {} E::B(_) if true => {} $0other => {} }", "Covers:\n\nE::B(_)\nE::C { .. }"],
      ["E", "match x { E::C { n: 0..=9 } => {} E::C { n: $0_ } => {} _ => {} }", "Covers:\n\n10..=u8::MAX"],
      ["bool", "match x { true | false => {} $0_ => {} }", "Covers nothing: no value gets this far."],
      ["&str", 'match x { "a" => {} $0_ => {} }', "Covers any `&str` that the arms above leave."],
      ["E", "match x { other::A => {} E::A => {} $0_ => {} }", "Covers at most:\n\nE::B(_)\nE::C { .. }"],
    ],
    "on `!`": [
      ["&Void", "match x { $0! }", "`Void` has no values: it is an enum without variants."],
      [
        "Wrapper",
        "match x { $0! }",
        "`Wrapper` has no values: it has a field of type `[Void; 2]`.\n\n`[Void; 2]` has no values: it holds at least one `Void`.\n\n`Void` has no values: it is an enum without variants.",
      ],
      [
        "Neither",
        "match x { $0! }",
        "`Neither` has no values: each of its variants has a field of type `Void` or `(u8, !)`.\n\n`Void` has no values: it is an enum without variants.\n\n`(u8, !)` has no values: it has a field of type `!`.",
      ],
      ["u8", "match x { $0! }", "`u8` is not visibly empty."],
    ],
    "on a constant": [
      ["u8", "match x { $0LIMIT => {} _ => {} }", "const LIMIT: u8 = 12"],
      ["u8", "match x { 0..=$0u8::MAX => {} }", "const MAX: u8 = 255"],
      ["(char, Option<&str>)", "if let $0PAIR = x {}", `const PAIR: (char, Option<&str>) = ('\\n', Some("a\\"b"))`],
      ["u8", "match x { $0FAR => {} _ => {} }", "const FAR: u8\n\nIts value could not be worked out."],
    ],
  }),
)("%s", (_, rows) => {
  test.each(rows)("%s: %s", (type, match, text) => expect(inMatch(type, match)).toBe(text));
});

test("a long list is cut short, and counted", () => {
  const variants = Array.from({ length: 30 }, (_, index) => `V${index}`);
  expect(hoverText(`enum E { ${variants} } fn f(x: E) { $0match x {} }`)).toMatch(/E::V19\n\/\/ and 10 more$/);
});

test.each([
  ["E", "E::A => {} _ => {}", ["_ = B(_) | C { .. }"]],
  ["Option<E>", "Some(E::A | E::B(_)) => {} _ => {}", ["_ = None | Some(C { .. })"]],
  ["u8", "1 | 3 | 5 | 7 => {} _ => {}", []],
  ["Option<u8>", "Some(0) => {} _ => {}", []],
  ["std::io::ErrorKind", "std::io::ErrorKind::NotFound => {} _ => {}", []],
  ["Long", "Long::A | Long::B | Long::C => {} _ => {}", ["_ = SomethingWentWrong | NothingWentWrong"]],
  ["Long", "Long::A => {} _ => {}", []],
  ["Long", "_ => {}", []],
  ["&str", '"a" => {} _ => {}', []],
  ["E", "other::A => {} E::A => {} _ => {}", []],
])("the hint in a match on %s with %s", (type, arms, hints) => {
  const source = `${TYPES}fn f(x: ${type}) { match x { ${arms} } }`;
  const { analysis, path } = analyse(source);
  const found = analysis.inlayHints(path, { start: 0, end: source.length });
  expect(found.map(({ offset, label }) => `${source[offset - 1]} ${label}`)).toEqual(hints);
});
