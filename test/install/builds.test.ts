/** The two builds of the parser, in the command and in the extension. These tests need the native binding. */
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { folderWith, nevermiss, ROOT } from "../support/command";
import { Client } from "../support/lsp-client";

beforeAll(() => void execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: ROOT }));

test("the fixtures get the same findings and fixes through either", () => {
  const [native, wasm] = ["native", "wasm"].map((parser) => {
    const args = ["check", "test/cases", "--format", "json", "--no-cache", "-W", "unchecked_match"];
    return JSON.parse(nevermiss(args, ROOT, { NEVERMISS_PARSER: parser }).stdout);
  });
  expect(native.diagnostics.length).toBeGreaterThan(200);
  expect(wasm).toEqual(native);
});

test.each([
  { kind: "universal", flags: [], target: undefined, parsers: ["parser.wasm"] },
  {
    kind: "platform's own",
    flags: ["--native"],
    target: `${process.platform}-${process.arch}`,
    parsers: ["nevermiss.node", "parser.wasm"],
  },
])("the $kind .vsix holds $parsers, and its server starts", async ({ flags, target, parsers }) => {
  const folder = folderWith();
  execFileSync(process.execPath, ["scripts/package.mjs", ...flags, "--out", join(folder, "packed.vsix")], {
    cwd: ROOT,
  });
  execFileSync("python3", ["-m", "zipfile", "--extract", "packed.vsix", "."], { cwd: folder });
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => basename(path));
  expect(names.filter((name) => /\.(node|wasm)$/.test(name)).sort()).toEqual(parsers);
  expect(/TargetPlatform="(.*?)"/.exec(readFileSync(join(folder, "extension.vsixmanifest"), "utf8"))?.[1]).toBe(target);
  await expectToServe(join(folder, "extension/dist/nevermiss.js"), target ? "native" : "wasm");
});

async function expectToServe(launcher: string, parser: string) {
  const client = await Client.start({
    command: ["env", `NEVERMISS_PARSER=${parser}`, process.execPath, launcher, "lsp"],
  });
  client.open("untitled:1", "fn f(o: Option<u8>) { match o { None => {} } }");
  expect(await client.codes("untitled:1")).toEqual(["E0004"]);
}
