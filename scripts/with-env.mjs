// Runs a command with variables that are set unless they already are. npm's shell on Windows has no syntax for that.
// Usage: node scripts/with-env.mjs NAME=VALUE... COMMAND...
import { spawnSync } from "node:child_process";

const words = process.argv.slice(2);
const env = { ...process.env };
while (/^\w+=/.test(words[0] ?? "")) {
  const [, name, value] = /^(\w+)=(.*)/.exec(words.shift());
  env[name] ??= value;
}
// Only a shell finds the .cmd files by which npm offers a package's commands on Windows.
const shell = process.platform === "win32";
const [command, ...args] = shell ? [words.map((word) => (word.includes(" ") ? `"${word}"` : word)).join(" ")] : words;
const { status, error } = spawnSync(command, args, { env, shell, stdio: "inherit" });
if (error) console.error(error.message);
process.exit(status ?? 1);
