// No editor tells of these changes, so the server has to see them for itself.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test, vi } from "vitest";
import { library } from "../project/support";
import { folderWith } from "../support/command";
import { Client } from "../support/lsp-client";
import { LIGHT } from "./sources";

const MATCHES = `fn f(l: near::Light) { match l { near::Light::Red | near::Light::Green => {} } }
fn g(l: far::Light) { match l { far::Light::Red => {} } }`;

test("a change in a path dependency outside the folder is noticed, and so is a crate that is fetched later", async () => {
  const top = folderWith({
    ...library("app", "app", '[dependencies]\nnear.path = "../near"\nfar = "1"'),
    ...library("near", "near"),
    "near/src/lib.rs": LIGHT,
  });
  vi.stubEnv("CARGO_HOME", join(top, "home"));
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const client = await Client.start({ root: join(top, "app"), capabilities }).finally(() => vi.unstubAllEnvs());
  const linesWithErrors = async () => (await client.diagnostics("src/lib.rs")).map(({ range }) => range.start.line);
  client.open("src/lib.rs", MATCHES);
  expect(await linesWithErrors()).toEqual([]);

  const fetched = "home/registry/src/index.crates.io-0123abcd/far-1.0.0";
  const write = (name, text) => {
    mkdirSync(dirname(join(top, name)), { recursive: true });
    writeFileSync(join(top, name), text);
  };
  write(`${fetched}/src/lib.rs`, LIGHT);
  write(`${fetched}/Cargo.toml`, library("", "far")["Cargo.toml"]);
  expect(await linesWithErrors()).toEqual([1]);
  write("near/src/lib.rs", LIGHT.replace("Red", "Amber, Red"));
  expect(await linesWithErrors()).toEqual([0, 1]);
});
