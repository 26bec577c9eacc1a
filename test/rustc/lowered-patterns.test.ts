// Random patterns, lowered, beside rustc's own unstable implementation. `FUNCTIONS` and `SEED` choose others.
import { expect, test } from "vitest";
import { diagnosticsOf, linesPrintedBy, STABLE, UNSTABLE, writtenSpan } from "../../scripts/toolchain.mjs";
import { programOf, randomFunctions } from "../stable/random-patterns";
import { lowered } from "../stable/support";
import { Dice } from "../support/dice";

const COUNT = Number(process.env.FUNCTIONS ?? 150);
const SEED = Number(process.env.SEED ?? 1);
const BATCH = 250;

const without = (functions: string[], lines: number[]) => {
  const all = programOf(functions).split("\n");
  return functions.filter((text) => !lines.some((line) => all[line - 1] === text));
};

/** One kind of error hides the next, so it takes a few rounds. */
function acceptedByRustc(functions: string[], edition: number) {
  const diagnostics = diagnosticsOf(programOf(functions), { edition, env: UNSTABLE });
  const errors = diagnostics.filter(({ level }) => level === "error");
  const rest = without(
    functions,
    errors.map((error) => writtenSpan(error).line_start),
  );
  if (errors.length > 0 && rest.length === functions.length) throw new Error(errors[0].rendered);
  return errors.length === 0 ? functions : acceptedByRustc(rest, edition);
}

const outputsOf = (program: string, edition: number, env) =>
  linesPrintedBy(program, { edition, env }).join("\n").split("== ").slice(1);

const batches = [2021, 2024].flatMap((edition) =>
  Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, index) => [edition, SEED * 10_000 + edition * 100 + index]),
);

test.each(batches)("in edition %i, the functions of seed %i print the same, or are refused", (edition, seed) => {
  const all = randomFunctions(new Dice(seed), Math.min(COUNT, BATCH));
  const valid = acceptedByRustc(all, edition);
  const { refusals } = lowered(programOf(valid), edition);
  const functions = without(
    valid,
    refusals.map(({ line }) => line),
  );
  if (COUNT > BATCH) console.log(`${all.length} functions, ${valid.length} valid, ${functions.length} lowered`);
  expect(functions.length).toBeGreaterThan(all.length * 0.6);

  const program = programOf(functions);
  const { text } = lowered(program, edition);
  const errors = diagnosticsOf(text, { edition, env: STABLE }).filter(({ level }) => level === "error");
  const lineOf = (error) => program.split("\n")[writtenSpan(error).line_start - 1];
  expect(errors.slice(0, 6).map((error) => `${error.message} in ${lineOf(error)}`)).toEqual([]);

  const [theirs, ours] = [outputsOf(program, edition, UNSTABLE), outputsOf(text, edition, STABLE)];
  expect(theirs).toHaveLength(functions.length);
  const differences = functions.flatMap((code, index) =>
    ours[index] === theirs[index] ? [] : { code, ours: ours[index], theirs: theirs[index] },
  );
  expect(differences.slice(0, 3)).toEqual([]);
});
