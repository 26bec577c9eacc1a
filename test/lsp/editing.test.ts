import fc from "fast-check";
import { expect, test } from "vitest";
import { MANIFEST } from "../support/command";
import { Client, MODERN, range } from "../support/lsp-client";
import { COMPLETE, LIB, LIGHT, MISSING, UNREACHABLE } from "./sources";

const SOURCE = `enum Light { Red, Green }
fn dim(light: Light) -> f32 {
    /* é🦀 */ match light {
        /* é🦀 */ Light::Red => 0.1,
    }
}
`;

test.each([
  ["utf-16", 0],
  ["utf-8", 3],
  ["utf-32", -1],
])("squiggle, quick fix and hover after an emoji, in %s", async (encoding, shift) => {
  const client = await Client.start({
    capabilities: { ...MODERN, general: { positionEncodings: ["utf-7", encoding] } },
  });
  expect(client.capabilities.positionEncoding).toBe(encoding);
  client.open("main.rs", SOURCE);
  const [squiggle, ...others] = await client.diagnostics("main.rs");
  expect(others).toEqual([]);
  expect(squiggle).toMatchObject({
    code: "E0004",
    severity: 1,
    source: "nevermiss",
    range: range(2, 20 + shift, 2, 25 + shift),
  });

  const hover = await client.about("hover", "main.rs", { position: { line: 3, character: 33 + shift } });
  expect(hover.range).toEqual(range(3, 32 + shift, 3, 35 + shift));
  expect(hover.contents.value).toMatch(/f32[\s\S]*0\.100000001490116119384765625/);

  const [fix] = await client.about("codeAction", "main.rs", {
    range: squiggle.range,
    context: { diagnostics: [squiggle] },
  });
  expect(fix).toMatchObject({
    title: expect.stringMatching(/^Add missing arms/),
    kind: "quickfix",
    isPreferred: true,
    diagnostics: [squiggle],
  });
  const edits = fix.edit.changes[client.uri("main.rs")];
  expect(edits.map(({ newText }) => newText).join("")).toContain("        Light::Green => todo!(),");
  client.applyEdits("main.rs", edits);
  expect(await client.diagnostics("main.rs")).toEqual([]);

  client.change("main.rs", { range: range(3, 25 + shift, 3, 28 + shift), text: "Green" });
  expect(await client.codes("main.rs")).toEqual(["E0004", "unreachable_patterns"]);
});

test("an unsaved variant raises a squiggle in another file, and closing takes it back", async () => {
  const client = await Client.start({ files: { "Cargo.toml": MANIFEST, "src/lib.rs": LIB, "src/light.rs": LIGHT } });
  client.open("src/lib.rs", LIB);
  client.open("src/light.rs", LIGHT);
  expect(await client.codes("src/lib.rs")).toEqual([]);
  await client.diagnostics("src/light.rs");

  const before = client.received.length;
  client.change("src/light.rs", { range: range(0, 17), text: "Amber, " });
  expect((await client.diagnostics("src/lib.rs"))[0].message).toContain("`Light::Amber`");
  expect(client.received.slice(before).map(({ params }) => params.uri)).toEqual([
    client.uri("src/light.rs"),
    client.uri("src/lib.rs"),
  ]);

  client.close("src/light.rs");
  expect(await client.codes("src/lib.rs")).toEqual([]);
});

test("a file that an edit does not affect is not published again, and a closed one is cleared", async () => {
  const client = await Client.start();
  for (const name of ["a.rs", "b.rs"]) client.open(name, MISSING);
  for (const name of ["a.rs", "b.rs"]) await client.diagnostics(name);
  client.change("a.rs", { text: COMPLETE });
  expect(await client.codes("a.rs")).toEqual([]);
  await client.about("hover", "a.rs", { position: { line: 0, character: 0 } });
  client.close("b.rs");
  await client.diagnostics("b.rs");
  const published = client.received.filter(({ params }) => params?.uri === client.uri("b.rs"));
  expect(published.map(({ params }) => params.diagnostics.length)).toEqual([1, 0]);
});

test("after a flood of random edits, the diagnostics are those of the last text", async () => {
  const client = await Client.start();
  const pieces = fc.constantFrom("", "\n", "\r\n", "\r", " ", "}", "é", MISSING, UNREACHABLE);
  const edits = fc.sample(fc.tuple(fc.nat(40), fc.nat(50), fc.nat(3), pieces), { seed: 7, numRuns: 300 });
  let text = UNREACHABLE;
  client.open("a.rs", text);
  for (const [line, character, length, piece] of edits) {
    const lines = text.split(/(?<=\n|\r(?!\n))/);
    const offset = (column) =>
      lines.slice(0, line).join("").length + Math.min(column, (lines[line] ?? "").replace(/[\r\n]+$/, "").length);
    text = text.slice(0, offset(character)) + piece + text.slice(offset(character + length));
    client.change("a.rs", { range: range(line, character, line, character + length), text: piece });
  }
  const flooded = await client.diagnostics("a.rs");
  expect(client.received.length).toBeLessThan(edits.length / 2);
  const fresh = await Client.start({ root: client.root });
  fresh.open("a.rs", text);
  expect(flooded).not.toEqual([]);
  expect(flooded).toEqual(await fresh.diagnostics("a.rs"));
});

test("a byte-order mark and CRLF leave positions right", async () => {
  const client = await Client.start();
  client.open("a.rs", `\ufeff${MISSING}${UNREACHABLE.replace("fn f", "fn g")}`.replaceAll("\n", "\r\n"));
  expect((await client.diagnostics("a.rs")).map((found) => found.range)).toEqual([
    range(0, 23, 0, 24),
    range(4, 8, 4, 12),
  ]);
});

test("a long chain does not overflow the stack", async () => {
  const client = await Client.start();
  client.open("a.rs", `fn f(n: u32) -> u32 { match n${" | n".repeat(20_000)} { 0 => 0 } }`);
  expect(await client.codes("a.rs")).toEqual(["E0004"]);
});

test("source.fixAll comes only when it is asked for, and holds only the safe fixes", async () => {
  const client = await Client.start();
  client.open("a.rs", `${MISSING}const X: f32 = 1.618033988;\nconst Y: f32 = 0.123456789;`);
  const actions = (only) =>
    client.about("codeAction", "a.rs", { range: range(0, 22), context: { diagnostics: [], only } });
  expect(new Set((await actions(undefined)).map(({ kind }) => kind))).toEqual(new Set(["quickfix"]));
  const [fixAll, ...others] = await actions(["source.fixAll"]);
  expect(others).toEqual([]);
  client.applyEdits("a.rs", fixAll.edit.changes[client.uri("a.rs")]);
  expect(await client.codes("a.rs")).toEqual(["E0004"]);
});

test("a large file shows its first error early, and then all of them", async () => {
  const broken = (name) => `fn ${name}(flag: bool) { match flag {} }\n`;
  const text = `${broken("first")}${"// Padding.\n".repeat(10_000)}${broken("last")}`;
  const client = await Client.start();
  client.open("main.rs", text);
  expect(await client.codes("main.rs")).toEqual(["E0004"]);
  expect(await client.codes("main.rs")).toEqual(["E0004", "E0004"]);
});

test("in a large file, a match that lacks a variant does not wait for the items above it", async () => {
  const lacking = "enum E { A, B }\nfn last(e: E) { match e { E::A => {} } }\n";
  const client = await Client.start();
  client.open("main.rs", `fn first() { let 0 = 1; }\n${"// Padding.\n".repeat(2000)}${lacking}`);
  expect(await client.codes("main.rs")).toEqual(["E0004"]);
  expect(await client.codes("main.rs")).toEqual(["E0005", "E0004"]);
});
