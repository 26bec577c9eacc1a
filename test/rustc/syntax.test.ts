/** Whatever stable rustc parses, we parse. */
import { expect, test } from "vitest";
import { parseClean } from "../../server/src/syntax/native/flat-tree";
import { parsedByRustc } from "./syntax/judge";
import { randomProgram } from "./syntax/programs";

const COUNT = Number(process.env.SYNTAX_PROGRAMS ?? 20_000);
const EDITIONS = [2015, 2021, 2024];

/** The seeds, among the first 20,000, that meet a gap which grammar/README.md lists. */
const KNOWN_GAPS = [1671, 7231, 11280, 11674];

const programs = Array.from({ length: COUNT }, (_, seed) => randomProgram(seed));

test("most of the random programs are Rust", () => {
  expect(parsedByRustc(programs.slice(0, 500), 2021).length).toBeGreaterThan(300);
});

test("rustc refuses, in every edition, each program that we refuse", () => {
  const refused = programs.filter((text) => !parseClean(text, "outline"));
  const faults = new Set(EDITIONS.flatMap((edition) => parsedByRustc(refused, edition)));
  expect([...faults].sort()).toEqual(KNOWN_GAPS.map(randomProgram).sort());
});
