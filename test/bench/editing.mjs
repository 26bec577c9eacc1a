// One editing script, timed against any server. It is that of a user in regex-syntax's 6,000-line parser.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ProtocolClient } from "../support/protocol-client.mjs";
import { against, crate, mb, median, megabytes, ms, percentile, row, scratch, within } from "./measure.mjs";
import { isFlagged, OURS, rustAnalyzer } from "./servers.mjs";

const ARM = "            Primitive::Dot(ref span) => span,";
const PAUSE_MS = 20;
/** The server goes on with the workspace only once the user has stopped typing. */
export const LONG_PAUSE_MS = 450;

export const replaceLine = (line, length, newText) => [
  { range: { start: { line, character: 0 }, end: { line, character: length } }, newText },
];

export async function times(count, act, pause = PAUSE_MS) {
  const taken = [];
  for (let index = 0; index < count; index++) {
    await sleep(pause);
    const started = performance.now();
    await act(index);
    taken.push(performance.now() - started);
  }
  return taken;
}

/** Opens the parser without one of its arms, and runs `script` once the squiggle is there. */
async function session(server, workspace, folder, script) {
  const path = join(folder, "src/ast/parse.rs");
  const lines = readFileSync(path, "utf8").split("\n");
  const line = lines.indexOf(ARM);
  const started = performance.now();
  const client = await ProtocolClient.launch(server, workspace);
  try {
    const uri = client.open(path, lines.with(line, "").join("\n"));
    const [squiggle] = await client.awaitDiagnostics(uri, isFlagged, 180_000);
    const firstMs = performance.now() - started;
    let hasArm = false;
    const toggleArm = () => {
      client.applyEdits(uri, hasArm ? replaceLine(line, ARM.length, "") : replaceLine(line, 0, ARM));
      hasArm = !hasArm;
      return client.awaitDiagnostics(uri, (diagnostics) => isFlagged(diagnostics) !== hasArm);
    };
    return { firstMs, ...(await script({ client, uri, squiggle, toggleArm })) };
  } finally {
    client.stop();
  }
}

/** Adds a variant to an enum that the parser matches on, and takes it out again. */
async function variantTimes(client, folder, parserUri) {
  const path = join(folder, "src/ast/mod.rs");
  const text = readFileSync(path, "utf8");
  const line = text.split("\n").indexOf("pub enum Ast {");
  const uri = client.open(path, text);
  await client.awaitDiagnostics(uri, () => true, 2000).catch(() => {});
  const heads = ["pub enum Ast {", "pub enum Ast { Added,"];
  return times(20, (index) => {
    const isAdding = index % 2 === 0;
    client.applyEdits(uri, replaceLine(line, heads[index % 2].length, heads[1 - (index % 2)]));
    return client.awaitDiagnostics(parserUri, (diagnostics) => isFlagged(diagnostics) === isAdding);
  });
}

const editingScript =
  (folder) =>
  async ({ client, uri, squiggle, toggleArm }) => {
    const edits = await times(100, toggleArm);
    const peak = megabytes(client.process);
    const textDocument = { uri };
    const { range } = squiggle;
    const keyword = { line: range.start.line, character: range.start.character - 3 };
    const hovers = await times(30, () => client.request("textDocument/hover", { textDocument, position: keyword }));
    const context = { diagnostics: [squiggle] };
    const actions = await times(30, () => client.request("textDocument/codeAction", { textDocument, range, context }));
    await toggleArm();
    return { edits, peak, hovers, actions, variants: await variantTimes(client, folder, uri) };
  };

/** A first squiggle may come before the rest of its file is checked. The answer to an edit comes only after that. */
async function settle({ client, toggleArm }) {
  const started = performance.now();
  await toggleArm();
  return { restMs: performance.now() - started, peak: megabytes(client.process) };
}

/** The first squiggle is one event, so it is the median of several starts. */
async function starts(server, workspace, folder, count) {
  const runs = [];
  while (runs.length < count) runs.push(await session(server, workspace, folder, settle));
  const middle = (figure) => median(runs.map(figure));
  return {
    firstMs: middle((run) => run.firstMs),
    wholeMs: middle((run) => run.firstMs + run.restMs),
    peak: middle((run) => run.peak),
  };
}

export async function race() {
  const folder = crate("regex-syntax");
  const measure = async (server) => ({
    ...(await session(server, folder, folder, editingScript(folder))),
    start: await starts(server, folder, folder, 3),
  });
  const ours = await measure(OURS);
  const peer = await measure(rustAnalyzer());
  const beside = (work, figure, target, unit) =>
    against("rust-analyzer", work, figure(ours), figure(peer), target, unit);
  return [
    beside("process start to the first squiggle", ({ start }) => start.firstMs, 25),
    beside("the same, to the whole file checked and one edit answered", ({ start }) => start.wholeMs),
    beside("an edit to its diagnostics, median", ({ edits }) => median(edits), 50),
    beside("the same, 95th percentile", ({ edits }) => percentile(edits, 0.95), 25),
    beside("peak memory over those edits", ({ peak }) => peak, 5, mb),
    beside("a new variant, to diagnostics in another file", ({ variants }) => median(variants), 10),
    within("our edit", "a hover", median(ours.hovers), median(ours.edits), 2),
    within("our edit", "a code action", median(ours.actions), median(ours.edits), 2),
  ];
}

function workspaceOf(count) {
  const workspace = scratch({ "Cargo.toml": '[workspace]\nmembers = ["member*"]\n' });
  for (let index = 0; index < count; index++) {
    const member = join(workspace, `member${index}`);
    cpSync(join(crate("regex-syntax"), "src"), join(member, "src"), { recursive: true });
    const manifest = readFileSync(join(crate("regex-syntax"), "Cargo.toml"), "utf8");
    writeFileSync(join(member, "Cargo.toml"), manifest.replace('name = "regex-syntax"', `name = "member${index}"`));
  }
  return [workspace, join(workspace, "member0")];
}

export const slowest = (work, taken) => row(work, ms(Math.max(...taken)), "", "", "50 ms", Math.max(...taken) <= 50);

export async function workspace() {
  const small = await starts(OURS, ...workspaceOf(1), 5);
  const large = workspaceOf(10);
  const big = await starts(OURS, ...large, 5);
  const sweeping = { ...OURS, options: { scope: "workspace" } };
  const { edits, lone } = await session(sweeping, ...large, async (editor) => {
    await settle(editor);
    return { edits: await times(100, editor.toggleArm), lone: await times(40, editor.toggleArm, LONG_PAUSE_MS) };
  });
  return [
    within("one member", "opening a file among ten members, time", big.wholeMs, small.wholeMs, 1.5),
    within("one member", "the same, memory", big.peak, small.peak, 1.5, mb),
    slowest("the slowest of 100 edits in a row, while that workspace is checked", edits),
    slowest("the slowest of 40 that each follow a pause", lone),
  ];
}

export async function endurance() {
  const folder = crate("regex-syntax");
  const { before, after } = await session(OURS, folder, folder, async ({ client, toggleArm }) => {
    const memoryAfter = async (edits) => {
      for (let count = 0; count < edits; count++) await toggleArm();
      return megabytes(client.process, "VmRSS");
    };
    return { before: await memoryAfter(2000), after: await memoryAfter(10_000) };
  });
  return [within("before", "memory after 10,000 more edits", after, before, 1.1, mb)];
}
