// Adds a variant to the ten most matched enums of published crates, takes the action on each as an editor would, and
// lets Clippy judge what is then reported. Prints the table for the docs.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Command } from "commander";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ProtocolClient } from "../test/support/protocol-client.mjs";
import { printCells, printHeadings } from "./corpus/command.mjs";
import { fetchCrate, PINNED } from "./corpus/fetch.mjs";
import { cargoDiagnostics } from "./toolchain.mjs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const NEVERMISS = [process.execPath, join(ROOT, "dist", "nevermiss.js")];
const LINTS = ["clippy::wildcard_enum_match_arm", "clippy::match_wildcard_for_single_variants"];
const ADDED = "AddedLater";
/** With their default features, these crates leave most of their enums out. */
const FEATURES = { tokio: ["full"], syn: ["full", "extra-traits", "visit"] };

const command = new Command("npm run corpus:variants --")
  .argument("[crates...]", "names of pinned crates (default: all)")
  .option("--scratch <folder>", "where the copies are made and built", join(ROOT, ".cache", "variants"))
  .option("--above-wildcards", "take the second action instead, after which nothing may be left swallowed")
  .parse();
const { scratch, aboveWildcards } = command.opts();

function committedCopy(name) {
  const folder = join(scratch, name);
  rmSync(folder, { recursive: true, force: true });
  cpSync(fetchCrate(name, PINNED[name], join(ROOT, ".cache", "corpus")), folder, {
    recursive: true,
    dereference: true,
  });
  const git = (...args) => execFileSync("git", ["-c", "user.name=-", "-c", "user.email=-", ...args], { cwd: folder });
  git("init", "--quiet");
  git("add", "--all", "--force");
  git("commit", "--quiet", "--message", "As published");
  return folder;
}

async function mostMatchedEnums(client, folder) {
  const enums = [];
  for (const name of readdirSync(join(folder, "src"), { recursive: true }).filter((name) => name.endsWith(".rs"))) {
    const path = join(folder, "src", name);
    const lenses = await client.request("textDocument/codeLens", { textDocument: { uri: pathToFileURL(path).href } });
    for (const lens of lenses ?? []) {
      const matches = Number.parseInt((await client.request("codeLens/resolve", lens)).command.title, 10);
      if (matches > 0) enums.push({ path, line: lens.range.start.line, matches });
    }
  }
  return enums.sort((a, b) => b.matches - a.matches).slice(0, 10);
}

function rewrite(client, path, change) {
  writeFileSync(path, change(readFileSync(path, "utf8")));
  client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: pathToFileURL(path).href, type: 2 }] });
}

/** The end of the enum is found by rustfmt's layout. No line is added, so that the other enums stay where they are. */
function withVariant(text, line, name) {
  const lines = text.split("\n");
  const closing = `${/^\s*/.exec(lines[line])[0]}}`;
  const last = lines.findIndex((each, index) => index > line && each.trimEnd() === closing);
  return lines.with(last, `${name}, ${lines[last]}`).join("\n");
}

async function takeAction(client, path, name) {
  const lines = readFileSync(path, "utf8").split("\n");
  const position = { line: lines.findIndex((line) => line.startsWith(`${name}, `)), character: 0 };
  const actions = await client.request("textDocument/codeAction", {
    textDocument: { uri: pathToFileURL(path).href },
    range: { start: position, end: position },
    context: { diagnostics: [] },
  });
  const action = aboveWildcards ? actions.at(-1) : actions.find(({ title }) => !title.includes("wildcard"));
  const changes = Object.entries(action?.edit.changes ?? {});
  for (const [uri, edits] of changes) {
    rewrite(client, fileURLToPath(uri), (text) =>
      TextDocument.applyEdits(TextDocument.create(uri, "", 0, text), edits),
    );
  }
  return changes.flatMap(([, edits]) => edits).length;
}

async function addVariants(folder, features) {
  const client = await ProtocolClient.launch({ command: [...NEVERMISS, "lsp"], options: { features } }, folder);
  try {
    const enums = await mostMatchedEnums(client, folder);
    for (const [index, { path, line }] of enums.entries()) {
      rewrite(client, path, (text) => withVariant(text, line, ADDED + index));
    }
    let edits = 0;
    for (const [index, { path }] of enums.entries()) edits += await takeAction(client, path, ADDED + index);
    return { enums: enums.length, edits };
  } finally {
    client.stop();
  }
}

const warnings = LINTS.flatMap((lint) => ["-W", lint]);
const addedIn = (text) => [...new Set(text.match(new RegExp(`${ADDED}\\d`, "g")))];

function clippy(folder, features) {
  const flags = ["--lib", `--features=${features}`, `--target-dir=${join(scratch, "target")}`];
  const args = ["clippy", ...flags, "--", "--cap-lints=warn", "-A", "clippy::all", ...warnings];
  const { diagnostics: messages, status, stderr } = cargoDiagnostics(args, { cwd: folder });
  const placeOf = ({ spans }) => {
    const span = spans.find(({ is_primary }) => is_primary);
    return `${span?.file_name}:${span?.line_start}:${span?.column_start}`;
  };
  const isFault = ({ level, code }) => code && (level === "error" || code.code === "unreachable_patterns");
  const faults = messages.filter(isFault).map((message) => `${placeOf(message)} ${message.message}`);
  if (status !== 0 && faults.length === 0) faults.push(stderr.slice(-400));
  const lints = messages.filter(({ code }) => LINTS.includes(code?.code));
  const suggested = ({ children }) => children.flatMap(({ spans }) => spans.map((span) => span.suggested_replacement));
  return {
    faults,
    lints: lints.map((message) => `${placeOf(message)} ${message.code.code.replace("clippy::", "")}`),
    swallowed: lints.flatMap((message) =>
      addedIn(suggested(message).join()).map((name) => `${placeOf(message)} ${name}`),
    ),
  };
}

function ours(folder, features, ...flags) {
  const args = [NEVERMISS[1], "check", "src", "--format=json", `--features=${features}`, ...flags];
  const { stdout } = spawnSync(NEVERMISS[0], args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 30 });
  return JSON.parse(stdout).diagnostics.map((found) => ({
    ...found,
    place: `${found.file}:${found.line}:${found.column}`,
  }));
}

function measure(name, folder, features) {
  const judge = clippy(folder, features);
  const swallowed = ours(folder, features, "--since=HEAD")
    .filter(({ code }) => code === "swallowed_variant")
    .flatMap(({ place, missing }) => addedIn(missing.join()).map((variant) => `${place} ${variant}`));
  // Clippy is run on the library alone, and so sees no test.
  const lints = ours(folder, features, "--cfg=not(test)", ...warnings)
    .filter(({ code }) => LINTS.includes(`clippy::${code}`))
    .map(({ place, code }) => `${place} ${code}`);
  const listed = (label, findings, others = []) => {
    const only = [...new Set(findings)].filter((finding) => !others.includes(finding));
    for (const finding of only) console.error(`${label}: ${name}/${finding}`);
    return only.length;
  };
  return {
    "errors after the action": listed("rustc", judge.faults),
    "named by Clippy": new Set(judge.swallowed).size,
    "of those, missed": listed("not reported as swallowed", judge.swallowed, swallowed),
    "swallowed in all": swallowed.length,
    "Clippy's lints": new Set(judge.lints).size,
    "Clippy only": listed("Clippy only", judge.lints, lints),
    "ours only": listed("ours only", lints, judge.lints),
  };
}

const total = {};
for (const name of command.args.length > 0 ? command.args : Object.keys(PINNED)) {
  if (!Object.hasOwn(PINNED, name)) command.error(`${name} is not a pinned crate`);
  const [folder, features] = [committedCopy(name), FEATURES[name] ?? []];
  const row = { ...(await addVariants(folder, features)), ...measure(name, folder, features) };
  if (Object.keys(total).length === 0) printHeadings(["crate", ...Object.keys(row)]);
  for (const [key, value] of Object.entries(row)) total[key] = (total[key] ?? 0) + value;
  printCells([name, ...Object.values(row)]);
}
printCells(["**all**", ...Object.values(total)]);
