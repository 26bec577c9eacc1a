/** The packed package under Node for Windows, in Wine, on a Cargo workspace. */
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Client, MODERN, range } from "../support/lsp-client";
import { LAUNCHER, onHost, PROFILE, run, useWindows, windowsNode, writeFiles } from "./wine/wine";

useWindows();

const manifest = (name: string, rest = "") =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${rest}`;
const crlf = (text: string) => text.replaceAll("\n", "\r\n");

const MAIN = crlf(`#[path = "parts\\\\colour.rs"]
mod colour;

pub fn area(shape: model::Shape) -> u8 {
    match shape {
        model::Shape::Dot => 0,
        #[cfg(windows)]
        model::Shape::Line => 1,
    }
}
`);

const COLOUR = crlf(`pub fn is_red(colour: palette::Colour) -> bool {
    match colour {
        palette::Colour::Red => true,
    }
}
`);

/** The manifests and a `#[path]` use backslashes, and the sources have Windows' line ends. */
function workspaceAt(folder: string, { model = "..\\model", cargoHome = `${PROFILE}\\.cargo` } = {}) {
  writeFiles(folder, {
    "Cargo.toml": "[workspace]\nresolver = '2'\nmembers = ['crates\\*']\n",
    "crates/app/Cargo.toml": manifest("app", `[dependencies]\nmodel = { path = '${model}' }\npalette = "1"\n`),
    "crates/app/src/lib.rs": MAIN,
    "crates/app/src/parts/colour.rs": COLOUR,
    "crates/model/Cargo.toml": manifest("model"),
    "crates/model/src/lib.rs": "pub enum Shape { Dot, Line, Ring }\n",
  });
  writeFiles(`${cargoHome}\\registry\\src\\index.crates.io-1949cf8c6b5b557f\\palette-1.0.0`, {
    "Cargo.toml": manifest("palette"),
    "src/lib.rs": `pub enum Colour { Red, ${cargoHome.startsWith(PROFILE) ? "Blue" : "Green"} }\n`,
  });
  return folder;
}

const nevermiss = (args: string[], folder: string, variables = {}) =>
  run(windowsNode([LAUNCHER, ...args], folder, variables));

/** Each missing arm, after the file that lacks it. */
function missingArms(args: string[], folder: string, variables = {}) {
  const { status, output } = nevermiss(["check", "--format", "json", ...args], folder, variables);
  expect(status, output).toBe(1);
  const errors = JSON.parse(output).diagnostics.filter(({ severity }) => severity === "error");
  return errors.map(({ file, missing }) => `${file} ${missing}`);
}

const found = (prefix = "", colour = "Blue") => [
  `${prefix}crates\\app\\src\\lib.rs Shape::Ring`,
  `${prefix}crates\\app\\src\\parts\\colour.rs Colour::${colour}`,
];

test("it checks a workspace, with the dependencies in the user's profile, and again from its cache", () => {
  const folder = workspaceAt("C:\\my work\\é");
  expect(missingArms(["--workspace"], folder)).toEqual(found());
  expect(readdirSync(onHost(`${PROFILE}\\AppData\\Local\\nevermiss`))).not.toEqual([]);
  expect(missingArms(["--workspace"], folder)).toEqual(found());
  expect(missingArms(["-p", "app"], folder.replace("C:", "c:"), { NEVERMISS_THREADS: "2" })).toEqual(found());
});

test("the workspace and CARGO_HOME may be on other drives", () => {
  const folder = workspaceAt("M:\\work", { cargoHome: "N:\\rust home" });
  expect(missingArms(["m:/work"], "C:\\", { CARGO_HOME: "n:\\rust home" })).toEqual(found(`${folder}\\`, "Green"));
  expect(missingArms(["\\\\?\\M:\\work"], folder, { CARGO_HOME: "N:/rust home" })).toEqual(found("", "Green"));
});

test.each(["\\\\server\\share\\work", "\\\\wsl$\\Debian\\home\\work"])("it checks %s", (folder) => {
  expect(missingArms([workspaceAt(folder)], "C:\\")).toEqual(found(`${folder}\\`));
});

test("--fix replaces the files, with their line ends, and leaves nothing beside them", () => {
  const folder = workspaceAt("C:\\fixed work");
  const { status, output } = nevermiss(["check", "--fix", "--unsafe-fixes", "-A", "broken_configuration"], folder);
  expect(status, output).toBe(0);
  const source = onHost(`${folder}\\crates\\app\\src`);
  const arm = crlf("        model::Shape::Ring => todo!(),\n");
  expect(readFileSync(`${source}/lib.rs`, "utf8")).toBe(MAIN.replace("    }\r\n", `${arm}    }\r\n`));
  expect(readdirSync(source)).toEqual(["lib.rs", "parts"]);
});

test("--fix waits for a file that is open for a moment, and leaves one that stays open as it was", () => {
  const folder = workspaceAt("C:\\open work");
  // It lets go of the one file once the new text lies beside it.
  const holder = `const fs = require("fs");
    fs.openSync("crates/app/src/lib.rs");
    const brief = fs.openSync("crates/app/src/parts/colour.rs");
    const timer = setInterval(() => {
      if (fs.readdirSync("crates/app/src/parts").length === 1) return;
      clearInterval(timer);
      setTimeout(() => fs.closeSync(brief), 20);
    }, 5);
    require("child_process").execFile(process.execPath, process.argv.slice(2), (error, output, complaints) => {
      process.stdout.write(output + complaints, () => process.exit(error?.code));
    });`;
  writeFiles(folder, { "holder.js": holder });
  const { status, output } = run(windowsNode(["holder.js", LAUNCHER, "check", "--fix", "--unsafe-fixes"], folder));
  expect(output).toContain("not fixed: another program has it open");
  expect(status).toBe(2);
  const source = onHost(`${folder}\\crates\\app\\src`);
  expect(readFileSync(`${source}/lib.rs`, "utf8")).toBe(MAIN);
  expect(readFileSync(`${source}/parts/colour.rs`, "utf8")).toContain("Colour::Blue => todo!()");
  expect(readdirSync(source)).toEqual(["lib.rs", "parts"]);
});

test.each([
  { folder: "C:\\edited work", uri: "file:///c%3A/edited%20work", model: "c:\\edited work\\crates\\model" },
  { folder: "\\\\wsl$\\Debian\\edited", uri: "file://wsl%24/Debian/edited", model: "../model" },
])("the server follows edits in $uri, as VS Code spells it", async ({ folder, uri, model }) => {
  workspaceAt(folder, { model });
  const command = windowsNode([LAUNCHER, "lsp"], "C:\\");
  const client = await Client.start({ command, capabilities: MODERN, rootUri: uri, processId: null });
  const [app, shapes] = ["app", "model"].map((name) => `${uri}/crates/${name}/src/lib.rs`);
  client.open(app, MAIN);
  const [missing] = await client.diagnostics(app);
  expect(missing.message).toContain("`Shape::Ring` not covered");
  expect(decodeURIComponent(missing.relatedInformation[0].location.uri).toLowerCase()).toBe(
    decodeURIComponent(shapes).toLowerCase(),
  );

  // An unsaved edit counts only if the editor's name for the file is the dependency's.
  client.open(shapes, "pub enum Shape { Dot, Line, Star }\n");
  await client.notification("textDocument/publishDiagnostics", (params) => JSON.stringify(params).includes("Star"));
  const [fix] = await client.about("codeAction", app, { range: range(4, 11), context: { diagnostics: [] } });
  client.applyEdits(app, fix.edit.changes[app]);
  expect(await client.codes(app)).not.toContain("E0004");

  await client.request("shutdown");
  client.notify("exit");
  expect(await client.exited).toBe(0);
});
