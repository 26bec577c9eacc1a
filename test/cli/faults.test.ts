/** A fault cannot be had from outside, so these run the adapters in this process, with a check that throws. */
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { CHECKS } from "../../server/src/checks/registry";
import { check } from "../../server/src/cli/check";
import { json } from "../../server/src/cli/formats/json";
import { serve } from "../../server/src/lsp/server";
import { Transport } from "../../server/src/lsp/transport";
import { MISSING } from "../lsp/sources";
import { folderWith, LAUNCHER } from "../support/command";

const printed = (stream) => stream.write.mock.calls.map(([text]) => text).join("");

beforeEach(() => {
  for (const stream of [process.stdout, process.stderr]) vi.spyOn(stream, "write").mockReturnValue(true);
  vi.spyOn(
    CHECKS.findLast(({ body }) => body),
    "body",
  ).mockImplementation(() => {
    throw new Error("planted");
  });
});
afterEach(() => vi.restoreAllMocks());

test("the command names the file, prints the other findings, and exits with 2", async () => {
  const paths = [join(folderWith({ "a.rs": MISSING }), "a.rs")];
  const settings = { edition: 2021, features: [], cfg: [], lints: [] };
  expect(await check({ roots: paths, format: json, settings, fix: undefined, launcher: LAUNCHER })).toBe(2);
  expect(printed(process.stderr)).toMatch(/a\.rs: a fault in nevermiss.*planted/);
  expect(JSON.parse(printed(process.stdout)).diagnostics).toMatchObject([{ code: "E0004" }]);
});

test("the server logs the file, and publishes the other findings", async () => {
  const sent = [];
  const transport = new Transport((text) => sent.push(JSON.parse(text.slice(text.indexOf("{")))));
  transport.connection.onInitialize((params) => serve(transport, params, ""));
  transport.connection.listen();
  const textDocument = { uri: "untitled:a", version: 1, text: MISSING };
  for (const message of [
    { id: 1, method: "initialize", params: { capabilities: {} } },
    { method: "textDocument/didOpen", params: { textDocument } },
  ]) {
    const body = JSON.stringify(message);
    transport.reader.push(Buffer.from(`Content-Length: ${body.length}\r\n\r\n${body}`));
  }
  await expect
    .poll(() => sent, { timeout: 60_000 })
    .toMatchObject([
      { id: 1 },
      { params: { diagnostics: [{ code: "E0004" }] } },
      { method: "window/logMessage", params: { type: 1, message: expect.stringMatching(/untitled:a.*planted/) } },
    ]);
});
