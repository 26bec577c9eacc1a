import { chmodSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test, vi } from "vitest";
import { folderWith, MANIFEST } from "../support/command";
import { Client, MODERN, range } from "../support/lsp-client";
import { commitAll, repositoryWith } from "../support/repository";

const SHAPE = "pub enum Shape {\n    Dot,\n    Line(u8),\n}\n";
const FILES = {
  "Cargo.toml": MANIFEST,
  "src/lib.rs": "pub mod area;\npub mod draw;\npub mod shape;\n",
  "src/shape.rs": SHAPE,
  "src/area.rs": `use crate::shape::Shape;
pub fn area(shape: Shape) -> u8 {
    match shape {
        Shape::Dot => 0,
        Shape::Line(_) => 256,
    }
}
`,
  "src/draw.rs": `use crate::shape::Shape as S;
pub fn draw(shape: Option<S>) -> bool {
    match shape {
        Some(S::Dot) => matches!(shape, Some(S::Line(_))),
        _ => false,
    }
}
`,
};
const ARC = { position: { line: 3, character: 5 } };

/** With `Arc` typed into the enum, and not saved. */
async function withArc({ root = repositoryWith(FILES), ...options } = {}) {
  const client = await Client.start({ root, ...options });
  client.open("src/shape.rs", SHAPE);
  client.change("src/shape.rs", { range: range(3, 0), text: "    Arc(f32),\n" });
  return client;
}

async function lenses(client: Client) {
  const found = await client.about("codeLens", "src/shape.rs");
  return (await Promise.all(found.map((lens) => client.request("codeLens/resolve", lens)))).map(
    ({ command }) => command,
  );
}

const titles = async (client: Client) => (await lenses(client)).map(({ title }) => title);
const placeOf = ({ uri, range }) => `${uri.split("/").at(-1)}:${range.start.line + 1}`;
const nextFindings = async (client: Client, name: string) =>
  (await client.diagnostics(name)).map(({ code, severity }) => [code, severity]);

test("lenses count the matches on an enum, and those that lack or swallow a new variant", async () => {
  const client = await withArc();
  expect((await lenses(client)).map(({ title, arguments: [, , places] }) => [title, ...places.map(placeOf)])).toEqual([
    ["2 matches, 1 with a wildcard", "area.rs:3", "draw.rs:3"],
    ["1 missing, 1 swallowed", "area.rs:3", "draw.rs:5"],
  ]);
  client.open("src/draw.rs", FILES["src/draw.rs"].replace("_ => false", "Some(S::Line(_)) | None => false"));
  expect(await titles(client)).toEqual(["2 matches, 0 with a wildcard", "2 missing, 0 swallowed"]);
  client.notify("workspace/didChangeConfiguration", { settings: { nevermiss: { codeLens: false } } });
  expect(await titles(client)).toEqual([]);
  await expect(client.request("codeLens/resolve", { range: range(0, 0), data: 7 })).rejects.toMatchObject({
    code: -32602,
  });
});

test("for a gated variant, the lens, the findings and the action agree on another member", async () => {
  const root = repositoryWith({
    "Cargo.toml": `${MANIFEST}[features]\nround = []\n[workspace]\nmembers = ["app"]`,
    "src/lib.rs": "pub mod shape;",
    "src/shape.rs": SHAPE,
    "app/Cargo.toml": `${MANIFEST.replace("sample", "app")}[dependencies]\nsample.path = ".."`,
    "app/src/lib.rs": FILES["src/area.rs"].replace("crate", "sample"),
    "app/tests/area.rs": FILES["src/area.rs"].replace("crate", "sample"),
    "app/examples/area.rs": FILES["src/area.rs"].replace("crate", "sample"),
  });
  const client = await withArc({ root });
  client.change("src/shape.rs", { range: range(2, 13), text: ' #[cfg(feature = "round")]' });
  const [{ title }] = await client.about("codeAction", "src/shape.rs", { range: range(3, 5) });
  expect(title).toBe("Add an arm for `Shape::Arc` to 3 matches that lack it (as `_` in 3, where it cannot be named)");
  expect((await titles(client))[1]).toBe("3 missing, 0 swallowed");
  for (const name of ["app/src/lib.rs", "app/tests/area.rs", "app/examples/area.rs"])
    expect(await client.codes(name)).toEqual(["broken_configuration"]);
});

test("a client without a list of its own is offered the places in a message", async () => {
  const client = await withArc({
    capabilities: { ...MODERN, window: { showDocument: { support: true } } },
    answers: { "window/showMessageRequest": { title: "src/draw.rs:5" }, "window/showDocument": { success: true } },
  });
  const { command, arguments: args } = (await lenses(client))[1];
  expect(client.capabilities.executeCommandProvider.commands).toContain(command);
  await client.request("workspace/executeCommand", { command, arguments: args });
  const { uri, selection } = await client.notification("window/showDocument");
  expect(placeOf({ uri, range: selection })).toBe("draw.rs:5");
});

test("the hover on a variant lists what becomes of it", async () => {
  const client = await withArc();
  const hover = async (name: string, position: object) =>
    (await client.about("hover", name, position)).contents.value.replaceAll(client.uri("src"), "");
  expect(await hover("src/shape.rs", ARC)).toMatchInlineSnapshot(`
    "\`Shape::Arc\` is new since the last commit.

    **Missing** from 1 match:

    - [src/area.rs:3](</area.rs#L3,11>) in \`area\`

    **Taken** by 1 wildcard:

    - [src/draw.rs:5](</draw.rs#L5,9>) in \`draw\`

    \`Shape\` is **tested** in 1 place, by \`matches!\`, \`if let\` or the like:

    - [src/draw.rs:4](</draw.rs#L4,34>) in \`draw\`"
  `);
  expect(await hover("src/area.rs", { position: { line: 4, character: 16 } })).toMatchInlineSnapshot(`
    "\`Shape::Line\`

    **Taken** by 1 wildcard:

    - [src/draw.rs:5](</draw.rs#L5,9>) in \`draw\`

    **Named** in 1 match:

    - [src/area.rs:5](</area.rs#L5,9>) in \`area\`

    \`Shape\` is **tested** in 1 place, by \`matches!\`, \`if let\` or the like:

    - [src/draw.rs:4](</draw.rs#L4,34>) in \`draw\`, which names it"
  `);
});

test.each([
  ["at once", {}],
  ["when it is chosen", { dataSupport: true, resolveSupport: { properties: ["edit"] } }],
])("an action is one edit over all files, given %s", async (_, resolving) => {
  const codeAction = { ...MODERN.textDocument.codeAction, ...resolving };
  const client = await withArc({ capabilities: { textDocument: { codeAction } } });
  const offered = await client.about("codeAction", "src/shape.rs", {
    range: range(3, 5),
    context: { diagnostics: [] },
  });
  expect(offered.every(({ edit }) => edit)).toBe(!resolving.dataSupport);
  const actions = await Promise.all(offered.map((action) => client.request("codeAction/resolve", action)));
  const summary = ({ title, edit }) => [
    title,
    ...Object.entries(edit.changes).flatMap(([uri, edits]) =>
      edits.map(({ range, newText }) => `${placeOf({ uri, range })} ${newText.trim()}`),
    ),
  ];
  expect(actions.map(summary)).toEqual([
    ["Add an arm for `Shape::Arc` to 1 match that lacks it", "area.rs:5 Shape::Arc(_) => todo!(),"],
    [
      "Add an arm for `Shape::Arc` to 1 match that lacks it, and above each wildcard that takes it",
      "draw.rs:5 Some(S::Arc(_)) => todo!(),",
      "area.rs:5 Shape::Arc(_) => todo!(),",
    ],
  ]);
});

test("closed files show what the change does to them, and nothing else, until it is taken back", async () => {
  const client = await withArc();
  expect(await nextFindings(client, "src/area.rs")).toEqual([["E0004", 1]]);
  expect(await nextFindings(client, "src/draw.rs")).toEqual([["swallowed_variant", 4]]);
  client.notify("textDocument/didSave", { textDocument: { uri: client.uri("src/lib.rs") } });
  await titles(client);
  expect(client.received.filter(({ params }) => params?.uri === client.uri("src/area.rs"))).toHaveLength(1);

  client.change("src/shape.rs", { text: SHAPE });
  expect(await nextFindings(client, "src/area.rs")).toEqual([]);
  expect(await nextFindings(client, "src/draw.rs")).toEqual([]);
});

test("the hint and the lens go when the variant is committed", async () => {
  const text = SHAPE.replace("}", "    Arc(f32),\n}");
  const root = repositoryWith(FILES, { "src/shape.rs": text });
  const client = await Client.start({ root });
  client.open("src/shape.rs", text);
  expect(await nextFindings(client, "src/draw.rs")).toEqual([["swallowed_variant", 4]]);
  commitAll(root);
  expect(await nextFindings(client, "src/draw.rs")).toEqual([]);
  expect(await titles(client)).toEqual(["2 matches, 1 with a wildcard"]);
});

test.skipIf(process.platform === "win32").each([
  ["in an untrusted folder", { capabilities: { ...MODERN, experimental: { nevermiss: { untrusted: true } } } }, false],
  ["with the setting off", { initializationOptions: { git: false } }, false],
  ["and fails", {}, true],
])("closed files and lenses work without git: %s", async (_, options, isRun) => {
  const root = repositoryWith(FILES);
  const tools = folderWith({ git: '#!/bin/sh\n: > "$0.ran"\nexit 1\n' });
  chmodSync(join(tools, "git"), 0o755);
  vi.stubEnv("PATH", tools + delimiter + process.env.PATH);
  const client = await withArc({ root, ...options }).finally(() => vi.unstubAllEnvs());
  expect(await nextFindings(client, "src/area.rs")).toEqual([["E0004", 1]]);
  expect(await titles(client)).toEqual(["2 matches, 1 with a wildcard"]);
  expect(existsSync(join(tools, "git.ran"))).toBe(isRun);
});

test("a list that has forgotten the variant joins the lens, the hover, the findings and the action", async () => {
  const area = `use crate::shape::Shape;
pub const ALL: [Shape; 2] = [Shape::Dot, Shape::Line];
pub fn loud(shape: Shape) { match shape { Shape::Dot => {} _ => panic!() } }`;
  const draw = "use crate::shape::Shape::{self, *};\npub fn is_flat(s: Shape) -> bool { matches!(s, Dot | Line) }";
  const shape = SHAPE.replace("(u8)", "");
  const root = repositoryWith({ ...FILES, "src/shape.rs": shape, "src/area.rs": area, "src/draw.rs": draw });
  const client = await Client.start({ root });
  client.open("src/shape.rs", shape);
  client.change("src/shape.rs", { range: range(3, 0), text: "    Arc,\n" });
  const { title, arguments: args } = (await lenses(client))[1];
  expect([title, ...args[2].map(placeOf)]).toEqual([
    "0 missing, 2 swallowed, 1 forgotten",
    "area.rs:2",
    "draw.rs:2",
    "area.rs:3",
  ]);
  expect((await client.about("hover", "src/shape.rs", ARC)).contents.value).toContain(
    "**Forgotten** by 1 list or parser",
  );
  expect(await client.codes("src/area.rs")).toEqual(["forgotten_variant", "swallowed_variant"]);
  expect(await client.codes("src/draw.rs")).toEqual(["swallowed_variant"]);
  const [offered] = await client.about("codeAction", "src/shape.rs", { range: range(3, 5) });
  expect(offered.title).toBe("Add `Shape::Arc` to 1 list");
  const { edit } = await client.request("codeAction/resolve", offered);
  const edits = edit.documentChanges?.flatMap((change) => change.edits) ?? Object.values(edit.changes).flat();
  expect(edits.map(({ newText }) => newText)).toEqual(["3", ", Shape::Arc"]);
});
