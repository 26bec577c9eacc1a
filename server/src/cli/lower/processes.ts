import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { constants } from "node:os";
import { EXIT } from "../report";
import { complain } from "../terminal";

const SIGNALS = [
  "SIGINT",
  "SIGTERM",
  "SIGHUP",
  ...(process.platform === "win32" ? [] : (["SIGQUIT"] as const)),
] as const;

/** Runs a program in our place, and gives its exit status. If a signal ends the program, that signal ends us on exit. */
export function runProgram(
  [program = "", ...args]: readonly string[],
  options: SpawnOptions = {},
  onStart?: (child: ChildProcess) => void,
): Promise<number> {
  return new Promise((resolve) => {
    const child = spawn(program, args, { stdio: "inherit", ...options });
    // A terminal sends its interrupt to the program as well, which may take a second one for "at once".
    const forward = (signal: NodeJS.Signals): void =>
      void ((signal === "SIGINT" && process.stdin.isTTY) || child.kill(signal));
    for (const signal of SIGNALS) process.on(signal, forward);
    child.on("error", ({ message }) => {
      complain(`${program} could not be started; is it on the path? (${message})`);
      resolve(EXIT.trouble);
    });
    child.on("close", (status, signal) => {
      for (const each of SIGNALS) process.off(each, forward);
      if (signal) process.once("exit", () => process.kill(process.pid, signal));
      resolve(signal ? 128 + constants.signals[signal] : (status ?? EXIT.trouble));
    });
    onStart?.(child);
  });
}
