import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/support/span";
import { atCursor } from "../support/analysis";

const TYPES = "enum Shape { Dot, Line(u8), Rect { w: u8 } }\n";
const inMatch = (arms, type = "Shape") => `${TYPES}fn f(s: ${type}) {\n    match s {\n        ${arms}\n    }\n}\n`;

function completions(source) {
  const { analysis, path, offset, text } = atCursor(source);
  const found = analysis.completions(path, offset);
  expect(analysis.text(path)).toBe(text);
  return { labels: found.map(({ label }) => label), apply: (index) => applyEdits(text, [found.at(index)]), found };
}

const [DOT, LINE, RECT, ALL] = ["Shape::Dot", "Shape::Line(_)", "Shape::Rect { .. }", "all missing arms"];

test.each([
  ["$0", "Shape", [DOT, LINE, RECT, ALL]],
  ["Sha$0", "&Shape", [DOT, LINE, RECT, ALL]],
  ["Shape::Dot => {}\n        Shape::$0\n        Shape::Rect { .. } => {}", "Shape", [LINE]],
  ["Shape::Dot => {}\n        $0\n        _ => {}", "Shape", [LINE, RECT, ALL]],
  ["Shape::Dot | $0", "Shape", [LINE, RECT]],
  ["Shape::D$0 => {}\n        Shape::Line(_) => {}", "Shape", [DOT, RECT]],
  ["Some(Shape::Dot) => {}\n        $0", "Option<Shape>", ["None", `Some(${LINE})`, `Some(${RECT})`, ALL]],
  ["Some(Shape::Dot) => {}\n        Some($0)", "Option<Shape>", [LINE, RECT]],
  ["($0)", "(Shape, bool)", [DOT, LINE, RECT]],
  ["Some(($0))", "Option<(bool, Shape)>", ["true", "false"]],
  ["Shape::Line(_$0)", "Shape", ["_"]],
  ["(Shape::Dot, $0", "(Shape, bool)", ["true", "false"]],
])("%j on %s", (arms, type, labels) => {
  expect(completions(inMatch(arms, type)).labels).toEqual(labels);
});

test.each([
  "Shape::Dot => $0",
  "Shape::Dot => { $0 }",
  "Shape::Dot if $0",
  "Shape::Dot $0",
  "// Sha$0",
  "Shape::Dot | Shape::Line(_) | Shape::Rect { .. } => {}\n        $0",
])("nothing is offered at %j", (arms) => {
  expect(completions(inMatch(arms)).labels).toEqual([]);
});

test("nothing is offered outside a match", () => {
  expect(completions(`${TYPES}fn f(s: Shape) { let $0 = s; }`).labels).toEqual([]);
});

test("a case becomes a whole arm, whose snippet names the fields", () => {
  const { apply, found } = completions(inMatch("Shape::Dot => {}\n        Sh$0"));
  expect(apply(-1)).toBe(inMatch(`Shape::Dot => {}\n        ${LINE} => todo!(),\n        ${RECT} => todo!(),`));
  expect(found[1].snippet).toEqual(["Shape::Rect { w }", " => ", { placeholder: "todo!()" }, ","]);
});

test.each([
  ["Shape::Line(_$0)", "Shape", "Shape::Line(_) => todo!(),"],
  ["Some(Ok(Sh$0))", "Option<Result<Shape, u8>>", "Some(Ok(Shape::Dot)) => todo!(),"],
  ["Some(Ok(Sh$0", "Option<Result<Shape, u8>>", "Some(Ok(Shape::Dot)) => todo!(),"],
  ["(true, $0),", "(bool, Shape)", "(true, Shape::Dot) => todo!(),"],
  ["($0)", "(Shape, bool)", "(Shape::Dot)"],
  ["($0, true)", "(Shape, bool)", "(Shape::Dot, true)"],
  ["Some($0) if true", "Option<Shape>", "Some(Shape::Dot) if true"],
  ["Sh$0 | Shape::Line(_)", "Shape", "Shape::Dot | Shape::Line(_)"],
  ["Some($0) => {}", "Option<Shape>", "Some(Shape::Dot) => {}"],
])("at %j on %s, the arm is finished only if the pattern is then whole", (typed, type, result) => {
  expect(completions(inMatch(typed, type)).apply(0)).toBe(inMatch(result, type));
});

test("a bracket opens the list inside a pattern, and not at the start of an arm", () => {
  const count = (arms) => {
    const { analysis, path, offset } = atCursor(inMatch(arms, "Option<bool>"));
    return analysis.completions(path, offset, { onlyInPattern: true }).length;
  };
  expect([count("$0"), count("Some($0)")]).toEqual([0, 2]);
});
