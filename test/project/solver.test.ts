import { expect, test } from "vitest";
import { allOf, anyOf, type Condition, holdsIn, implies, not, option } from "../../server/src/project/conditions";
import { solve } from "../../server/src/project/solver";
import { Dice } from "../support/dice";

const names = (count: number) => Array.from({ length: count }, (_, index) => `f${index}`);
const upTo = (count: number) => [...Array(count).keys()];

function randomFormula(dice: Dice, options: string[], depth: number): Condition {
  if (depth === 0) return dice.chance(50) ? option(dice.pick(options)) : not(option(dice.pick(options)));
  const operands = upTo(dice.pick([2, 3, 4])).map(() =>
    randomFormula(dice, options, dice.pick([0, depth - 1, depth - 1])),
  );
  return dice.pick([allOf(operands), allOf(operands), anyOf(operands), not(anyOf(operands))]);
}

test("the model is the cheapest of all, and there is one whenever trying them all finds one", () => {
  const dice = new Dice(15);
  const options = names(7);
  const worlds = upTo(128).map((bits) => new Set(options.filter((_, index) => (bits >> index) & 1)));
  let impossible = 0;
  for (let round = 0; round < 300; round++) {
    const clauses = upTo(dice.pick([0, 10, 25])).map(() => anyOf(upTo(3).map(() => randomFormula(dice, options, 0))));
    const formula = allOf([randomFormula(dice, options, 2), ...clauses]);
    const preferred = dice.pick(worlds);
    const preference = { isOn: (name) => preferred.has(name), costOf: (name) => 1 + (options.indexOf(name) % 3) };
    const costs = worlds
      .filter((world) => holdsIn(world, formula))
      .map((world) => options.filter((name) => world.has(name) !== preferred.has(name)).map(preference.costOf))
      .map((each) => each.reduce((a, b) => a + b, 0));
    const solution = solve(formula, preference);
    if (costs.length === 0) impossible++;
    expect(solution).toMatchObject(costs.length ? { kind: "model", cost: Math.min(...costs) } : { kind: "impossible" });
    if (solution.kind === "model") expect(holdsIn(solution.world, formula)).toBe(true);
  }
  expect(impossible).toBeGreaterThan(30);
  expect(impossible).toBeLessThan(270);
});

test("a chain of 500 implications is followed", () => {
  const chain = allOf(upTo(500).map((index) => anyOf([not(option(`f${index}`)), option(`f${index + 1}`)])));
  expect(implies(allOf([chain, option("f0")]), option("f500"))).toBe(true);
  expect(implies(allOf([chain, option("f500")]), option("f0"))).toBe(false);
});

test("past the limit on work, the answer is neither yes nor no", () => {
  const sits = (pigeon: number, hole: number) => option(`${pigeon} in ${hole}`);
  const formula = allOf([
    ...upTo(7).map((pigeon) => anyOf(upTo(6).map((hole) => sits(pigeon, hole)))),
    ...upTo(6).flatMap((hole) =>
      upTo(7).flatMap((a) => upTo(a).map((b) => not(allOf([sits(a, hole), sits(b, hole)])))),
    ),
  ]);
  expect(solve(formula, undefined, 1_000).kind).toBe("limit");
  expect(solve(formula).kind).toBe("impossible");
});
