import { type Command, Option } from "commander";
import { analysisFor } from "../analyses";
import { jsonText } from "../formats/json";
import { shownPath } from "../places";
import { EXIT } from "../report";
import { complain, printable } from "../terminal";
import { defineSettings } from "./settings";

export function defineMatrix(command: Command): void {
  command
    .description("list a few cargo commands that compile, and leave out, all the code that is under a cfg")
    .addOption(new Option("--format <format>", "how to print").choices(["human", "json"]).default("human"));
  const readSettings = defineSettings(command);
  command.action(({ format }: { readonly format: "human" | "json" }) => {
    const analysis = analysisFor(readSettings());
    const folders = analysis.selectedFolders();
    if ("complaint" in folders) return command.error(`error: ${folders.complaint}`);
    const [complaint] = analysis.complaintsAboutSettings(folders);
    if (complaint) return command.error(`error: ${complaint}`);
    const { entries, problems } = analysis.matrix(folders);
    for (const { path, message } of problems) complain(`${shownPath(path)}: ${message}`);
    if (problems.length > 0) process.exitCode = EXIT.trouble;
    if (format === "json") process.stdout.write(jsonText({ include: entries }));
    else for (const { command } of entries) process.stdout.write(`${printable(command)}\n`);
  });
}
