import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import type { Command } from "commander";
import { GitError } from "../../git/plumbing";
import { isWithin, resolvePath } from "../../project/paths";
import { count } from "../../support/wording";
import { analysisFor } from "../analyses";
import { reportingFileErrors } from "../lower/files";
import { withoutIgnored } from "../lower/ignored";
import { isNewOrOurs, writeOutput } from "../lower/output-folder";
import { sourcesOf } from "../lower/sources";
import { checkBeforeLowering, lowerSources } from "../lower/workspace";
import { shownPath } from "../places";
import { EXIT } from "../report";
import { complain, printable } from "../terminal";
import { defineSettings } from "./settings";

export function defineLower(command: Command, launcher: string): void {
  command
    .description("write a workspace out as stable Rust, line for line")
    .argument("[path]", "a folder or a manifest in the workspace", ".")
    .requiredOption("--out <folder>", "where to write it: a new or empty folder, or one that this command wrote");
  const readSettings = defineSettings(command);

  async function lower(path: string, written: string): Promise<number> {
    const [named, out] = [resolvePath(path), resolvePath(written)];
    const workingFolder = basename(named) === "Cargo.toml" ? dirname(named) : named;
    const settings = { ...readSettings(), workingFolder };
    const analysis = analysisFor(settings);
    const workspace = existsSync(named) ? analysis.cargoWorkspace(workingFolder) : undefined;
    if (!workspace) return command.error(`error: \`${path}\` is in no Cargo package or workspace`);
    const { root, targetFolder } = workspace;
    if ((existsSync(out) && isWithin(realpathSync(out), realpathSync(root))) || !isNewOrOurs(out)) {
      return command.error(`error: \`${written}\` holds other files; name a new or empty folder`);
    }
    const status = await checkBeforeLowering(root, settings, launcher);
    if (status !== EXIT.clean) return status;

    const all = sourcesOf(analysis, { root, leftOut: [out, targetFolder] });
    const sources = await withoutIgnored(analysis, all).catch((error: unknown) => {
      if (!(error instanceof GitError)) throw error;
      return command.error(`error: git has to say which files it ignores: ${error.message}`);
    });
    const lowered = lowerSources(analysis, sources);
    if (!lowered) return EXIT.errors;
    const conflicts = writeOutput(sources, lowered, out);
    for (const { path, reason } of conflicts) complain(`\`${shownPath(path)}\` ${reason}`);
    if (conflicts.length > 0) return command.error("nothing was written; move those away, or name another folder");

    const ignored = all.files.size - sources.files.size;
    const copy = printable(shownPath(join(out, relative(sources.base, root))));
    process.stdout.write(
      `Wrote ${count(sources.files.size, "file")}, ${lowered.size} of them lowered. The workspace is in \`${copy}\`.\n` +
        (ignored > 0 ? `Left out ${count(ignored, "file")} that git ignores.\n` : ""),
    );
    return EXIT.clean;
  }

  command.action(async (path: string, { out }: { out: string }) => {
    process.exitCode = await reportingFileErrors(() => lower(path, out));
  });
}
