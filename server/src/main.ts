/** The `nevermiss` command. It loads only the adapter that is asked for, from code compiled when it was built. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { isMainThread } from "node:worker_threads";
import { tuneEngine } from "./support/engine";

interface Adapter {
  run(args: readonly string[], launcher: string): void;
}

/** What editors start. Any other use of `lsp` is a plea for help or a mistake, which the command line answers. */
const SERVER_COMMAND = /^lsp( --stdio| --clientProcessId[= ]\d+)*$/;

function load(name: "cli" | "lsp"): Adapter {
  const filename = join(__dirname, `${name}.js`);
  const source = readFileSync(filename, "utf8");
  const module = { exports: {} as Adapter };
  const define = new Script(source, { filename, cachedData: compileCache(name, source) }).runInThisContext();
  define(module, requireLazily, filename, __dirname);
  return module.exports;
}

/** These take long to load, and most runs never call them. */
const SELDOM_CALLED = /^(node:)?(crypto|child_process)$/;

function requireLazily(name: string): unknown {
  return SELDOM_CALLED.test(name) ? new Proxy({}, { get: (_, member) => require(name)[member] }) : require(name);
}

/**
 * V8 ignores a cache made by another version of itself, but of the source it compares only the length.
 * So a cache starts with the line that its bundle ends with, which holds a hash.
 */
function compileCache(name: string, source: string): Buffer | undefined {
  try {
    const cache = readFileSync(join(__dirname, `${name}.cache`));
    const stampLength = cache.indexOf("\n") + 1;
    return source.endsWith(cache.toString("latin1", 0, stampLength)) ? cache.subarray(stampLength) : undefined;
  } catch {
    return undefined;
  }
}

if (isMainThread) tuneEngine("atStart");
const args = process.argv.slice(2);
load(SERVER_COMMAND.test(args.join(" ")) ? "lsp" : "cli").run(args, __filename);
