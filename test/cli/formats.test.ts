import { resolve } from "node:path";
import { expect, test } from "vitest";
import { cargoMessages } from "../../server/src/cli/formats/cargo";
import { github } from "../../server/src/cli/formats/github";
import { human } from "../../server/src/cli/formats/human";
import { json } from "../../server/src/cli/formats/json";
import { lineHashes } from "../../server/src/cli/formats/line-hashes";
import { sarif } from "../../server/src/cli/formats/sarif";
import { short } from "../../server/src/cli/formats/short";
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

const SOURCE = "first\r\nlet a = old;\r\nmiddle\r\nlast\r\n";

function reportWithFix(edits: [word: string, text: string][], safe = true) {
  const fix = { title: "Mend {it}", safe, edits: edits.map(([word, text]) => ({ ...placeOf(word, SOURCE), text })) };
  const place = placeOf("old", SOURCE);
  return { ...reportOf(place, { fix }), sources: { [place.file]: { text: SOURCE, mark: "" } } };
}

test("a fix is shown as the lines that it removes and adds, with the flag that applies it", () => {
  const report = reportWithFix([
    ["old", "new"],
    [";", ";\r\nmore"],
    ["last", "added\r\nlast"],
  ]);
  expect(human(report, plain).split("^^^\n")[1]).toBe(`\
help: Mend {it} (\`--fix\`)
  |
2 - let a = old;
2 + let a = new;
3 + more
...
5 + added
  |

1 finding can be fixed with \`--fix\`.
Checked 1 of 1 match in 1 file: 1 warning.
`);
  const long = human(reportWithFix([["last", `${"\x1b[2J\r\n".repeat(100)}last`]], false), plain);
  expect(long).toContain("15 + \u241b[2J\n... and 88 more\n\n1 finding can be fixed with `--fix --unsafe-fixes`.");
});

test("of a long line, a fix shows the part that it changes", () => {
  const text = `${"before ".repeat(100)}old${" after".repeat(100)}`;
  const place = placeOf("old", text);
  const fix = { title: "Mend it", safe: true, edits: [{ ...place, text: "new" }] };
  const shown = human({ ...reportOf(place, { fix }), sources: { [place.file]: { text, mark: "" } } }, plain);
  expect(shown).toMatch(/^1 - \.\.\..{90,100} old after.{80,100}\.\.\.\n1 \+ \.\.\..{90,100} new after/m);
});

test("JSON and SARIF carry the fix, and SARIF doubles its braces", () => {
  const report = reportWithFix([["old", "{ new }"]]);
  const edit = { file: report.diagnostics[0].file, line: 2, column: 9, endLine: 2, endColumn: 12, text: "{ new }" };
  expect(JSON.parse(json(report)).diagnostics[0].fix).toEqual({ title: "Mend {it}", safe: true, edits: [edit] });
  const [{ results, tool }] = JSON.parse(sarif(report)).runs;
  const deletedRegion = { startLine: 2, startColumn: 9, endLine: 2, endColumn: 12 };
  expect(results[0].fixes).toMatchObject([
    {
      description: { text: "Mend {{it}}" },
      artifactChanges: [{ replacements: [{ deletedRegion, insertedContent: { text: "{ new }" } }] }],
    },
  ]);
  for (const { fullDescription } of tool.driver.rules)
    expect(fullDescription.text.replace(/{{|}}/g, "")).toMatch(/^[^{}]+$/);
});

test("a fingerprint stays when its line moves, and tells equal lines apart", () => {
  const fingerprints = (...texts) => {
    const diagnostics = texts.flatMap((text) => reportOf(placeOf("here", text)).diagnostics);
    const { results } = JSON.parse(sarif({ diagnostics, problems: [] })).runs[0];
    return results.map(({ partialFingerprints }) => Object.values(partialFingerprints)[0]);
  };
  expect(fingerprints("\n\n    here;")).toEqual(fingerprints("here;"));
  expect(new Set(fingerprints("here;", "\nhere;", "here();")).size).toBe(3);
});

test("the hash of a line is the one that GitHub's uploader computes", () => {
  // These values are those of that program's own tests.
  expect(lineHashes("")).toEqual(["c129715d7a2bc9a3:1"]);
  const hashes = ["271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1"];
  const text = " a\nb\n  \t\tc\n d";
  expect(lineHashes(text)).toEqual(hashes);
  expect(lineHashes(text.replaceAll("\n", "\r\n"))).toEqual(hashes);
  expect(
    lineHashes("x\n".repeat(99))
      .slice(0, 2)
      .map((hash) => hash.split(":")[1]),
  ).toEqual(["1", "2"]);

  const place = placeOf("c", text);
  const { runs } = JSON.parse(sarif({ ...reportOf(place), sources: { [place.file]: { text, mark: "" } } }));
  expect(runs[0].results[0].partialFingerprints.primaryLocationLineHash).toBe(hashes[2]);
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
  expect(painterFor({}, { CARGO_TERM_COLOR: "always" })("error", "a")).toBe("\x1b[1;31ma\x1b[0m");
  expect(painterFor({}, {})("error", "a")).toBe("a");
});

test.each([
  (report) => human(report, plain),
  (report) => short(report, plain),
  (report) => cargoMessages(report, () => ""),
  json,
  github,
  sarif,
])("no control character is printed raw (%#)", (format) => {
  const text = "\x1b[2J\x07\r\x9b\x7f\u202e";
  const output = format(reportOf(placeOf("[", text, `${text}.rs`), { message: text, label: text, notes: [text] }));
  expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});

test("GitHub's annotations are escaped", () => {
  const report = reportOf(placeOf("b", "a b", "50%, a:b.rs"), { message: "1%\n::error::x", notes: ["n"] });
  expect(github(report).split("\n")[0]).toBe(
    "::warning file=50%25%2C a%3Ab.rs,line=1,endLine=1,col=3,endColumn=4,title=nevermiss (unparsed_code)::50%25, a:b.rs:1:3: 1%25%0A::error::x%0Anote: n",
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
