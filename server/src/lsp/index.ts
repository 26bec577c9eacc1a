/** `nevermiss lsp`. It runs in the thread that the launcher starts for it. */
import { parentPort } from "node:worker_threads";
import { stackOf } from "../support/errors";
import { serve } from "./server";
import { Transport } from "./transport";

export function run(): void {
  const transport = new Transport((text) => parentPort?.postMessage(text));
  parentPort?.on("message", (bytes: Uint8Array | null) =>
    bytes ? transport.reader.push(bytes) : transport.inputEnded(),
  );
  // Nobody restarts a language server, so a fault costs only the work that it interrupted.
  process.on("uncaughtException", (error) => transport.connection.console.error(stackOf(error)));
  transport.connection.onInitialize((params) => serve(transport, params));
  transport.connection.listen();
}
