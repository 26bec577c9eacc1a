import { expect, test } from "vitest";
import { manifest, since } from "./support";

const file = (variants: string, items: string) => ({
  "a.rs": `#[derive(Clone, Copy)] enum E { ${variants} } use E::*;\n${items}`,
});
const forgotten = (before: string, after = before, added = "New") =>
  since(file("A, B(u8), C", before), file(`A, B(u8), C, ${added}`, after)).filter((each) => each.includes("forgotten"));

const PARSER =
  'fn parse(s: &str) -> Option<E> { match s { "a" => Some(A), "b" => Some(B(0)), "c" => Some(C), _ => None } }';
const LIST = "const ALL: &[E] = &[A, B(0), C];";

test.each([
  ["a parser", PARSER],
  [
    "a parser with `if`",
    "impl E { fn of(n: u8) -> Self { if n == 0 { return Self::A; } if n == 1 { Self::C } else { Self::B(n) } } }",
  ],
  ["a parser, and not its caller", `${PARSER}\nfn outer(s: &str) -> Option<E> { parse(s.trim()) }`],
  ["a list, and not its user", `${LIST}\nfn first(n: usize) -> E { ALL[n] }`],
  ["a table", 'static NAMES: [(&str, E); 3] = [("a", A), ("b", B(0)), ("c", C)];'],
  ["a `Vec`", "fn all() -> Vec<E> { vec![A, B(1), C] }"],
  ["a list in a loop", "fn each() { for e in [A, B(1), C] { drop(e); } }"],
])("%s has forgotten the variant", (_, items) => {
  expect(forgotten(items)).toEqual(["a.rs:2 forgotten_variant E::New"]);
});

test.each([
  ["a parser that has it", PARSER, PARSER.replace("_ =>", '"new" => Some(New), _ =>')],
  ["a list that has it", LIST, LIST.replace("C]", "C, New]")],
  ["a list that never had them all", LIST.replace(", C", ""), undefined],
  ["a list that has only now got the others", LIST.replace(", C", ""), LIST],
  ["a list that is new", "", LIST],
  ["a list with an unknown element", LIST.replace("C]", "C, far::LAST]"), undefined],
  ["a parser that may get it elsewhere", PARSER.replace("None", "far::parse(s)"), undefined],
  ["a function that treats it apart", "fn f() { drop([A, B(0), C]); }", "fn f() { drop([A, B(0), C]); drop(New); }"],
  ["a list where it is allowed", `#[allow(forgotten_variant)] ${LIST}`, undefined],
])("%s has not", (_, before, after) => {
  expect(forgotten(before, after)).toEqual([]);
});

test("a variant that is marked as reviewed is not missed", () => {
  expect(forgotten(LIST, LIST, "#[cfg_attr(nevermiss, allow(forgotten_variant))] New")).toEqual([]);
});

test("a list is followed to another file", () => {
  const before = {
    "Cargo.toml": manifest("p"),
    "src/lib.rs": "mod all; enum E { A, B }\nconst ALL: [E; 2] = [E::A, E::B];",
    "src/all.rs": "",
  };
  const after = {
    "src/lib.rs": "mod all; enum E { A, B, New }",
    "src/all.rs": "use crate::E;\nconst ALL: [E; 2] = [E::A, E::B];",
  };
  expect(since(before, after)).toEqual(["src/all.rs:2 forgotten_variant E::New"]);
});
