import { expect, test } from "vitest";
import { since } from "../history/support";

const dead = (name: string) => `fn ${name}(c: bool) {\n    match c {\n        _ => {}\n        true => {}\n    }\n}\n`;
const warning = (place: string) => `${place} unreachable_patterns`;
const denying = (name: string) => ({ settings: { lints: [{ name, level: "deny" }] } });

test.each([
  ["lines have moved", { "a.rs": `\n\n${dead("f")}` }],
  ["it is formatted anew", { "a.rs": dead("f").replace(/\s+/g, " ") }],
  ["its arm has another body", { "a.rs": dead("f").replace("true => {}", "true => f(c),") }],
  ["its function is renamed", { "a.rs": dead("g") }],
  ["its file is renamed", { "a.rs": undefined, "b.rs": dead("f") }],
  ["its function has moved to another file", { "a.rs": "", "b.rs": `mod m {\n${dead("f")}}` }],
])("a warning is old though %s", (_, changes) => {
  expect(since({ "a.rs": dead("f") }, changes)).toEqual([]);
});

test("a copy of an old warning is new, and it is the copy that is reported", () => {
  expect(since({ "a.rs": dead("f") }, { "a.rs": dead("g") + dead("f") })).toEqual([warning("a.rs:4")]);
  expect(since({ "a.rs": dead("f") }, { "b.rs": dead("f") })).toEqual([warning("b.rs:4")]);
  const twice = dead("f").replace("{\n", "{\n    match !c {\n        _ => (),\n        true => {}\n    }\n");
  expect(since({ "a.rs": dead("f") }, { "a.rs": twice })).toEqual([warning("a.rs:4")]);
});

test("mending one warning does not excuse another", () => {
  const sound = (name: string) => dead(name).replace("true => {}", "");
  expect(since({ "a.rs": dead("f") + sound("g") }, { "a.rs": sound("f") + dead("g") })).toEqual([warning("a.rs:10")]);
});

test("a change elsewhere can make a warning new in a file that is as it was", () => {
  const files = {
    "lib.rs": "",
    "Cargo.toml": '[package]\nname = "a"\nedition = "2021"\n',
    "src/e.rs": "pub enum E { A, B }",
  };
  const user = { "src/lib.rs": "mod e;\nfn f(e: e::E) { match e { e::E::A => {} _ => {} } }" };
  expect(since({ ...files, ...user }, { "src/e.rs": "pub enum E { A }" })).toEqual([warning("src/lib.rs:2")]);
});

test("errors are reported however old they are", () => {
  const file = "fn f(c: bool) -> u8 { match c { true => 256 } }";
  const expected = ["a.rs:1 E0004 false", "a.rs:1 overflowing_literals"];
  expect(since({ "a.rs": file }, {})).toEqual(expected);
  expect(since({ "a.rs": file }, {}, denying("overflowing_literals"))).toEqual(expected);
  expect(since({ "a.rs": `#![deny(unused)]\n${dead("f")}` }, {}, denying("warnings"))).toEqual([warning("a.rs:5")]);
});

test.each(["warnings", "unreachable_patterns"])("an old warning stays old under -D %s", (name) => {
  expect(since({ "a.rs": dead("f") }, { "a.rs": dead("f") + dead("g") }, denying(name))).toEqual([warning("a.rs:10")]);
});
