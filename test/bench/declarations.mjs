// `check` on an application: at first, and after a signature, a field or an import has changed.
import { spawn } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { createInterface } from "node:readline";
import { application, PREVIOUS, previous } from "./inputs.mjs";
import { against, check, mb, median, NEVERMISS, row, rustFiles, scratch } from "./measure.mjs";

const SIGNATURE = [/^([ \t]*pub fn \w+\(&self)(\).*\{)$/m, "$1, added: u8$2"];
const FIELD = [/^pub struct \w+ \{$/m, "$&\n    added: u8,"];
const IMPORT = [/^use /m, "use std::collections::LinkedList;\nuse "];

function copyOf(name, folder = scratch()) {
  rmSync(folder, { recursive: true });
  cpSync(application(name), folder, {
    recursive: true,
    filter: (path) => !["target", ".git"].includes(basename(path)),
  });
  return folder;
}

/** Five edits, in files that are spread evenly over those that allow each. */
function editsIn(folder) {
  const files = rustFiles(folder).sort();
  return [SIGNATURE, FIELD, IMPORT, SIGNATURE, FIELD].map(([pattern, replacement], index) => {
    const editable = files.filter((path) => pattern.test(readFileSync(path, "utf8")));
    const path = editable[Math.floor((editable.length * (2 * index + 1)) / 10)];
    return () => writeFileSync(path, readFileSync(path, "utf8").replace(pattern, replacement));
  });
}

/** The time of the first report of `check --watch`, and then of the report after each edit. */
async function watching(folder) {
  const [node, script] = NEVERMISS;
  const child = spawn(node, [script, "check", "--watch", folder], { stdio: ["ignore", "ignore", "pipe"] });
  const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
  const taken = [];
  try {
    for (const edit of [() => {}, ...editsIn(folder)]) {
      const started = performance.now();
      edit();
      for (let line; line?.value !== "Watching for changes."; line = await lines.next())
        if (line?.done) throw new Error("`check --watch` has ended");
      taken.push(performance.now() - started);
    }
    return taken;
  } finally {
    child.kill();
  }
}

export async function declarations() {
  const afterEdits = (options) => {
    const [folder, env] = [copyOf("egui"), { XDG_CACHE_HOME: scratch() }];
    const run = (path) => check(path, { ...options, env }).ms;
    const first = run(folder);
    const again = run(copyOf("egui", folder));
    const edited = editsIn(folder).map((edit) => {
      edit();
      return run(folder);
    });
    return { first, again, edited: median(edited), elsewhere: run(copyOf("egui")) };
  };
  const before = afterEdits({ command: previous() });
  const ours = afterEdits({});
  const [, ...watched] = await watching(copyOf("egui"));
  return [
    against(PREVIOUS, "a first `check` of egui", ours.first, before.first, 1.3),
    against(PREVIOUS, "the same in a second checkout, with the cache warm", ours.elsewhere, before.elsewhere, 1.7),
    against(PREVIOUS, "the same in a fresh checkout at the first one's path", ours.again, before.again),
    against(PREVIOUS, "after a declaration changed, median of 5 edits", ours.edited, before.edited, 3),
    against("a first check", "the same under `--watch`", median(watched), ours.first, 10),
  ];
}

export function bevy() {
  const folder = application("bevy");
  const [before, ours] = [check(folder, { command: previous() }), check(folder)];
  return [
    against(PREVIOUS, "a first `check` of bevy", ours.ms, before.ms, 2),
    row(
      "the same, peak memory",
      mb(ours.megabytes),
      `${PREVIOUS} ${mb(before.megabytes)}`,
      "",
      mb(800),
      ours.megabytes <= 800,
    ),
  ];
}
