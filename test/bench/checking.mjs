// `nevermiss check` on whole crates, beside cargo and beside a bare parse.
import { cpSync, readFileSync, utimesSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PINNED } from "../../scripts/corpus/fetch.mjs";
import { against, check, crate, mb, median, root, row, rustFiles, scratch, timed, within } from "./measure.mjs";

export function cargo() {
  const folder = scratch();
  cpSync(crate("sqlparser"), folder, { recursive: true });
  const cargoCheck = () => {
    utimesSync(join(folder, "src/lib.rs"), new Date(), new Date());
    const env = { ...process.env, CARGO_INCREMENTAL: "0", CARGO_TARGET_DIR: join(root, ".cache", "bench-target") };
    const { ms, status, stderr } = timed(["cargo", "check", "--lib", "--quiet"], { cwd: folder, env });
    if (status !== 0) throw new Error(stderr);
    return ms;
  };
  // This one builds the dependencies.
  cargoCheck();
  const thrice = (measure) => median([measure(), measure(), measure()]);
  const ours = thrice(() => check(join(folder, "src")).ms);
  return [against("cargo check", "`check` on sqlparser's library", ours, thrice(cargoCheck), 5)];
}

/** Copies of the pinned crates in turn, until they come to a million lines. */
export function million() {
  const folder = scratch();
  const names = Object.keys(PINNED);
  const texts = [];
  for (let lines = 0, index = 0; lines < 1_000_000; index++) {
    const copy = join(folder, `crate${index}`);
    cpSync(crate(names[index % names.length]), copy, { recursive: true, filter: (path) => !path.endsWith("target") });
    const added = rustFiles(copy).map((path) => readFileSync(path, "utf8"));
    texts.push(...added);
    lines += added.reduce((sum, text) => sum + text.split("\n").length, 0);
  }
  const binding = createRequire(import.meta.url)(join(root, "grammar/build/Release/nevermiss.node"));
  const started = performance.now();
  for (const text of texts) {
    const tree = binding.parse(text, undefined);
    if (tree) binding.free(tree);
  }
  const parseMs = performance.now() - started;
  const { ms, megabytes } = check(folder);
  return [
    within("bare parse", "`check` on a million lines", ms, parseMs, 2.5),
    row("the same, peak memory", mb(megabytes), "", "", "1,024 MB", megabytes < 1024),
  ];
}
