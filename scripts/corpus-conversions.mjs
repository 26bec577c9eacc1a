// Finds the encoders and decoders of crates that are on the disk, lists the variants that do not come back, and then
// spoils each pair to see whether that is noticed. It runs no other check. Prints the table for the docs.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { Command } from "commander";
import { Analysis, applyEdits, diskFileSystem, internals } from "./corpus/analysis.mjs";
import { printCells, printHeadings, share } from "./corpus/command.mjs";

const { bodiesWithin, codeOfLiteral, comesBack, decoderIn, itemsOfFile, literalsOf, mayBeDecoder, originOf, pairsOf } =
  internals;

const command = new Command("npm run corpus:conversions --")
  .argument("<folders...>", "packages, such as those that cargo has unpacked under its home")
  .option("--verbose", "list each pair and each mistake that was missed, on stderr")
  .parse();
const note = (line) => command.opts().verbose && console.error(line);

/** The files that have a function, and the name of one of the crate's enums. */
function filesToRead(folder) {
  const names = readdirSync(folder, { recursive: true, withFileTypes: true });
  const paths = names
    .filter((each) => each.isFile() && each.name.endsWith(".rs"))
    .map((each) => join(each.parentPath, each.name));
  const texts = paths.map((path) => readFileSync(path, "latin1"));
  const enums = new Set(texts.flatMap((text) => [...text.matchAll(/\benum\s+(\w+)/g)].map(([, name]) => name)));
  const isWanted = (text) => text.includes("->") && text.match(/\w+/g).some((word) => enums.has(word));
  return enums.size > 0 ? paths.filter((_, index) => isWanted(texts[index])) : [];
}

function pairsIn(analysis, path, key = undefined) {
  const module = analysis.reasonToSkip(path) ? undefined : analysis.moduleOf(path);
  const defs = (module ? itemsOfFile(module) : []).filter(
    (def) => def.kind === "function" && (key === undefined || def.item.key === key) && mayBeDecoder(def),
  );
  return defs.flatMap((def) => {
    const decoder = bodiesWithin(def)
      .slice(0, 1)
      .map((body) => decoderIn(body, false))[0];
    return decoder ? pairsOf(decoder, false).map((pair) => ({ ...pair, decoder })) : [];
  });
}

function misspelt(literal, { trips }, text) {
  const code = codeOfLiteral(literal);
  const taken = new Set(trips.map((trip) => trip.code));
  if (typeof code === "bigint")
    return [1n, 2n, 16n, 64n, 96n, 127n]
      .map((bits) => code ^ bits)
      .find((each) => !taken.has(each))
      ?.toString();
  return literal.literal.kind === "char" ? "'\\u{1}'" : text.replace(/"(#*)$/, 'x"$1');
}

/** One edit that misspells a code, and one that swaps two variants. Entries are taken from the middle. */
function mistakesFor(pair, text) {
  const origin = originOf(pair.decoder.def.anchor);
  const spanOf = ({ start, end }) => ({ start: origin + start, end: origin + end });
  const textOf = (node) => text.slice(origin + node.start, origin + node.end);
  const entries = pair.trips
    .filter(comesBack)
    .map(({ decoded }) => decoded.entry)
    .filter((entry) => entry?.test && entry.test !== entry.path && entry.path.generated === undefined);
  const ordered = [...entries.slice(entries.length >> 1), ...entries.slice(0, entries.length >> 1)];
  const literal = ordered.map(literalsOf).find((all) => all.length === 1 && all[0].generated === undefined)?.[0];
  // Without a wildcard, a match that has lost a code does not compile.
  const arms = literal?.parent?.kind === "Arm" ? literal.parent.parent.arms : undefined;
  const compiles = !arms || arms.some(({ pattern }) => /^(Wildcard|Ident)Pattern$/.test(pattern.kind));
  const wrong = literal && compiles && misspelt(literal, pair, textOf(literal));
  const [a, b] = ordered.map(({ path }) => path);
  return {
    misspelt: wrong && [{ ...spanOf(literal), text: wrong }],
    swapped:
      b &&
      [
        { ...spanOf(a), text: textOf(b) },
        { ...spanOf(b), text: textOf(a) },
      ].sort((x, y) => x.start - y.start),
  };
}

const total = { crates: 0, pairs: 0, findings: 0, misspelt: [0, 0], swapped: [0, 0] };
const driftsOf = (pairs) =>
  new Set(pairs.flatMap(({ drifts }) => drifts.map(({ variant, code }) => `${variant.name} ${code}`)));
const nameOf = ({ decoder, encoder }) =>
  `${decoder.adt.name}: ${encoder.def?.name ?? "discriminants"} and ${decoder.def.name}`;

function measure(analysis, path, label) {
  const text = analysis.text(path);
  const pairs = pairsIn(analysis, path);
  const lineOf = ({ def }, { start }) => text.slice(0, originOf(def.anchor) + start).split("\n").length;
  const trials = pairs.map((pair) => {
    const { decoder, trips } = pair;
    const title = `${label}:${lineOf(decoder, decoder.def.item.name)} ${nameOf(pair)}, ${trips.length} variants`;
    note(`pair: ${title}`);
    for (const { variant, code, decoded, entry } of pair.drifts) {
      const result = decoded.variant?.name ?? decoded.kind;
      console.error(
        `finding: ${label}:${lineOf(decoder, entry.test)} ${nameOf(pair)}: ${variant.name} -> ${code} -> ${result}`,
      );
    }
    const before = driftsOf(pairs.filter((each) => each.decoder === decoder));
    return { title, key: decoder.def.item.key, before, mistakes: mistakesFor(pair, text) };
  });
  total.pairs += pairs.length;
  for (const decoder of new Set(pairs.map((pair) => pair.decoder)))
    total.findings += driftsOf(pairs.filter((pair) => pair.decoder === decoder)).size;
  for (const { title, key, before, mistakes } of trials) {
    for (const [kind, edits] of Object.entries(mistakes).filter(([, edits]) => edits)) {
      analysis.open(path, applyEdits(text, edits));
      const isFound = [...driftsOf(pairsIn(analysis, path, key))].some((drift) => !before.has(drift));
      total[kind][0] += Number(isFound);
      total[kind][1]++;
      if (!isFound) note(`missed, ${kind}: ${title}`);
    }
  }
  analysis.close(path);
}

for (const folder of command.args.map((written) => resolve(written))) {
  const analysis = new Analysis(diskFileSystem, { allFeatures: true });
  for (const path of filesToRead(folder)) {
    measure(analysis, path, join(basename(folder), relative(folder, path)));
    analysis.release(path);
  }
  total.crates++;
}
printHeadings(["crates", "pairs", "findings", "misspelt", "found", "swapped", "found"]);
printCells([
  total.crates,
  total.pairs,
  total.findings,
  ...[total.misspelt, total.swapped].flatMap(([found, all]) => [all, share(found, all)]),
]);
