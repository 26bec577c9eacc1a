import { expect, test, vi } from "vitest";
import { FileChecker } from "../../server/src/ide/file-checker";
import { analyse } from "../support/analysis";

const SOURCE = "fn f(a: u8) { match a { 0 => {} } }\nfn g(b: bool) { match b { true => {} } }\n";

function actionsOn(analysis, path, scrutinee) {
  const start = analysis.text(path).indexOf(`${scrutinee} {`);
  return analysis.actions(path, { start, end: start });
}

test("an item is checked once as it stands, however many fixes are tried on it", () => {
  const { analysis, path } = analyse(SOURCE);
  const checks = vi.spyOn(FileChecker.prototype, "checkAround");
  const { length } = actionsOn(analysis, path, "a");
  expect(length).toBeGreaterThan(1);
  expect(checks).toHaveBeenCalledTimes(length + 1);
  checks.mockRestore();
});

test("trials on another item, or after an edit, are those of a fresh analysis", () => {
  const source = SOURCE.replace("true => {} }", "true => {} } match 0u8 { 1 => {} }");
  const afresh = (text, scrutinee) => {
    const { analysis, path } = analyse(text);
    return actionsOn(analysis, path, scrutinee);
  };
  const { analysis, path } = analyse(source);
  analysis.open(path, source);
  actionsOn(analysis, path, "a");
  expect(actionsOn(analysis, path, "b")).toEqual(afresh(source, "b"));
  const comment = `// ${"moved ".repeat(20)}\n`;
  analysis.edit(path, { start: 0, end: 0, text: comment });
  expect(actionsOn(analysis, path, "b")).toEqual(afresh(comment + source, "b"));
});
