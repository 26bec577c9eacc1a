import { resolve } from "node:path";
import { expect, test } from "vitest";
import { github } from "../../server/src/cli/formats/github";
import { human } from "../../server/src/cli/formats/human";
import { json } from "../../server/src/cli/formats/json";
import { sarif } from "../../server/src/cli/formats/sarif";
import { Locator } from "../../server/src/cli/places";
import { painterFor } from "../../server/src/cli/terminal";

function placeOf(word: string, text: string, file = "src/a.rs") {
  const start = text.indexOf(word);
  return new Locator(resolve(file), text).place({ start, end: start + word.length });
}

function reportOf(place, wording = {}) {
  const diagnostic = {
    ...place,
    code: "unparsed_code",
    severity: "warning",
    message: "message",
    notes: [],
    related: [],
    ...wording,
  };
  return { diagnostics: [diagnostic], problems: [], sources: {}, stats: { files: 1, matches: 1, checked: 1 } };
}

const plain = painterFor({ isTTY: false });

test("an excerpt lines its marks up under tabs and wide characters", () => {
  const text = `first\r\n${"\r\n".repeat(8)}\t"日本🦀" => here,\r\n`;
  const related = [
    { ...placeOf("first", text), message: "earlier" },
    { ...placeOf("B {\n}", "enum B {\n}", "src/b.rs"), message: "elsewhere" },
  ];
  expect(human(reportOf(placeOf("here", text), { label: "label", notes: ["a note"], related }), plain)).toBe(`\
warning[unparsed_code]: message
  --> src/a.rs:10:11
   |
 1 | first
   | ----- earlier
...
10 |     "日本🦀" => here,
   |                 ^^^^ label
   |
  ::: src/b.rs:1:6
   |
 1 | enum B {
   |      --- elsewhere
   |
   = note: a note

Checked 1 of 1 match in 1 file: 1 warning.
`);
});

test("a long line is shortened around its mark", () => {
  const [, , , source, marks] = human(
    reportOf(placeOf("here", `${"a".repeat(9000)}here${"b".repeat(9000)}`)),
    plain,
  ).split("\n");
  expect(source.length).toBeLessThan(250);
  expect(marks.indexOf("^")).toBe(source.indexOf("here"));
});

test("colour is for a terminal, unless NO_COLOR is set", () => {
  expect(painterFor({ isTTY: true }, {})("error", "a")).toBe("\x1b[1;31ma\x1b[0m");
  expect(painterFor({ isTTY: true }, { NO_COLOR: "1" })("error", "a")).toBe("a");
  expect(painterFor({}, {})("error", "a")).toBe("a");
});

test.each([(report) => human(report, plain), json, github, sarif])(
  "no control character is printed raw (%#)",
  (format) => {
    const text = "\x1b[2J\x07\r\x9b\x7f\u202e";
    const output = format(reportOf(placeOf("[", text, `${text}.rs`), { message: text, label: text, notes: [text] }));
    expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  },
);

test("GitHub's annotations are escaped", () => {
  const report = reportOf(placeOf("b", "a b", "50%, a:b.rs"), { message: "1%\n::error::x", notes: ["n"] });
  expect(github(report).split("\n")[0]).toBe(
    "::warning file=50%25%2C a%3Ab.rs,line=1,endLine=1,col=3,endColumn=4,title=nevermiss (unparsed_code)::1%25%0A::error::x%0Anote: n",
  );
});

test("SARIF has its rule, an escaped URI and the problems", () => {
  const report = {
    ...reportOf(placeOf("b", "🦀 b", "my é/a#.rs"), { message: "`[_]` [a](1)" }),
    problems: [{ file: "c.rs", message: "no" }],
  };
  const {
    version,
    runs: [
      {
        tool,
        results: [result],
        invocations,
        columnKind,
      },
    ],
  } = JSON.parse(sarif(report));
  expect({ version, columnKind }).toEqual({ version: "2.1.0", columnKind: "unicodeCodePoints" });
  expect(tool.driver.rules[result.ruleIndex].id).toBe(result.ruleId);
  expect(result.message.text).toBe("`[_]` \\[a\\](1)");
  expect(result.locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "my%20%C3%A9/a%23.rs", uriBaseId: "SRCROOT" },
    region: { startLine: 1, startColumn: 3, endLine: 1, endColumn: 4 },
  });
  expect(invocations).toMatchObject([
    { executionSuccessful: false, toolExecutionNotifications: [{ message: { text: "no" } }] },
  ]);
});
