import { expect, test } from "vitest";
import { childNodesOf } from "../../server/src/body/walk";
import { bodiesAround } from "../../server/src/ide/cursor";
import { bodyWith } from "../../server/src/infer/body-of";
import { analyse } from "../support/analysis";

/** The body of the last function in a text. */
function lower(text) {
  const { analysis, path } = analyse(text);
  const { body, source } = bodiesAround(analysis.moduleOf(path), [{ start: 0, end: text.length }]).at(-1);
  return { body, textOf: (span) => source.slice(span) };
}

function outline(node) {
  const name = node.kind.replace(/Expr$|Statement$/, "");
  const parts = childNodesOf(node).map(outline);
  return parts.length > 0 ? `${name}(${parts.join(" ")})` : name;
}

test.each([
  ["parentheses are gone", "((a)) + (a)", "Binary(Path Path)"],
  ["`while` is a loop", "while a {}", "Loop(If(Path Block Break))"],
  ["`assert_eq!` compares references", "assert_eq!(a, 1)", "Assert(Binary(Borrow(Path) Borrow(Literal)))"],
  [
    "a format string uses the variables that it names",
    'panic!("{a:?} {{b}} {}", 1)',
    "Panic(FormatArgs(Literal Path))",
  ],
  ["a named argument hides a variable", 'format!("{a}", a = 1)', "Builtin(FormatArgs(Literal))"],
  ["`matches!` is a match", "matches!(a, _)", "Match(Path Arm(WildcardPattern Literal) Arm(WildcardPattern Literal))"],
  ["what a `cfg` takes away is gone", "[#[cfg(any())] a, 1]", "Array(Literal)"],
  ["the block before a switched-off tail is the tail", "{ 1 } #[cfg(any())] { a }", "Block(Literal)"],
  ["a call that cannot be expanded is opaque", "unknown!(a)", "OpaqueMacro"],
])("%s", (_, code, expected) => {
  expect(outline(lower(`fn f(a: T, b: T) { ${code} }`).body.root.tail)).toBe(expected);
});

test("a macro's statements are among those of the block, and its variables are its own", () => {
  const { body } = lower("macro_rules! m { ($e:expr) => { let a = 1; g(a, $e); } }\nfn f(a: u8) { m!(a); a }");
  expect(outline(body.root)).toBe("Block(Let(IdentPattern Literal) Expr(Call(Path Path Path)) Path)");
  const [param, local] = body.nodesOf("IdentPattern");
  const bindings = body.nodesOf("PathExpr").map(({ binding }) => [param, local].indexOf(binding));
  expect(bindings).toEqual([-1, 1, 0, 0]);
});

test("a node leads back to its own text and to all that stands in its place", () => {
  const { body, textOf } = lower("macro_rules! same { ($e:tt) => { $e } }\nfn f(a: u8) { (same!(a)) }");
  const { syntax, outer, expandedFrom } = body.root.tail;
  expect([syntax, outer, expandedFrom].map(textOf)).toEqual(["a", "(same!(a))", "same!(a)"]);
});

test("each jump knows what it leaves", () => {
  const { body } = lower(
    "fn f() { 'a: for _ in x { 'b: { loop { break; continue 'a; break 'b; || return; return } } } }",
  );
  const jumps = body.nodes.filter((node) => "target" in node);
  expect(jumps.map(({ target }) => target?.kind)).toEqual([
    "LoopExpr",
    "ForExpr",
    "BlockExpr",
    "ClosureExpr",
    undefined,
  ]);
});

test("after a macro that may bind a name anew, the variable of that name is unknown", () => {
  const { body } = lower("fn f(a: u8, b: u8) { unknown!(a); (a, b) }");
  expect(body.nodesOf("PathExpr").map(({ isUnknownVariable }) => isUnknownVariable)).toEqual([true, false]);
});

test("a body that is lowered again uses its expansions again, and meets the limit on them at the same call", () => {
  const call = "big!();\n";
  const text = `macro_rules! big { () => { assert!(true, "${"x".repeat(300_000)}") } }\nfn f() {\n${call.repeat(2)}}`;
  const twice = (source) => {
    const { body } = lower(source);
    return [body, bodyWith(body.owner, body.root.outer)];
  };
  const [first, second] = twice(text);
  expect(first.nodesOf("AssertExpr")).toHaveLength(2);
  expect(second.nodesOf("AssertExpr")[1].condition.syntax).toBe(first.nodesOf("AssertExpr")[1].condition.syntax);

  const places = twice(text.replace(call, call.repeat(7))).map(({ limitsReached }) =>
    limitsReached.map(({ node }) => node.start),
  );
  expect(places[0]).not.toEqual([]);
  expect(places[1]).toEqual(places[0]);
});
