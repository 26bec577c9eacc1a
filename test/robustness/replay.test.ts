import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fetchCrate, PINNED } from "../../scripts/corpus/fetch.mjs";
import { Analysis } from "../../server/src/ide/analysis";
import { diskFileSystem } from "../../server/src/project/file-system";
import { analyse } from "../support/analysis";
import { Dice } from "../support/dice";
import { fixtureTexts } from "../syntax/support";
import { cutOff, newTally, typeFunction } from "./replay";

/** `npm run test:replay` sets this. */
const functionsPerCrate = Number(process.env.REPLAY_FUNCTIONS ?? 0);
const seed = Number(process.env.REPLAY_SEED ?? 1);

/** The native trees are freed by finalizers, which run between turns of the event loop. */
const nextTurn = () => new Promise(setImmediate);

test("typing into our fixtures, or cutting them off, changes no finding elsewhere", async () => {
  const dice = new Dice(seed);
  const tally = newTally();
  const texts = fixtureTexts();
  while (tally.functions < 8) {
    const { analysis, path } = analyse(dice.pick(texts));
    typeFunction(analysis, path, dice, tally);
    cutOff(analysis, path, dice, tally);
    await nextTurn();
  }
  expect(tally.complaints).toEqual([]);
});

test.runIf(functionsPerCrate > 0).each(Object.keys(PINNED))("the same in %s", { timeout: 0 }, async (name) => {
  const folder = join(await fetchCrate(name, PINNED[name], join(__dirname, "../../.cache/corpus")), "src");
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".rs"))
    .sort()
    .map((file) => join(folder, file));
  const analysis = new Analysis(diskFileSystem);
  const dice = new Dice(seed);
  const tally = newTally();
  while (tally.functions < functionsPerCrate) {
    const path = dice.pick(paths);
    typeFunction(analysis, path, dice, tally);
    cutOff(analysis, path, dice, tally);
    await nextTurn();
  }
  console.log(`${name}: ${tally.functions} functions in ${tally.keystrokes} keystrokes, and ${tally.cuts} cuts`);
  expect(tally.complaints).toEqual([]);
});
