import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** Gives a function that computes the answer for a key only if the JSON file at `path` does not have it yet. */
export function memoryIn(path) {
  mkdirSync(dirname(path), { recursive: true });
  const answers = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  return (key, compute) => {
    if (!(key in answers)) writeFileSync(path, JSON.stringify(Object.assign(answers, { [key]: compute() })));
    return answers[key];
  };
}
