/** `nevermiss lsp`. */
import { Console } from "node:console";
import { availableParallelism } from "node:os";
import { isMainThread } from "node:worker_threads";
import { tuneEngine } from "../support/engine";
import { stackOf } from "../support/errors";
import { serve } from "./server";
import { Transport } from "./transport";
import { serveAsWorker } from "./workspace/thread";

/** `launcher` is the script that runs this, and that the workspace's thread starts from. */
export function run(_args: readonly string[], launcher: string): void {
  if (isMainThread) listen(launcher);
  else serveAsWorker();
}

function listen(launcher: string): void {
  const { stdin, stdout, stderr } = process;
  if (availableParallelism() > 1) tuneEngine("withIdleCore");
  // Whatever else is printed must stay out of the protocol.
  globalThis.console = new Console(stderr);
  const transport = new Transport((text) => void stdout.write(text));
  stdin.on("data", (bytes: Buffer) => transport.reader.push(bytes));
  for (const event of ["end", "error"]) stdin.on(event, () => transport.inputEnded());
  stdout.on("error", () => process.exit(1));
  // Nobody restarts a language server, so a fault costs only the work that it interrupted.
  process.on("uncaughtException", (error) => transport.connection.console.error(stackOf(error)));
  transport.connection.onInitialize((params) => serve(transport, params, launcher));
  transport.connection.listen();
}
