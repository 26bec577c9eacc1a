import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { folderWith } from "../support/command";
import { Client, MODERN, range } from "../support/lsp-client";
import { COMPLETE, MISSING, UNREACHABLE } from "./sources";

const position = { line: 0, character: 17 };

test("the life cycle", async () => {
  const client = new Client(folderWith());
  client.open("early.rs", MISSING);
  await expect(client.about("hover", "a.rs", { position })).rejects.toMatchObject({ code: -32002 });
  await expect(client.request("initialize", {})).rejects.toMatchObject({ code: -32602 });
  const { serverInfo } = await client.request("initialize", { processId: null, rootUri: null, capabilities: {} });
  expect(serverInfo.name).toBe("nevermiss");
  await expect(client.request("initialize", { capabilities: {} })).rejects.toMatchObject({ code: -32600 });
  expect(await client.request("shutdown")).toBeNull();
  client.open("late.rs", MISSING);
  await expect(client.about("hover", "a.rs", { position })).rejects.toMatchObject({ code: -32600 });
  client.notify("exit");
  expect(await client.exited).toBe(0);
  expect(client.received.filter(({ method }) => method)).toEqual([]);
});

test("`exit` without `shutdown` is a failure", async () => {
  const client = await Client.start();
  client.notify("exit");
  expect(await client.exited).toBe(1);
});

test("what was sent before the input ended is served", async () => {
  const client = new Client(folderWith());
  client.send({ id: 1, method: "initialize", params: { capabilities: {} } });
  client.send({ id: 2, method: "shutdown" });
  client.process.stdin.end();
  expect(await client.exited).toBe(0);
  expect(client.received.map(({ id }) => id)).toEqual([1, 2]);
});

test("it exits when the client's process dies, though the pipe stays open", async () => {
  const editor = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
  const client = await Client.start({ processId: editor.pid });
  editor.stdin.end();
  await once(editor, "exit");
  expect(await client.exited).toBe(1);
});

test("malformed messages get the protocol's errors, and cost nothing else", async () => {
  const client = await Client.start();
  const errorFor = async (id) => (await client.next((message) => message.id === id && message.error)).error.code;
  client.open("a.rs", COMPLETE);
  client.sendText("{ not json");
  expect(await errorFor(null)).toBe(-32700);
  client.process.stdin.write("Content-Length: many\r\n\r\n{}");
  expect(await errorFor(null)).toBe(-32700);
  for (const body of ["null", "[]", "7"]) {
    client.sendText(body);
    expect(await errorFor(null)).toBe(-32600);
  }
  client.send({ id: "x", method: 7 });
  expect(await errorFor("x")).toBe(-32600);
  await expect(client.request("no/such")).rejects.toMatchObject({ code: -32601 });
  await expect(client.request("$/unknown")).rejects.toMatchObject({ code: -32601 });
  for (const params of [
    undefined,
    null,
    {},
    [],
    { textDocument: { uri: client.uri("a.rs") }, position: { line: "0" } },
  ]) {
    await expect(client.request("textDocument/hover", params)).rejects.toMatchObject({ code: -32602 });
  }
  for (const method of ["$/cancelRequest", "$/unknown", "textDocument/didOpen", "textDocument/didChange"])
    client.notify(method);
  client.change("a.rs", { text: "fn (" }, { range: {}, text: "" });
  client.change("never-opened.rs", { text: "" });
  client.change("a.rs", { range: range(0, 37, 0, 49), text: "" });
  expect(await client.codes("a.rs")).toEqual(["E0004"]);
});

test("unknown documents get null, closed ones are read from disk, and positions out of range are clamped", async () => {
  const client = await Client.start({ files: { "closed.rs": "const X: f32 = 0.1;" } });
  for (const name of ["nowhere.rs", "untitled:9", "http://example.invalid/a.rs"]) {
    expect(await client.about("hover", name, { position })).toBeNull();
    expect(await client.about("codeAction", name, { range: range(0, 0), context: { diagnostics: [] } })).toBeNull();
  }
  expect(await client.about("hover", "closed.rs", { position })).toMatchObject({ range: range(0, 15, 0, 18) });

  client.open("a.rs", "");
  expect(await client.about("hover", "a.rs", { position: { line: 99, character: 99 } })).toBeNull();
  client.change("a.rs", { range: range(50, 3, 40, 0), text: "\n" }, { range: range(70, 0), text: MISSING });
  expect(await client.diagnostics("a.rs")).toMatchObject([{ range: range(1, 22, 1, 23) }]);
});

test("a request that is cancelled before its turn says so", async () => {
  const client = await Client.start();
  client.open("a.rs", MISSING);
  client.process.stdin.cork();
  client.send({
    id: "h",
    method: "textDocument/hover",
    params: { textDocument: { uri: client.uri("a.rs") }, position },
  });
  client.notify("$/cancelRequest", { id: "h" });
  client.process.stdin.uncork();
  expect((await client.next(({ id }) => id === "h")).error.code).toBe(-32800);
});

test('the ids 7 and "7" are different requests', async () => {
  const client = await Client.start();
  client.open("a.rs", MISSING);
  const params = { textDocument: { uri: client.uri("a.rs") }, position };
  client.process.stdin.cork();
  for (const id of [7, "7"]) client.send({ id, method: "textDocument/hover", params });
  client.notify("$/cancelRequest", { id: "7" });
  client.process.stdin.uncork();
  expect((await client.next(({ id }) => id === 7)).result.contents).toBeDefined();
  expect((await client.next(({ id }) => id === "7")).error.code).toBe(-32800);
});

test("a client gets only what it declares", async () => {
  const [bare, modern] = await Promise.all([
    Client.start({ capabilities: {} }),
    Client.start({ capabilities: MODERN }),
  ]);
  for (const client of [bare, modern]) client.open("a.rs", `${UNREACHABLE}const X: f32 = 0.1;`);
  expect(Object.keys((await bare.diagnostics("a.rs"))[0])).toEqual(["range", "severity", "code", "source", "message"]);
  expect(await modern.diagnostics("a.rs")).toMatchObject([
    {
      tags: [1],
      codeDescription: { href: expect.stringMatching(/^file:.*checks\.md#unreachable_patterns$/) },
      relatedInformation: [{ location: { uri: modern.uri("a.rs"), range: range(2, 8, 2, 9) } }],
    },
  ]);
  const hoverKind = async (client) =>
    (await client.about("hover", "a.rs", { position: { line: 6, character: 16 } })).contents.kind;
  expect([await hoverKind(bare), await hoverKind(modern)]).toEqual(["plaintext", "markdown"]);
  expect(bare.capabilities.diagnosticProvider).toBeUndefined();
  expect(bare.received.filter(({ id, method }) => id !== undefined && method)).toEqual([]);
});

test("a client without action literals gets commands, and one with document changes gets versions", async () => {
  const client = await Client.start({
    capabilities: { workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } } },
  });
  client.open("a.rs", MISSING);
  const [action] = await client.about("codeAction", "a.rs", { range: range(0, 22), context: { diagnostics: [] } });
  expect(client.capabilities.executeCommandProvider.commands).toContain(action.command);
  await client.request("workspace/executeCommand", action);
  const [{ textDocument, edits }] = (await client.notification("workspace/applyEdit")).edit.documentChanges;
  expect(textDocument).toEqual({ uri: client.uri("a.rs"), version: 1 });
  client.applyEdits("a.rs", edits);
  expect(await client.codes("a.rs")).toEqual([]);
});
