import { applyEdits } from "../../server/src/support/span";
import { analyse, lineAt } from "../support/analysis";

/** A crate of one file as stable Rust, with what could not be lowered. */
export function lowered(source: string, edition = 2021) {
  const { analysis, path } = analyse(
    { "src/main.rs": source, "Cargo.toml": `[package]\nname = "sample"\nedition = "${edition}"\n` },
    { edition },
  );
  const { edits, obstacles } = analysis.asStableRust([path]).get(path);
  const refusals = obstacles.map(({ span, reason }) => ({ line: lineAt(source, span.start), reason }));
  return { text: applyEdits(source, edits), refusals };
}
