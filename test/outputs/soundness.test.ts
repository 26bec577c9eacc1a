// Random mappings of bytes, each run on all 256 inputs: what we say of them, and what our silence says, is true.
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyse } from "../support/analysis";

const byte = fc.oneof(fc.constantFrom(0, 1, 127, 128, 254, 255), fc.integer({ min: 0, max: 255 }));

/** Each has its text and its meaning; undefined is `None`. */
const output = byte.chain((k) =>
  fc.constantFrom(
    { text: "Some(x)", run: (x) => x },
    { text: "Some(n)", run: (x) => x },
    { text: "Some(255 - x)", run: (x) => 255 - x },
    { text: `Some(${k})`, run: () => k },
    { text: `Some(x ^ ${k})`, run: (x) => x ^ k },
    { text: `Some(x | ${k})`, run: (x) => x | k },
    { text: `Some(x.wrapping_add(${k}))`, run: (x) => (x + k) % 256 },
    { text: "{ let half = x / 2; Some(half) }", run: (x) => x >> 1 },
    { text: `if x > ${k} { Some(x) } else { None }`, run: (x) => (x > k ? x : undefined) },
    { text: "None", run: () => undefined },
  ),
);

/** The ranges may overlap and have guards, but each arm serves some input, since outputs count whether reached or not. */
const mapping = fc
  .tuple(
    fc.array(fc.record({ a: byte, b: byte, isGuarded: fc.constantFrom(false, false, true), output }), { maxLength: 3 }),
    output,
  )
  .map(([arms, last]) => [
    ...arms.map(({ a, b, isGuarded, output }) => ({
      text: `x @ ${Math.min(a, b)}..=${Math.max(a, b)}${isGuarded ? " if x % 2 == 0" : ""} => ${output.text}`,
      takes: (x) => Math.min(a, b) <= x && x <= Math.max(a, b) && (!isGuarded || x % 2 === 0),
      run: output.run,
    })),
    { text: `x => ${last.text}`, takes: () => true, run: last.run },
  ])
  .filter((arms) => arms.every((arm) => INPUTS.some((x) => arms.find(({ takes }) => takes(x)) === arm)));

const INPUTS = Array.from({ length: 256 }, (_, x) => x);

function valuesIn(spelled) {
  const [low, high = low] = spelled
    .replaceAll("u8::MAX", "255")
    .split("..=")
    .map((end) => Number.parseInt(end, 10));
  return INPUTS.slice(low, high + 1);
}

test("findings and silence are both true of every input", () => {
  const verdicts = new Set();
  const functions = fc.sample(mapping, { seed: 6, numRuns: Number(process.env.OUTPUT_MAPPINGS ?? 80) });
  for (const keyword of ["surjective_match", "injective_match"]) {
    const lines = functions.map(
      (arms, index) =>
        `fn f${index}(n: u8) -> Option<u8> { ${keyword} n { ${arms.map(({ text }) => text).join(", ")} } }\n`,
    );
    const { analysis, path } = analyse(lines.join(""));
    const { diagnostics, failures } = analysis.check(path);
    expect(failures).toEqual([]);
    let start = 0;
    for (const [index, arms] of functions.entries()) {
      const line = lines[index];
      const found = diagnostics.find(
        (each) => /output/.test(each.code) && start <= each.start && each.start < start + line.length,
      );
      start += line.length;
      const results = INPUTS.flatMap((x) => arms.find(({ takes }) => takes(x)).run(x) ?? []);
      const distinct = new Set(results);
      const holds = keyword === "surjective_match" ? distinct.size === 256 : distinct.size === results.length;
      if (found?.code !== "unprovable_output") expect(found === undefined, line).toBe(holds);
      expect(found?.missing?.flatMap(valuesIn).filter((value) => distinct.has(value)) ?? [], line).toEqual([]);
      verdicts.add(`${keyword} ${found?.code}`);
    }
  }
  // Each keyword was proved, refuted and left open.
  expect(verdicts.size).toBe(6);
});
