// From the start of a server to its first squiggle, in large files that each lack one arm near their middle.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ProtocolClient, PULLING } from "../support/protocol-client.mjs";
import { application } from "./inputs.mjs";
import { against, crate, forEachParser, median, ms, row } from "./measure.mjs";
import { isFlagged, OURS, rustAnalyzer } from "./servers.mjs";

const LIBRARIES = {
  "regex-automata": "src/dfa/dense.rs",
  clap_builder: "src/builder/command.rs",
  wasmparser: "src/validator/operators.rs",
  sqlparser: "src/ast/mod.rs",
  serde_json: "src/de.rs",
};
const APPLICATIONS = {
  "rust-analyzer": "crates/hir/src/lib.rs",
  ripgrep: "crates/core/flags/defs.rs",
  egui: "crates/egui/src/context.rs",
  helix: "helix-term/src/commands.rs",
  bevy: "crates/bevy_pbr/src/render/mesh.rs",
};

const PATIENCE_MS = Number(process.env.BENCH_PATIENCE ?? 120) * 1000;
const ONE_LINE_ARM = /^\s+&?(\w+::)+[A-Z]\w*\b.* => .*(,|\{\})$/;

/** The file without the arm nearest its middle whose loss makes a match not exhaustive. */
async function withMissingArm(folder, path) {
  const lines = readFileSync(path, "utf8").split("\n");
  const fromMiddle = (line) => Math.abs(line - lines.length / 2);
  const arms = [...lines.keys()].filter((line) => ONE_LINE_ARM.test(lines[line]));
  const client = await ProtocolClient.launch(OURS, folder, PULLING);
  try {
    for (const line of arms.sort((a, b) => fromMiddle(a) - fromMiddle(b))) {
      const text = lines.with(line, "").join("\n");
      const textDocument = { uri: client.open(path, text) };
      if (isFlagged((await client.request("textDocument/diagnostic", { textDocument })).items)) return text;
      client.notify("textDocument/didClose", { textDocument });
    }
  } finally {
    client.stop();
  }
  throw new Error(`${path} has no arm to take out`);
}

/** A server that runs out of patience is charged that much, which can only flatter it. */
async function firstSquiggle(server, { folder, path, text }) {
  const started = performance.now();
  const client = await ProtocolClient.launch(server, folder);
  const isInTime = await client.awaitDiagnostics(client.open(path, text), isFlagged, PATIENCE_MS).catch(() => false);
  client.stop();
  return { ms: performance.now() - started, isInTime };
}

async function race(files, folderOf, kind, target) {
  const cases = [];
  for (const [name, file] of Object.entries(files)) {
    const [folder, path] = [folderOf(name), join(folderOf(name), file)];
    const input = { folder, path, text: await withMissingArm(folder, path) };
    cases.push({ name, input, peer: await firstSquiggle(rustAnalyzer(), input) });
  }
  return forEachParser(async (env) => {
    const rows = [];
    const ratios = [];
    for (const { name, input, peer } of cases) {
      const runs = [];
      while (runs.length < 3) runs.push((await firstSquiggle({ ...OURS, env }, input)).ms);
      const work = `first squiggle, ${input.text.split("\n").length.toLocaleString("en")} lines of ${name}`;
      const peerName = peer.isInTime ? "rust-analyzer" : "rust-analyzer, stopped at";
      rows.push(against(peerName, work, median(runs), peer.ms, name === "bevy" ? target : undefined));
      // A peer that never answers may not see the mistake at all.
      if (peer.isInTime) ratios.push({ ours: median(runs), ratio: peer.ms / median(runs) });
    }
    if (ratios.length === 0) return rows;
    const [ours, ratio] = [median(ratios.map((each) => each.ours)), median(ratios.map((each) => each.ratio))];
    const work = `first squiggle, median of ${ratios.length} ${kind}`;
    return [...rows, row(work, ms(ours), "rust-analyzer", `1/${ratio.toFixed(1)}`, `1/${target}`, ratio >= target)];
  });
}

export const libraries = () => race(LIBRARIES, crate, "libraries", 30);
export const applications = () => race(APPLICATIONS, application, "applications", 40);
