/**
 * What an analysis has learnt of the world outside it. It learns only through its file system and its environment, so
 * wrapping those two records all of it, whichever feature asks.
 */
import { statSync } from "node:fs";
import type { FileSystem } from "../project/file-system";
import { attempt } from "../support/errors";
import { digestOf } from "./digest";

export interface World {
  readonly fs: FileSystem;
  readonly env: NodeJS.ProcessEnv;
  /** The files for which an analysis is to record who reads which part of their declarations. */
  readonly followed?: ReadonlySet<string>;
}

export type Question = keyof FileSystem | "variable" | "variable names";

/** The answer is a digest. A file's stamp spares reading it again for as long as that is the same. */
export type Observation = readonly [question: Question, subject: string, answer: string, stamp?: string];

/** File systems keep times as coarsely as this, so a file that is newer may change again and keep its stamp. */
const CLOCK_GRAIN_MS = 2500;

/** A world that gives the same answers, and adds each to `log`. */
export function observed(world: World, log: Observation[]): World {
  const places = new Map<string, number>();
  const note = <T>(question: Question, subject: string, answer: T, stamp?: string): T => {
    const digest = digestOf(answer);
    const key = `${question} ${digest} ${subject}`;
    if (places.has(key)) return answer;
    // A file's content implies that it is there, so it takes the place of that question and a later run asks only one.
    const implied = answer instanceof Uint8Array ? `isFile true ${subject}` : "";
    const place = places.get(implied) ?? log.length;
    places.delete(implied);
    places.set(key, place);
    log[place] = stamp ? [question, subject, digest, stamp] : [question, subject, digest];
    return answer;
  };
  const methods = (Object.keys(world.fs) as (keyof FileSystem)[]).map((question) => [
    question,
    (path: string): unknown => {
      // The stamp comes first, lest it vouch for a change made during the read.
      const stamp = question === "read" ? stampOf(path) : undefined;
      return note(question, path, answerTo(world, question, path), stamp);
    },
  ]);
  const variable = (name: string | symbol): string | undefined =>
    typeof name === "string" ? note("variable", name, world.env[name]) : undefined;
  const env = new Proxy<NodeJS.ProcessEnv>(
    {},
    {
      get: (_, name) => variable(name),
      has: (_, name) => variable(name) !== undefined,
      ownKeys: () => note("variable names", "", Object.keys(world.env).sort()),
      // Listing the names asks this of each, which must not count as reading them all.
      getOwnPropertyDescriptor: (_, name) =>
        name in world.env ? { enumerable: true, configurable: true, get: () => variable(name) } : void variable(name),
    },
  );
  return { fs: Object.fromEntries(methods), env };
}

/** The digest of what the world answers today. */
export function askAgain(world: World, [question, subject, answer, stamp]: Observation): string {
  return stamp !== undefined && stamp === stampOf(subject) ? answer : digestOf(answerTo(world, question, subject));
}

function answerTo({ fs, env }: World, question: Question, subject: string): unknown {
  if (question === "variable") return env[subject];
  return question === "variable names" ? Object.keys(env).sort() : fs[question]?.(subject);
}

/** The time of the last change of status is part of it, since no program can set that back. */
function stampOf(path: string): string | undefined {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
  if (!stats || Math.max(stats.ctimeMs, stats.mtimeMs) > Date.now() - CLOCK_GRAIN_MS) return undefined;
  return `${stats.size} ${stats.ino} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
