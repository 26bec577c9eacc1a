import { expect } from "vitest";
import { bodiesAround } from "../../server/src/ide/cursor";
import { describeType } from "../../server/src/types";
import { analyse, lineAt } from "./analysis";

/** A line that ends in `//: TYPE` states the type of the first variable that it binds. */
export function checkTypes(files) {
  const { analysis, path } = analyse(files);
  const text = analysis.text(path);
  const stated = text.split("\n").flatMap((line, index) => {
    const [code, type] = line.split("//: ");
    return type ? [{ line: index + 1, code: code.trim(), type }] : [];
  });
  const bindings = bodiesAround(analysis.moduleOf(path), [{ start: 0, end: text.length }]).flatMap(({ body, source }) =>
    body
      .nodesOf("IdentPattern")
      .filter((node) => node.generated === undefined && body.resolutionOf(node).kind === "binding")
      .map((node) => ({
        line: lineAt(text, source.origin + node.start),
        type: describeType(body.typeOfBinding(node)),
      })),
  );
  expect(stated.length).toBeGreaterThan(0);
  expect(stated.map(({ line, code }) => `${code}: ${bindings.find((found) => found.line === line)?.type}`)).toEqual(
    stated.map(({ code, type }) => `${code}: ${type}`),
  );
}
