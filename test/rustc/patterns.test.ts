// Random matches, judged by rustc and by us. DIFFERENTIAL_MATCHES sets how many, and DIFFERENTIAL_SEED where to start.
import { expect, test } from "vitest";
import { reportsBothWays } from "../support/analysis";
import { compare, describe } from "../support/annotations";
import { randomMatches } from "../support/random-matches";
import { rustcVerdict } from "./rustc";

const PER_FILE = 250;
const FILES = Math.ceil(Number(process.env.DIFFERENTIAL_MATCHES ?? 1750) / PER_FILE);
const FIRST_SEED = Number(process.env.DIFFERENTIAL_SEED ?? 0);

function positionsIn(source) {
  const starts = [0, ...[...source.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return (offset) => {
    const line = starts.findLastIndex((start) => start <= offset);
    return { line: line + 1, column: [...source.slice(starts[line], offset)].length + 1 };
  };
}

/** rustc repeats a lint on a range for each set of other ranges that it meets, where we point at them all at once. */
const onceEach = (findings) => [
  ...new Map(findings.map((found) => [`${found.line}:${found.column} ${found.code}`, found])).values(),
];

/** The function around a line, to show with a disagreement. */
function functionAt(lines, line) {
  const start = lines.findLastIndex((text, index) => index < line && text.startsWith("pub unsafe fn"));
  return lines.slice(start, lines.indexOf("}", start) + 1).join("\n");
}

test.each(Array.from({ length: FILES }, (_, index) => FIRST_SEED + index))(
  "rustc agrees on the matches of seed %i",
  (seed) => {
    const source = randomMatches(seed, PER_FILE, { otherSites: true });
    const lines = source.split("\n");
    const theirs = rustcVerdict(source);
    expect(theirs.otherErrors.map((error) => `${error}\n${lines[Number.parseInt(error, 10) - 1]}`)).toEqual([]);
    expect(theirs.findings.length).toBeGreaterThan(PER_FILE / 2);

    const [{ diagnostics, undecided, failures }] = reportsBothWays(source);
    const positionOf = positionsIn(source);
    const ours = diagnostics.map((found) => ({ ...found, ...positionOf(found.start) }));
    const { absent, extra } = compare(onceEach(theirs.findings), onceEach(ours));
    // Where rustc names fewer than three witnesses, it has no more, and neither may we.
    const tooMany = theirs.findings.filter(
      ({ line, column, code, missing }) =>
        [1, 2].includes(missing.length) &&
        ours.some(
          (our) =>
            our.line === line && our.column === column && our.code === code && our.missing.length > missing.length,
        ),
    );
    const show = (what) => (found) =>
      `${found.line}:${found.column} ${what}: ${describe(found)}\n${functionAt(lines, found.line)}`;
    expect(
      [
        ...failures,
        ...absent.map(show("only rustc")),
        ...extra.map(show("only we")),
        ...tooMany.map(show("we have more witnesses than")),
        ...undecided.map(({ start, reason }) => show("undecided")({ ...positionOf(start), code: reason })),
      ].join("\n\n"),
    ).toBe("");
  },
);
