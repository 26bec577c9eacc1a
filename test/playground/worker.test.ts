/** The playground's worker, in a realm that has none of Node's globals. A page of it is tried in test/install. */
import { runInNewContext } from "node:vm";
import { MessageChannel } from "node:worker_threads";
import { wrap } from "comlink";
import { afterAll, expect, test } from "vitest";
import { examples, workerBundle } from "../../scripts/playground/bundles.mjs";
import { applyEdits } from "../../server/src/support/span";
import { analyse, lineAt } from "../support/analysis";
import { fixtureTexts } from "../syntax/support";

const { port1, port2 } = new MessageChannel();
const { outputFiles } = await workerBundle();
runInNewContext(outputFiles[0].text, {
  TextDecoder,
  TextEncoder,
  URL,
  performance,
  structuredClone,
  addEventListener: port1.addEventListener.bind(port1),
  postMessage: port1.postMessage.bind(port1),
});
const worker = wrap(port2);
afterAll(() => port2.close());

const crateOf = (title: string) => examples().find((example) => example.title === title).crate;

const FINDINGS = {
  "Every configuration": ["9 broken_configuration", "21 broken_configuration"],
  "What a match produces": ["13 exhaustive_output_missing", "29 duplicate_output"],
  "Value ranges": ["8 impossible_pattern", "27 narrowing_conversion"],
  "Exact floats": ["6 lossy_float_literal", "9 excessive_precision", "16 inexact_float_literal"],
  "Never patterns": ["16 never_pattern_inhabited", "22 E0004"],
};

test.each(examples())("the example $title shows what it is there for", async ({ title, crate }) => {
  const { findings, undecided, problems } = await worker.check(crate);
  expect(findings.map(({ code, start }) => `${lineAt(crate["src/lib.rs"], start)} ${code}`)).toEqual(FINDINGS[title]);
  // A match with a pattern that is an error is not judged further.
  expect([...undecided.filter(({ reason }) => !reason.endsWith("is an error")), ...problems]).toEqual([]);
});

test("fixtures get the findings that they get under Node", async () => {
  const { "Cargo.toml": manifest } = crateOf("Exact floats");
  const brief = ({ code, start, message }) => ({ code, start, message });
  // A browser claims to be Linux, so what asks about the machine is left out.
  const sample = fixtureTexts().filter((text, index) => index % 8 === 0 && !text.includes("cfg"));
  expect(sample.length).toBeGreaterThan(5);
  for (const text of sample) {
    const crate = { "src/lib.rs": text, "Cargo.toml": manifest };
    const { analysis, path } = analyse(crate);
    const { findings, problems } = await worker.check(crate);
    expect([findings.map(brief), problems]).toEqual([analysis.check(path).diagnostics.map(brief), []]);
  }
});

test("a fix mends its finding, and a hover answers", async () => {
  const source = "pub fn f(o: Option<f32>) -> f32 {\n    match o {\n        None => 0.1,\n    }\n}\n";
  const crate = { ...crateOf("Exact floats"), "src/lib.rs": source };
  const [{ fixes }] = (await worker.check(crate)).findings;
  const mended = applyEdits(source, fixes[0].edits["src/lib.rs"]);
  expect(mended).toContain("Some(_) => todo!()");
  expect((await worker.check({ ...crate, "src/lib.rs": mended })).findings).toEqual([]);
  expect(JSON.stringify(await worker.hover(crate, source.indexOf("0.1")))).toContain("0.100000001490116119384765625");
});

test("a broken manifest is told of", async () => {
  const { problems } = await worker.check({ "src/lib.rs": "", "Cargo.toml": "[package" });
  expect(problems).toEqual([expect.stringMatching(/^Cargo\.toml: /)]);
});
