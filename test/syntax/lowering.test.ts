import { describe, expect, test } from "vitest";
import {
  forEachChild,
  parseArms,
  parseBlock,
  parseExpressions,
  parseItems,
  parsePattern,
  parseType,
  SyntaxFile,
} from "../../server/src/syntax";
import { allItems, bodyNamed, fixtureTexts, itemNamed } from "./support";

const expression = (text: string) => parseExpressions(text, 0)[0];
const item = (text: string) => parseItems(text, 0)[0];
const names = (path) => path.segments.map((segment) => segment.name).join("::");

function childrenOf(node) {
  const children = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

/** The kinds of the inner nodes, and the text of the leaves. */
function sketch(node, text: string): string {
  const children = childrenOf(node).map((child) => sketch(child, text));
  const attributes = (node.attributes ?? []).map(({ name }) => `#${name} `).join("");
  const kind = node.kind.replace(/(Expr|Pattern)$/, "");
  return attributes + (children.length > 0 ? `${kind}(${children.join(", ")})` : text.slice(node.start, node.end));
}

describe("structure", () => {
  test.each([
    ["a = b += -c * d as u8", "Assign(a, Assign(b, Binary(Unary(c), Cast(d))))"],
    ["a.b::<T>(c).0.1[d]?.await", "Await(Try(Index(Field(Field(MethodCall(a, c))), d)))"],
    ["(a.b)(c)", "Call(Paren(Field(a)), c)"],
    ["return &&mut x", "Return(Borrow(Borrow(x)))"],
    ["[(a,), (), [b; 2]]", "Array(Tuple(a), (), Repeat(b, 2))"],
    ["S { a, #[x] 0: b, ..c }", "Struct(FieldInit(a), #x FieldInit(b), c)"],
    ["async |a, _: u8| a", "Closure(Param(a), Param(_), a)"],
    ["if let A = b && c {} else if d {} else {}", "If(Binary(Let(A, b), c), {}, If(d, {}, {}))"],
    ["'l: for a in 0.. { break 'l 1 }", "For(a, Range(0), Block(Break(1)))"],
    ["match x { #[a] A if g => 1, !, B => {} }", "Match(x, #a Arm(A, g, 1), Arm(!), Arm(B, {}))"],
    ["#[a] x + #[b] y.z()", "Binary(#a x, #b MethodCall(y))"],
    ["{ #[a] x + y; #[b] x = y }", "Block(ExprStatement(#a Binary(x, y)), #b Assign(x, y))"],
    ["{ #![a] #[b] let x = 1 else { y }; #[c] m! {} }", "#a Block(#b LetStatement(x, 1, Block(y)), #c m! {})"],
  ])("%s", (text, expected) => {
    expect(sketch(expression(text), text)).toBe(expected);
  });

  test.each([
    ["| a @ 1..=2 | -3.. | ..X", "Or(Ident(Range(1, 2)), Range(-3), Range(X))"],
    ["| a", "a"],
    ["&&mut (a)", "Reference(Reference(Paren(a)))"],
    ["[(..), (a,), r @ ..]", "Slice(Tuple(..), Tuple(a), Ident(..))"],
    ["S { 0: box a, ref b, .. }", "Struct(Field(Box(a)), Field(ref b))"],
    ["E::V(deref!(!), m!(x))", "TupleStruct(Deref(!), m!(x))"],
  ])("the pattern %s", (text, expected) => {
    expect(sketch(parsePattern(text, 0), text)).toBe(expected);
  });

  test("in every fixture, children lie in order inside their parent, and nothing is lost", () => {
    const misplaced = [];
    const visit = (node) => {
      let at = node.start;
      for (const child of childrenOf(node)) {
        if (child.start < at || child.end > node.end || child.kind.startsWith("Error")) misplaced.push(child);
        at = child.end;
        visit(child);
      }
    };
    const files = fixtureTexts().map((text) => new SyntaxFile(text));
    const sound = files.filter((file) => file.problems().length === 0);
    for (const file of sound) {
      for (const { key, body } of allItems(file.summary().items)) if (body) visit(file.body(key));
    }
    expect(sound.length).toBeGreaterThan(files.length / 2);
    expect(misplaced).toEqual([]);
  });
});

describe("details", () => {
  test.each([
    ["0x1f32", { kind: "int", text: "0x1f32" }],
    ["1f32", { kind: "float", text: "1f32" }],
    ["'😀'", { kind: "char", value: 0x1f600 }],
    ["'\"'", { kind: "char", value: 34 }],
    ["b'\\xff'", { kind: "byte", value: 255 }],
    ['"r\\n\\u{1_F600}\\\r\n   b\r\nc\\\\\0"', { kind: "string", value: "r\n😀b\nc\\\0" }],
    ['b"r\\x80"', { kind: "byte-string", value: "r\x80" }],
    ['cr#"\\n"\r\n"#', { kind: "c-string", value: '\\n"\n' }],
  ])("the literal %j", (text, literal) => {
    expect(expression(text).literal).toEqual(literal);
  });

  test("names are in NFC, without r#", () => {
    expect(names(expression("r#type::e\u0301").path)).toBe("type::\u00e9");
  });

  test.each(["match x {}", "#[a] if x {}", "m! {}", "unsafe {}", "x"])(
    "`%s` is a tail only without a semicolon",
    (text) => {
      expect(parseBlock(text, 0)).toMatchObject({ statements: [], tail: { end: text.length } });
      expect(parseBlock(`${text} /**/;`, 0)).toMatchObject({
        statements: [{ semicolon: true, end: text.length + 6 }],
        tail: undefined,
      });
    },
  );

  test("bindings", () => {
    expect(parsePattern("(ref mut a, mut b, &mut c, Self)", 0).elements).toMatchObject([
      { byRef: "ref mut", mutable: false },
      { byRef: undefined, mutable: true },
      { mutable: true, inner: { mutable: false } },
      { kind: "PathPattern" },
    ]);
  });

  test("an arm ends before its comma", () => {
    expect(parseArms("A => 1 , B if g", 10)).toMatchObject([
      { start: 10, end: 16, comma: 17 },
      { start: 19, end: 25, body: undefined, comma: undefined },
    ]);
  });

  test("paths", () => {
    const { path } = parseType("<T as ::a::B<'a, 1, Item = u8>>::C", 0);
    const { trait } = path.qualifier;
    expect([names(path), names(trait), trait.global]).toEqual(["C", "a::B", true]);
    expect(trait.segments[1].args).toMatchObject({ types: [{ kind: "ConstArgument" }], bindings: [{ name: "Item" }] });
  });

  test("the sugar of Fn, and bounds that are no traits", () => {
    const { bounds } = parseType("impl for<'a> Fn(A, B) + ?Sized + 'static + [const] Send + use<T>", 0);
    expect(bounds.map(names)).toEqual(["Fn", "Send"]);
    expect(bounds[0].segments[0].args).toMatchObject({
      types: [{ kind: "TupleType", elements: [{}, {}] }],
      bindings: [{ name: "Output", type: { kind: "TupleType", elements: [] } }],
    });
  });

  test("attributes", () => {
    const { attributes } = item(
      `#[doc = "a"] #[unsafe(b::c = 1 + 2)] #[cfg(any(d = "\\n", /* , */ 3,),)] #[e f] mod m { #![g] }`,
    );
    expect(attributes).toMatchObject([
      { name: "b::c", value: "1 + 2", start: 13, end: 36, inner: false },
      {
        name: "cfg",
        args: [
          {
            name: "any",
            args: [
              { name: "d", value: "\n" },
              { name: "", value: "3" },
            ],
          },
        ],
      },
      { name: "" },
      { name: "g", inner: true },
    ]);
  });

  test("imports", () => {
    expect(item("pub(in a::b) use ::c::{self, d as _, e::*};")).toMatchObject({
      visibility: ["a", "b"],
      imports: [
        { global: true, segments: ["c"], name: "c", typeOnly: true },
        { global: true, segments: ["c", "d"], name: "_", typeOnly: false },
        { global: true, segments: ["c", "e"], name: undefined },
      ],
    });
  });

  test("generics and receivers", () => {
    const { generics, items } = item("trait T<'a, A: B, const N: u8 = 1>: C where A: D { const fn f(&mut self, u8); }");
    expect(generics.params.map(({ name }) => name)).toEqual(["A", "N"]);
    const predicates = generics.predicates.map(({ subject, bounds }) => `${names(subject.path)}: ${bounds.map(names)}`);
    expect(predicates).toEqual(["A: B", "Self: C", "A: D"]);
    expect(items[0]).toMatchObject({
      hasSelf: true,
      isConst: true,
      params: [
        { pattern: { name: { text: "self" }, mutable: false }, type: { kind: "ReferenceType", mutable: true } },
        { pattern: { kind: "WildcardPattern" } },
      ],
    });
  });

  test("offsets count from the listed item, its attribute included and its documentation not", () => {
    const text = "#!/bin/run\r\nimpl S {\r\n  /// 😀\r\n  #[a] fn f() { fn g() {} }\r\n}";
    const file = new SyntaxFile(text);
    const { key, end, body } = itemNamed(file, "f");
    const source = text.slice(file.spanOf(key).start, file.spanOf(key).end);
    const nested = bodyNamed(file, "f").statements[0].item;
    expect([source, source.slice(0, end), body]).toEqual(["#[a] fn f() { fn g() {} }", "#[a] fn f()", "deferred"]);
    expect([source.slice(nested.start, nested.end), nested.key, nested.body.kind]).toEqual([
      "fn g() {}",
      undefined,
      "BlockExpr",
    ]);
  });
});

describe("fragments", () => {
  test("offsets start at the base, and a last comment is harmless", () => {
    expect(parseBlock("a; b // c", 100)).toMatchObject({ start: 100, end: 109, tail: { start: 103, end: 104 } });
    expect(parseExpressions('"{x}", x = m!(y),', 100)[1].right.call).toMatchObject({ input: "y", inputStart: 114 });
  });

  test.each([
    [parseItems, "} mod n {"],
    [parseItems, "let x = 1;"],
    [parseBlock, "} fn g() {"],
    [parseExpressions, "a)(b"],
    [parseExpressions, "a; 3"],
    [parsePattern, "a,"],
    [parsePattern, "a) | (b"],
    [parseType, ""],
    [parseArms, "A => 1 } + match y {"],
  ])("%o refuses %j", (parse, text) => {
    expect(parse(text, 0)).toBeUndefined();
  });
});

test("only a destructuring assignment has a node in it twice, which placing an expansion relies on", () => {
  const seen = new Set();
  const pending = fixtureTexts().flatMap((text) => parseItems(text, 0) ?? []);
  pending.push(...parseItems("impl S { fn f(&self, S { a, ref b }: S) { S { a, b }; S { a, b } = s; } }", 0));
  for (const node of pending) {
    if ("start" in node && seen.has(node)) expect.fail(`${JSON.stringify(node)} is shared`);
    seen.add(node);
    const own = node.kind === "AssignExpr" ? { ...node, pattern: undefined } : node;
    pending.push(...Object.values(own).filter((child) => typeof child === "object"));
  }
  expect(seen.size).toBeGreaterThan(10_000);
});
