import { existsSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import type { Command } from "commander";
import { isWithin, resolvePath } from "../../project/paths";
import { count } from "../../support/wording";
import { analysisFor } from "../analyses";
import { mayMirrorInto, mirror } from "../lower/mirror";
import { sourcesOf } from "../lower/sources";
import { checkBeforeLowering, lowerSources } from "../lower/workspace";
import { shownPath } from "../places";
import { EXIT } from "../report";
import { printable } from "../terminal";
import { defineSettings } from "./settings";

export function defineLower(command: Command, launcher: string): void {
  command
    .description("write a workspace out as stable Rust, line for line")
    .argument("[path]", "a folder or a manifest in the workspace", ".")
    .requiredOption("--out <folder>", "where to write it: a new or empty folder, or one that this command wrote");
  const readSettings = defineSettings(command);
  command.action(async (path: string, { out: written }: { out: string }) => {
    const [named, out] = [resolvePath(path), resolvePath(written)];
    const workingFolder = basename(named) === "Cargo.toml" ? dirname(named) : named;
    const settings = { ...readSettings(), workingFolder };
    const analysis = analysisFor(settings);
    const workspace = existsSync(named) ? analysis.cargoWorkspace(workingFolder) : undefined;
    if (!workspace) return command.error(`error: \`${path}\` is in no Cargo package or workspace`);
    if (isWithin(out, workspace.root) || !mayMirrorInto(out)) {
      return command.error(`error: \`${written}\` holds other files; name a new or empty folder`);
    }
    process.exitCode = await checkBeforeLowering(workspace.root, settings, launcher);
    if (process.exitCode !== EXIT.clean) return;

    const isLeftOut = (each: string): boolean => each === out || each === workspace.targetFolder;
    const sources = sourcesOf(workspace.root, isLeftOut, (folder) => analysis.cargoWorkspace(folder)?.root ?? folder);
    const texts = lowerSources(analysis, sources);
    if (!texts) process.exitCode = EXIT.errors;
    else {
      const files = count(mirror(sources, texts, out).length, "file");
      const root = printable(shownPath(join(out, relative(sources.base, workspace.root))));
      process.stdout.write(`Wrote ${files}, ${texts.size} of them lowered. The workspace is in \`${root}\`.\n`);
    }
  });
}
