import { expect, test } from "vitest";
import { Client, MODERN, range } from "../support/lsp-client";

const source = (below) => `enum Shape { Dot, Line(u8), Ring }
fn size(shape: Shape) -> u8 {
    match shape {
        Shape::Dot => 0,
        
${below}    }
}
`;
const [LINE, COLUMN] = [4, 8];

/** Gives the codes that are shown after each key. */
async function type(client, keys) {
  const shown = [];
  for (const [index, key] of [...keys].entries()) {
    client.change("a.rs", { range: range(LINE, COLUMN + index), text: key });
    shown.push((await client.codes("a.rs")).join());
  }
  return shown;
}

async function opened(text) {
  const client = await Client.start({ capabilities: { ...MODERN, experimental: { nevermiss: { status: true } } } });
  client.open("a.rs", text);
  await client.diagnostics("a.rs");
  return client;
}

const changes = (shown) => shown.filter((codes, index) => codes !== shown[index - 1]);

test.each([
  ["above a wildcard", "        _ => 1,\n", [""]],
  ["above another arm", "        Shape::Ring => 1,\n", ["E0004", ""]],
  ["as the last, with more missing", "", ["E0004"]],
])("nothing flickers while an arm is typed %s", async (_, below, expected) => {
  const client = await opened(source(below));
  expect(changes(await type(client, "Shape::Line(n) if n > 0 => n.max(1) + 1, Shape::Line(_) => 0,"))).toEqual(
    expected,
  );
  expect(client.received.filter(({ method }) => method === "nevermiss/status")).toHaveLength(1);
});

test.each(["match shape {", "let n = match shape {", "drop(match (shape, 1) {"])(
  "nothing flickers while `%s` is typed",
  async (head) => {
    const client = await opened("enum Shape { Dot }\nfn f(shape: Shape) {\n\n    let m = 1;\n}\n");
    const shown = [];
    for (const [index, key] of [...head].entries()) {
      // The editor closes a bracket, and steps over the closing one when that is typed.
      if (key === ")") continue;
      client.change("a.rs", { range: range(2, index), text: { "(": "()", "{": "{}" }[key] ?? key });
      shown.push((await client.codes("a.rs")).join());
    }
    expect(shown.slice(0, -1).join("")).toBe("");
    expect(shown.at(-1)).toContain("E0004");
  },
);

test("the hint below stays, and an arm that is left unfinished is reported after a pause", async () => {
  const client = await opened(source("        _ => 1,\n"));
  const hints = () => client.about("inlayHint", "a.rs", { range: range(0, 0, 9, 0) });
  const before = await hints();
  expect(before).toHaveLength(1);
  expect(changes(await type(client, "Shape:"))).toEqual([""]);
  expect(await hints()).toEqual(before);
  expect(await client.codes("a.rs")).toEqual(["unparsed_code"]);
});

test("what is pasted, or typed outside a match, is reported at once", async () => {
  const client = await opened(source("        _ => 1,\n"));
  client.change("a.rs", { range: range(LINE, COLUMN), text: "=>\n" });
  expect(await client.codes("a.rs")).toEqual(["unparsed_code"]);
  client.change("a.rs", { text: source("        _ => 1,\n") });
  expect(await client.codes("a.rs")).toEqual([]);
  client.change("a.rs", { range: range(2, 0), text: "=" });
  expect(await client.codes("a.rs")).toEqual(["unparsed_code"]);
});
