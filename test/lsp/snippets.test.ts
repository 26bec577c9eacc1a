import { expect, test } from "vitest";
import { Client, MODERN, range } from "../support/lsp-client";

const STANDARD = { workspace: { workspaceEdit: { documentChanges: true, snippetEditSupport: true } } };
const EXPERIMENTAL = {
  workspace: { workspaceEdit: { documentChanges: true } },
  experimental: { snippetTextEdit: true },
};
const stop = (number: number) => `\${${number}:todo!()}`;

/** The edits of "Add missing arms" on the match of the second line. */
async function editsFor(text: string, capabilities: object) {
  const client = await Client.start({ capabilities: { ...MODERN, ...capabilities } });
  client.open("a.rs", text);
  const [action] = await client.about("codeAction", "a.rs", { range: range(1, 10), context: { diagnostics: [] } });
  return action.edit.documentChanges[0].edits;
}

test.each(["\n", "\r\n"])("a snippet holds only the new arms, with %j for line ends", async (newline) => {
  const text = 'fn f(b: bool) -> &\'static str {\n    match b {\n        true => "a\n\tb"\n    }\n}\n';
  expect(await editsFor(text.replaceAll("\n", newline), STANDARD)).toEqual([
    { range: range(3, 3), newText: "," },
    { range: range(4, 0), snippet: { kind: "snippet", value: `        false => ${stop(1)},${newline}` } },
  ]);
});

test("in the middle of a line, a snippet is indented as its form requires", async () => {
  const text = "fn f(b: bool) {\n    match b {}\n}\n";
  const arms = (indent: string) => `\n${indent}    true => ${stop(1)},\n${indent}    false => ${stop(2)},\n${indent}`;
  expect(await editsFor(text, STANDARD)).toEqual([
    { range: range(1, 13), snippet: { kind: "snippet", value: arms("") } },
  ]);
  expect(await editsFor(text, EXPERIMENTAL)).toEqual([
    { range: range(1, 13), newText: arms("    "), insertTextFormat: 2 },
  ]);
});
