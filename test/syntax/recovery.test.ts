import { describe, expect, test } from "vitest";
import { forEachChild, SyntaxFile } from "../../server/src/syntax";
import { allItems, bodyNamed, everything, fixtureTexts, itemNamed, replace } from "./support";

const SOURCE = `use a::b;

mod m {
    impl S {
        fn before() -> &'static str {
            "{"
        }

        §

        /* A comment. */
        #[inline]
        fn after() {
            let code = r#"
fn inside() {
}
"#;
        }
    }
}

flat! {
fn unindented() {}
}

const LAST: [u8; 1] = [
    1,
];
`;

const TYPED = `#[cfg(feature = "x")]
        pub fn typed<T: Into<u8>>(value: Option<T>) -> char
        where
            T: Copy,
        {
            /* Which? */
            let text = format!("{} (", '}');
            match value {
                Some(n) if n.into() > 1 => {
                    'a'
                }
                None => S { a: [1] }.first(),
            }
        }`;

const DELIMITERS = ["{", "}", "(", '"', "/*"];

function matchesIn(node, found = []) {
  if (node.kind === "MatchExpr") found.push(node);
  forEachChild(node, (child) => matchesIn(child, found));
  return found;
}

const problemTexts = (file: SyntaxFile) => file.problems().map(({ start, end }) => file.text.slice(start, end));

describe.each([
  ["line feeds", (text: string) => text],
  ["CRLF and tabs", (text: string) => text.replaceAll("\n", "\r\n").replaceAll("    ", "\t")],
])("with %s", (_, restyle) => {
  const typed = restyle(TYPED);
  const start = restyle(SOURCE).indexOf("§");

  /** Puts each text in the place of the function in turn, and looks at everything else. */
  function expectContained(texts: string[]) {
    const file = new SyntaxFile(restyle(SOURCE).replace("§", ""));
    const others = allItems(file.summary().items).filter((item) => !item.items);
    const bodies = others.map(({ key }) => file.body(key));
    let end = start;
    for (const text of texts) {
      file.edit({ start, end, text });
      end = start + text.length;
      const now = allItems(file.summary().items);
      expect(
        others.filter((item, index) => !now.includes(item) || file.body(item.key) !== bodies[index]),
        text,
      ).toEqual([]);
      expect(
        file.problems().filter((problem) => problem.start < start || problem.end > end),
        text,
      ).toEqual([]);
    }
  }

  test("typing a function leaves every other item and body the same object", () => {
    const prefixes = [...typed].map((_, index) => typed.slice(0, index + 1));
    // An attribute or a `pub` that is whole belongs to the next item, as it would for rustc.
    expectContained(prefixes.filter((prefix) => !/^#\[.*\]\s*(pub ?)?$/.test(prefix)));
  });

  test("so does deleting any one character, or adding a delimiter", () => {
    const changes = (at: number) => [
      typed.slice(0, at) + typed.slice(at + 1),
      ...(typed[at - 1] === " " ? [] : DELIMITERS).map((extra) => typed.slice(0, at) + extra + typed.slice(at)),
    ];
    const body = typed.indexOf("/*");
    expectContained([...typed].flatMap((_, at) => (at >= body && at < typed.length - 1 ? changes(at) : [])));
  });
});

const BODY = `fn f(x: bool) {
    match x {
        true => {}
    }
    §
}
fn g() {}
`;

function withTyped(text: string) {
  const file = new SyntaxFile(BODY.replace("§", "();"));
  const summary = file.summary();
  replace(file, "();", text);
  expect(file.summary()).toBe(summary);
  const soundMatches = matchesIn(bodyNamed(file, "f")).filter(({ damaged }) => !damaged);
  return { problems: problemTexts(file), soundMatches: soundMatches.length };
}

test.each([
  ["match x {}", [], 2],
  ["match x {", ["{"], 1],
  ["match x { true => 1 } false => 2 }", ["}"], 1],
  ['let s = "open;', ['"open;'], 1],
  ["/* open", ["/* open"], 1],
  ["match x {\n        true => 1,\n        Foo::\n    }", [expect.stringContaining("::")], 1],
  ["let x = ;\n    match x {}", [expect.any(String)], 1],
  ["use E::*\n    match x {}", [expect.any(String)], 0],
])(
  "after %j is typed, the summary stands and only matches that can be trusted are sound",
  (text, problems, soundMatches) => {
    expect(withTyped(text)).toEqual({ problems, soundMatches });
  },
);

test("a declaration that does not parse is marked, or is an error that names its words", () => {
  const file = new SyntaxFile("enum E {\n    A,\n    B C,\n}\nuse a::{B,\nfn f(a b) { match a {} }\nstruct S;\n");
  expect(file.summary().items).toMatchObject([
    { kind: "EnumItem", damaged: true },
    { kind: "ErrorItem", names: ["use", "a", "B"] },
    { kind: "FunctionItem", damaged: true },
    { kind: "StructItem", damaged: false },
  ]);
  expect(matchesIn(bodyNamed(file, "f"))).toEqual([]);
  expect(file.problems()).toHaveLength(3);
});

test("an impl that is never closed keeps its methods and takes nothing else", () => {
  const file = new SyntaxFile("#![a]\nimpl S {\n    #![b]\n    fn f() {}\n\nfn g() {}\n");
  expect(file.summary()).toMatchObject({
    attributes: [{ name: "a" }],
    items: [{ attributes: [{ name: "b", start: 13 }], items: [{ name: { text: "f" } }] }, { name: { text: "g" } }],
  });
  expect(problemTexts(file)).toEqual(["{"]);
});

test("items that share a line are kept apart", () => {
  const file = new SyntaxFile("fn a() { 1 2 } fn b() {} impl S { fn c() { 1 2 } fn d() {} }");
  expect([itemNamed(file, "b"), itemNamed(file, "d")].map(({ key }) => file.body(key).damaged)).toEqual([false, false]);
  expect(file.problems()).toHaveLength(2);
});

test("damage at the end of a file changes nothing before it", () => {
  for (const text of fixtureTexts()) {
    const sound = everything(new SyntaxFile(text));
    if (sound.problems.length > 0) continue;
    const broken = everything(new SyntaxFile(`${text}\nfn (`));
    expect(broken.summary.items.slice(0, -1)).toEqual(sound.summary.items);
    expect(broken.items.slice(0, -1)).toEqual(sound.items);
  }
});
