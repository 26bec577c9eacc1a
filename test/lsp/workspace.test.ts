import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { summaryOf } from "../../client/src/status-summary";
import { folderWith, MANIFEST } from "../support/command";
import { Client, MODERN, range } from "../support/lsp-client";
import { COMPLETE, LIB, LIGHT, MISSING, UNREACHABLE } from "./sources";

const CRATE = { "Cargo.toml": MANIFEST, "src/lib.rs": LIB, "src/light.rs": LIGHT };
const THREE_LIGHTS = LIGHT.replace("Red", "Amber, Red");
const WHOLE = { scope: "workspace" };
const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
const WITH_STATUS = { experimental: { nevermiss: { status: true, watchesDisk: true } } };
const PULLING = {
  textDocument: { diagnostic: {} },
  workspace: { ...WATCHING.workspace, diagnostics: { refreshSupport: true } },
};

function rewrite(client: Client, name: string, text: string) {
  writeFileSync(join(client.root, name), text);
  client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: client.uri(name), type: 2 }] });
}

test("a change on disk is followed, in a folder with spaces, an accent and a percent sign", async () => {
  const name = "my crate é 100%41";
  const files = Object.fromEntries(Object.entries(CRATE).map(([path, text]) => [`${name}/${path}`, text]));
  const client = await Client.start({ root: join(folderWith(files), name), capabilities: WATCHING });
  expect((await client.notification("client/registerCapability")).registrations).toMatchObject([
    { method: "workspace/didChangeWatchedFiles" },
  ]);
  client.open("src/lib.rs", LIB);
  expect(await client.codes("src/lib.rs")).toEqual([]);
  rewrite(client, "src/light.rs", THREE_LIGHTS);
  expect(await client.codes("src/lib.rs")).toEqual(["E0004"]);
});

test("without a watcher, a change on disk is noticed at the next save", async () => {
  const client = await Client.start({ files: CRATE });
  client.open("src/lib.rs", LIB);
  expect(await client.codes("src/lib.rs")).toEqual([]);
  writeFileSync(join(client.root, "src/light.rs"), THREE_LIGHTS);
  client.notify("textDocument/didSave", { textDocument: { uri: client.uri("src/lib.rs") } });
  expect(await client.codes("src/lib.rs")).toEqual(["E0004"]);
});

test("a change on disk is noticed though the client's watcher never reports it", async () => {
  const client = await Client.start({ files: CRATE, capabilities: WATCHING });
  client.open("src/lib.rs", LIB);
  expect(await client.codes("src/lib.rs")).toEqual([]);
  writeFileSync(join(client.root, "src/light.rs"), THREE_LIGHTS);
  expect(await client.codes("src/lib.rs")).toEqual(["E0004"]);
});

test("the tab of a file that has become a mod.rs no longer stands for the module, until the file is back", async () => {
  const client = await Client.start({ files: CRATE, capabilities: WITH_STATUS });
  const move = (from, to) => {
    renameSync(join(client.root, from), join(client.root, to));
    const changes = [from, to].map((name, index) => ({ uri: client.uri(name), type: index === 0 ? 3 : 1 }));
    client.notify("workspace/didChangeWatchedFiles", { changes });
  };
  client.open("src/light.rs", THREE_LIGHTS);
  client.open("src/lib.rs", LIB);
  expect(await client.codes("src/lib.rs")).toEqual(["E0004"]);
  mkdirSync(join(client.root, "src/light"));
  move("src/light.rs", "src/light/mod.rs");
  expect(await client.codes("src/lib.rs")).toEqual([]);
  expect((await client.notification("nevermiss/status", ({ skipped }) => skipped)).uri).toBe(
    client.uri("src/light.rs"),
  );
  move("src/light/mod.rs", "src/light.rs");
  expect(await client.codes("src/lib.rs")).toEqual(["E0004"]);
});

test("after a restart the real file is checked beside such a tab, and a file that was never saved still counts", async () => {
  const real = `${LIGHT}${MISSING}`;
  const client = await Client.start({
    files: { "Cargo.toml": MANIFEST, "src/lib.rs": `${LIB}mod new;`, "src/light/mod.rs": real },
    initializationOptions: WHOLE,
  });
  client.open("src/light.rs", THREE_LIGHTS);
  client.open("src/new.rs", "pub enum New { A, B }");
  client.open("src/lib.rs", `${LIB}mod new;\nfn g(n: new::New) { match n { new::New::A => {} } }`);
  expect(await client.diagnostics("src/lib.rs")).toMatchObject([{ message: expect.stringContaining("New::B") }]);
  expect(await client.codes("src/light/mod.rs")).toEqual(["E0004"]);
});

test.each([
  [
    "does not parse",
    "fn f(b: bool) { match b { => } }",
    "",
    { lints: { unparsed_code: "allow" } },
    /^\$\(question.*not read/,
  ],
  [
    "is excluded",
    COMPLETE,
    '[package.metadata.nevermiss]\nexclude = ["src"]',
    {},
    /^\$\(circle-slash.*file not checked/,
  ],
  ["is in no selected package", COMPLETE, "", { packages: ["smaple"] }, /^\$\(warning.*file not checked/],
  ["is sound", COMPLETE, "[features]\na = []", { packages: ["sam*"], features: ["a", "sample/a"] }, /^\$\(check/],
])("the status item of a file that %s", async (_, text, manifest, initializationOptions, expected) => {
  const files = { "Cargo.toml": MANIFEST + manifest, "src/lib.rs": text };
  const client = await Client.start({ files, capabilities: WITH_STATUS, initializationOptions });
  client.open("src/lib.rs", text);
  expect(summaryOf(await client.notification("nevermiss/status")).text).toMatch(expected);
});

test("an unknown package or feature in the settings gets a message", async () => {
  const client = await Client.start({
    files: CRATE,
    initializationOptions: { packages: ["smaple"], features: ["dsik"] },
  });
  client.open("src/lib.rs", LIB);
  const message = async () => (await client.notification("window/showMessage")).message;
  expect([await message(), await message()]).toEqual([
    "`smaple` in `nevermiss.packages` names no package of this workspace",
    "`dsik` in `nevermiss.features` names no feature of this workspace",
  ]);
});

test("settings come from the options, are fetched, and apply without a restart", async () => {
  const client = await Client.start({
    capabilities: { workspace: { configuration: true } },
    initializationOptions: { lints: { unreachable_patterns: "deny", unused: "allow" } },
    answers: { "workspace/configuration": [null] },
  });
  client.open("a.rs", UNREACHABLE);
  expect(await client.diagnostics("a.rs")).toMatchObject([{ severity: 1 }]);

  client.answers["workspace/configuration"] = [{ lints: { unreachable_pattern: "deny" } }];
  client.notify("workspace/didChangeConfiguration", { settings: null });
  expect(await client.diagnostics("a.rs")).toMatchObject([{ severity: 2 }]);
  expect((await client.notification("window/showMessage")).message).toContain("the nearest is `unreachable_patterns`");

  client.notify("workspace/didChangeConfiguration", {
    settings: { nevermiss: { hiddenCodes: ["unreachable_patterns"] } },
  });
  expect(await client.diagnostics("a.rs")).toEqual([]);
});

test("each kind of hint has a setting", async () => {
  const client = await Client.start({ capabilities: { workspace: { inlayHint: { refreshSupport: true } } } });
  client.open(
    "a.rs",
    "enum E { A, B }\nfn f(e: E) -> f32 {\n    match e {\n        E::A => 16777217.0,\n        _ => 0.0,\n    }\n}\n",
  );
  const hintedLines = async () =>
    (await client.about("inlayHint", "a.rs", { range: range(0, 0, 7, 0) })).map(({ position }) => position.line);
  expect((await hintedLines()).sort()).toEqual([3, 4]);
  client.notify("workspace/didChangeConfiguration", { settings: { inlayHints: { wildcards: false } } });
  await client.notification("workspace/inlayHint/refresh");
  expect(await hintedLines()).toEqual([3]);
});

test("the status counts matches, gives reasons, and names a broken manifest", async () => {
  const client = await Client.start({
    files: { "Cargo.toml": "[package" },
    capabilities: { experimental: { nevermiss: { status: true } } },
  });
  client.open("src/lib.rs", `${COMPLETE}fn g() { match far::away() { 0..=255 => {} } }`);
  expect(await client.notification("nevermiss/status")).toMatchObject({
    matches: 2,
    undecided: [{ range: { start: { line: 1 } }, reason: expect.stringMatching(/\w/) }],
    problems: [expect.stringContaining("Cargo.toml")],
  });
});

test("a client that pulls is never pushed to, and is asked to pull when another file changes its findings", async () => {
  const client = await Client.start({ files: CRATE, capabilities: PULLING });
  expect(client.capabilities.diagnosticProvider).toMatchObject({ interFileDependencies: true });
  client.open("src/lib.rs", LIB);
  const { resultId: previousResultId, ...first } = await client.about("diagnostic", "src/lib.rs");
  expect(first).toEqual({ kind: "full", items: [] });
  client.change("src/lib.rs", { range: range(0, 0), text: " " });
  expect(await client.about("diagnostic", "src/lib.rs", { previousResultId })).toMatchObject({ kind: "unchanged" });

  rewrite(client, "src/light.rs", THREE_LIGHTS);
  await client.notification("workspace/diagnostic/refresh");
  expect(await client.about("diagnostic", "src/lib.rs", { previousResultId })).toMatchObject({
    kind: "full",
    items: [{ code: "E0004" }],
  });
  expect(client.received.map(({ method }) => method)).not.toContain("textDocument/publishDiagnostics");
});

test("a client that pulls but cannot be asked to pull again is pushed to", async () => {
  const client = await Client.start({ files: CRATE, capabilities: { textDocument: PULLING.textDocument } });
  expect(client.capabilities.diagnosticProvider).toBeUndefined();
  client.open("src/lib.rs", LIB);
  expect(await client.codes("src/lib.rs")).toEqual([]);
  client.open("src/light.rs", THREE_LIGHTS);
  expect(await client.codes("src/lib.rs")).toEqual(["E0004"]);
});

test("a pull for a large file gets its first error at once, and the client is asked to pull for the rest", async () => {
  const lacking = "enum E { A, B }\nfn last(e: E) { match e { E::A => {} } }\n";
  const text = `fn first() { let 0 = 1; }\n${"fn pad(n: u8) -> u8 { n + 1 }\n".repeat(3000)}${lacking}`;
  const codes = async (client) => (await client.about("diagnostic", "main.rs")).items.map(({ code }) => code);
  const client = await Client.start({ capabilities: PULLING });
  client.open("main.rs", text);
  expect(await codes(client)).toEqual(["E0004"]);
  await client.notification("workspace/diagnostic/refresh");
  expect(await codes(client)).toEqual(["E0005", "E0004"]);

  const deaf = await Client.start({ capabilities: { textDocument: PULLING.textDocument } });
  deaf.open("main.rs", text);
  expect(await codes(deaf)).toEqual(["E0005", "E0004"]);
});

test("a pull for a closed file answers with its findings, as it is on disk now", async () => {
  const client = await Client.start({ files: { "a.rs": MISSING }, capabilities: PULLING });
  expect(await client.about("diagnostic", "a.rs")).toMatchObject({ kind: "full", items: [{ code: "E0004" }] });
  writeFileSync(join(client.root, "a.rs"), COMPLETE);
  for (const name of ["a.rs", "nowhere.rs"]) expect((await client.about("diagnostic", name)).items).toEqual([]);
});

test("closed files are pulled as a workspace", async () => {
  const client = await Client.start({
    files: { "a.rs": MISSING, "b.rs": COMPLETE },
    capabilities: PULLING,
    initializationOptions: WHOLE,
  });
  const { items } = await client.request("workspace/diagnostic", { previousResultIds: [] });
  expect(items).toMatchObject([{ uri: client.uri("a.rs"), version: null, kind: "full", items: [{ code: "E0004" }] }]);
  const previousResultIds = [{ uri: items[0].uri, value: items[0].resultId }];
  expect((await client.request("workspace/diagnostic", { previousResultIds })).items).toMatchObject([
    { kind: "unchanged" },
  ]);
  rewrite(client, "a.rs", COMPLETE);
  expect((await client.request("workspace/diagnostic", { previousResultIds })).items).toMatchObject([
    { kind: "full", items: [] },
  ]);
});

test("the whole workspace follows its folders, its files and the setting", async () => {
  const client = await Client.start({
    files: { "one/a.rs": MISSING, "one/b.rs": MISSING, "one/target/c.rs": MISSING, "two/d.rs": MISSING },
    capabilities: { ...MODERN, workspace: { ...WATCHING.workspace, workspaceFolders: true } },
    workspaceFolders: [],
    initializationOptions: WHOLE,
  });
  const folder = (name) => ({ uri: client.uri(name), name });
  client.notify("workspace/didChangeWorkspaceFolders", {
    event: { added: [folder("one"), folder("two")], removed: [] },
  });
  for (const name of ["one/a.rs", "one/b.rs", "two/d.rs"]) expect(await client.codes(name)).toEqual(["E0004"]);

  client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [folder("two")] } });
  expect(await client.codes("two/d.rs")).toEqual([]);
  rmSync(join(client.root, "one/b.rs"));
  client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: client.uri("one/b.rs"), type: 3 }] });
  expect(await client.codes("one/b.rs")).toEqual([]);
  client.notify("workspace/didChangeConfiguration", { settings: { scope: "openFiles" } });
  expect(await client.codes("one/a.rs")).toEqual([]);
  expect(client.received.map(({ params }) => params?.uri)).not.toContain(client.uri("one/target/c.rs"));
});

test("an edit is answered in the middle of a long sweep, which can be cancelled", async () => {
  const functions = Array.from({ length: 100 }, (_, index) => COMPLETE.replace("fn f", `fn f${index}`)).join("");
  const files = Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`a${index}.rs`, functions]));
  const capabilities = { window: { workDoneProgress: true } };
  const client = await Client.start({
    files: { ...files, "z.rs": MISSING },
    capabilities,
    initializationOptions: WHOLE,
  });
  const progress = (kind) => client.notification("$/progress", ({ value }) => value.kind === kind);
  const { token, value } = await progress("begin");
  expect(value.cancellable).toBe(true);
  await progress("report");
  client.open("open.rs", MISSING);
  expect(await client.codes("open.rs")).toEqual(["E0004"]);
  client.notify("window/workDoneProgress/cancel", { token });
  await progress("end");
  expect(client.received.map(({ params }) => params?.uri)).not.toContain(client.uri("z.rs"));
});

test("the workspace is checked once the typing has stopped", async () => {
  const client = await Client.start({ files: CRATE, initializationOptions: WHOLE });
  client.open("src/light.rs", LIGHT);
  client.change("src/light.rs", { text: THREE_LIGHTS });
  client.notify("textDocument/didSave", { textDocument: { uri: client.uri("src/light.rs") } });
  const isFlagged = ({ uri, diagnostics }) => uri === client.uri("src/lib.rs") && diagnostics.length > 0;
  const { diagnostics } = await client.notification("textDocument/publishDiagnostics", isFlagged);
  expect(diagnostics).toMatchObject([{ code: "E0004" }]);
});

test("the workspace's check follows a buffer that is closed unsaved, and a dependency that no open file needs", async () => {
  const manifest = `${MANIFEST}\n[dependencies]\nfar.path = "../far"\n`;
  const folder = folderWith({
    "app/Cargo.toml": manifest,
    "app/src/lib.rs": `${LIB}\nmod user;`,
    "app/src/light.rs": LIGHT,
    "app/src/user.rs": "fn f(e: far::E) { match e { far::E::A => {} } }",
    "far/Cargo.toml": '[package]\nname = "far"\nedition = "2021"',
    "far/src/lib.rs": "pub enum E { A, B }",
  });
  const client = await Client.start({ root: join(folder, "app"), initializationOptions: WHOLE });
  expect(await client.codes("src/user.rs")).toEqual(["E0004"]);
  writeFileSync(join(folder, "far/src/lib.rs"), "pub enum E { A }");
  expect(await client.codes("src/user.rs")).toEqual([]);

  const textDocument = { uri: client.uri("src/light.rs") };
  client.open("src/light.rs", THREE_LIGHTS);
  client.notify("textDocument/didSave", { textDocument });
  expect(await client.codes("src/lib.rs")).toEqual(["E0004"]);
  client.notify("textDocument/didClose", { textDocument });
  expect(await client.codes("src/lib.rs")).toEqual([]);
});
