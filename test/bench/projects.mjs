// Real projects with their dependencies, beside the released version.
import { copyFileSync, cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ProtocolClient, PULLING } from "../support/protocol-client.mjs";
import { LONG_PAUSE_MS, replaceLine, slowest, times } from "./editing.mjs";
import { application, released } from "./inputs.mjs";
import { against, check, forEachParser, mb, median, megabytes, row, rustFiles, scratch, timed } from "./measure.mjs";
import { isFlagged, OURS } from "./servers.mjs";

const RELEASED = "version 0.1.0";
const thrice = (measure) => median([measure(), measure(), measure()]);

const GAME = `use bevy::prelude::*;

fn buttons(query: Query<&Interaction, Changed<Interaction>>) {
    for interaction in &query {
        match *interaction {
            Interaction::Pressed => {}
            Interaction::Hovered => {}
        }
    }
}
fn main() { App::new().add_systems(Update, buttons).run(); }
`;

export function prelude() {
  const [bevy, command] = [application("bevy"), released()];
  const manifest = `[package]\nname = "game"\nedition = "2024"\n[dependencies]\nbevy.path = ${JSON.stringify(bevy)}\n`;
  const folder = scratch({ "Cargo.toml": manifest, "src/main.rs": GAME });
  // With bevy's own versions as a start, cargo can complete the lock file from what has been fetched.
  copyFileSync(join(bevy, "Cargo.lock"), join(folder, "Cargo.lock"));
  timed(["cargo", "update", "--workspace", "--offline"], { cwd: folder });
  const measure = (options) =>
    thrice(() => {
      const { ms, diagnostics } = check(folder, options);
      if (diagnostics[0]?.code !== "E0004") throw new Error("the missing arm was not found");
      return ms;
    });
  const before = measure({ command });
  return forEachParser((env) => [
    against(RELEASED, "`check` on 11 lines that use bevy's prelude", measure({ env }), before, 8),
  ]);
}

const FUNCTION_HEAD = /^ *(pub )?fn .*\{$/m;

export function rechecking() {
  const [folder, command] = [scratch(), released()];
  const filter = (path) => !["target", ".git"].includes(basename(path));
  cpSync(application("egui"), folder, { recursive: true, filter });
  const editable = rustFiles(folder)
    .sort()
    .filter((path) => FUNCTION_HEAD.test(readFileSync(path, "utf8")));
  const edited = [1, 3, 5, 7, 9].map((tenth) => editable[Math.floor((editable.length * tenth) / 10)]);
  const before = check(folder, { command }).ms;
  return forEachParser((parser) => {
    const env = { ...parser, XDG_CACHE_HOME: scratch() };
    const run = () => check(folder, { env }).ms;
    const afterEditing = (path) => {
      writeFileSync(path, readFileSync(path, "utf8").replace(FUNCTION_HEAD, "$& let _ = 0;"));
      return run();
    };
    return [
      against(RELEASED, "`check` on egui", run(), before, 4),
      against(RELEASED, "the same once more", thrice(run), before, 20),
      against(RELEASED, "after one function changed, median of 5 files", median(edited.map(afterEditing)), before, 20),
    ];
  });
}

const bounded = (work, ours, before, most) =>
  row(work, mb(ours), `${RELEASED} ${mb(before)}`, `1/${(before / ours).toFixed(1)}`, mb(most), ours <= most);

export function checkMemory() {
  const bevy = application("bevy");
  const before = check(bevy, { command: released() });
  return forEachParser((env) => {
    const ours = check(bevy, { env });
    return [
      against(RELEASED, "`check` on bevy", ours.ms, before.ms),
      bounded("the same, peak memory", ours.megabytes, before.megabytes, 700),
    ];
  });
}

export async function serverMemory() {
  const bevy = application("bevy");
  const largest = rustFiles(join(bevy, "crates"))
    .map((path) => ({ path, size: statSync(path).size }))
    .sort((a, b) => b.size - a.size)
    .slice(0, 20);
  async function measure(command, env) {
    const client = await ProtocolClient.launch({ command, env }, bevy, PULLING);
    try {
      for (const { path } of largest) {
        const uri = client.open(path, readFileSync(path, "utf8"));
        await client.request("textDocument/diagnostic", { textDocument: { uri } });
      }
      return megabytes(client.process, "VmRSS");
    } finally {
      client.stop();
    }
  }
  const before = await measure([...released(), "lsp"]);
  return forEachParser(async (env) => [
    bounded("the server with bevy's 20 largest files open", await measure(OURS.command, env), before, 250),
  ]);
}

/** Each edit follows a pause that is long enough for the workspace check to go on. */
export async function typing() {
  const egui = application("egui");
  const path = join(egui, "crates/egui/src/context.rs");
  const text = readFileSync(path, "utf8");
  const line = text.split("\n").findIndex((each) => FUNCTION_HEAD.test(each)) + 1;
  const mistake = "match true {};";
  const client = await ProtocolClient.launch({ ...OURS, options: { scope: "workspace" } }, egui);
  try {
    const uri = client.open(path, text);
    await client.awaitDiagnostics(uri);
    const taken = await times(
      20,
      (index) => {
        const isAdding = index % 2 === 0;
        client.applyEdits(uri, replaceLine(line, isAdding ? 0 : mistake.length, isAdding ? mistake : ""));
        return client.awaitDiagnostics(uri, (diagnostics) => isFlagged(diagnostics) === isAdding);
      },
      LONG_PAUSE_MS,
    );
    return [slowest("the slowest of 20 edits that each follow a pause, while egui is checked", taken)];
  } finally {
    client.stop();
  }
}
