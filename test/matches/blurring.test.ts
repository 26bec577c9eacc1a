// Takes knowledge away from random matches, and checks that what is still reported was true all along.
import { expect, test } from "vitest";
import { contains } from "../../server/src/support/span";
import { analyse, lineAt } from "../support/analysis";
import { randomMatches } from "../support/random-matches";

/** A name that does not resolve, as long as the text that it hides, so that no offset moves. */
const hidden = (text) => (text.length < 4 ? text : "x::".padEnd(text.length, "X"));
const inTypes =
  (words, hide = hidden) =>
  (source) =>
    source.replace(/^(pub unsafe fn|#\[derive.* pub \w+ T\d).*$/gm, (line) => line.replace(words, hide));

const BLURS = {
  "the scrutinee's type": (source) => source.replace(/(?<=^pub unsafe fn \w+\(x: ).*(?=\) \{$)/gm, hidden),
  "the types of its parts": inTypes(/\b(bool|Void|[iu](128|size)|char|std::convert::Infallible|Ordering)\b/g),
  "the lengths of arrays": inTypes(/(?<=; )\d+(?=\])/g, (digits) => "N".repeat(digits.length)),
  "the values of constants": (source) =>
    source.replace(/(?<=const C\d+: [^=]* = )(\[.*\]|[^;])*(?=;( \})?$)/gm, hidden),
};

function check(source) {
  const { analysis, path } = analyse(source);
  const { diagnostics, undecided, presumed, failures, matches } = analysis.check(path);
  expect(failures).toEqual([]);
  // What is hidden may well be empty, so a presumption that it is not promises nothing here.
  return {
    diagnostics: diagnostics.filter(({ code }) => code !== "probable_error"),
    undecided: [...undecided, ...presumed.map((start) => ({ start, end: start }))],
    matches,
  };
}

const SEEDS = Array.from({ length: Number(process.env.BLURRING_FILES ?? 4) }, (_, seed) => seed);
const files = SEEDS.map((seed) => randomMatches(seed, 50)).map((source) => ({ source, known: check(source) }));

test.each(Object.keys(BLURS))("hiding %s adds no finding, and loses none in a match that counts as checked", (name) => {
  let undecided = 0;
  const complaints = files.flatMap(({ source, known }) => {
    const blurred = check(BLURS[name](source));
    undecided += blurred.undecided.length;
    const functionAt = ({ start }) => ({
      start: source.lastIndexOf("pub unsafe fn", start),
      end: source.indexOf("\n}", start),
    });
    const isAmong = (findings) => (found) =>
      findings.some((other) => other.code === found.code && contains(other.faded ?? other, found));
    const isVerdict = ({ code }) => code === "E0004" || code === "unreachable_patterns";
    // Arms are taken as a sign that a scrutinee of unknown type is not an empty enum.
    const isExcused = (found) =>
      blurred.undecided.some((match) => contains(functionAt(found), match)) ||
      found.label?.includes("matches no values");
    // rustc raises no lint on a whole `deref!` pattern, which hides any on its parts.
    const isInDeref = (found) => source.slice(source.lastIndexOf("\n", found.start), found.start).includes("deref!");
    const added = blurred.diagnostics.filter((found) => !isInDeref(found) && !isAmong(known.diagnostics)(found));
    const lost = known.diagnostics.filter(
      (found) => isVerdict(found) && !isExcused(found) && !isAmong(blurred.diagnostics)(found),
    );
    const show = (what) => (found) =>
      `${lineAt(source, found.start)}:0 ${what}: ${found.code} at ${source.slice(found.start, found.end)}\n${source.slice(functionAt(found).start, functionAt(found).end)}`;
    return [...added.map(show("added")), ...lost.map(show("lost"))];
  });
  expect(complaints.join("\n\n")).toBe("");
  expect(undecided).toBeGreaterThan(0);
});
