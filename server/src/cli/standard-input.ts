/** Checks text that an editor or a hook pipes in, in place of the file that it names. Nothing is written to the disk. */
import { buffer } from "node:stream/consumers";
import { diskWithFile } from "../project/file-system";
import { analysisFor, DISK } from "./analyses";
import { printDiff, printReport, type Request } from "./check";
import { checkFile } from "./check-file";
import { rewriteOf } from "./fix";

/** With `--fix`, the text goes to stdout, fixed or not, and the report to stderr. Gives the exit status. */
export async function checkStandardInput(path: string, { settings, fix, format }: Request): Promise<number> {
  const input = await buffer(process.stdin);
  const file = { path, isNamed: true };
  const analysisOf = (content: Uint8Array) => analysisFor(settings, { ...DISK, fs: diskWithFile(path, content) });
  const analysis = analysisOf(input);
  if (!fix) return printReport(checkFile(analysis, file), format);

  const rewrite = rewriteOf(analysis, file, fix);
  const rewrites = rewrite ? [rewrite] : [];
  if (fix.asDiff) return printDiff(rewrites, checkFile(analysis, file).problems);
  const output = rewrite ? Buffer.from(rewrite.after) : input;
  process.stdout.write(output);
  return printReport({ ...checkFile(analysisOf(output), file), rewrites }, format, process.stderr);
}
