// Deletes one `cfg` at a time from a crate, and asks cargo whether that breaks it. Our own analysis has no say here.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stdoutOf } from "../toolchain.mjs";
import { replay } from "./replay.mjs";

const CFG = /^\s*#\[cfg\((.*\bfeature\b.*)\)\]\s*$/;
const NEEDS_NIGHTLY = /nightly|unstable|neon/;
const ON_HOST = new Set(stdoutOf("rustc", ["--print", "cfg"]).split("\n"));

/** Each `cfg` that names a feature and has a line to itself. */
export function cfgsIn(crate) {
  const names = readdirSync(join(crate, "src"), { recursive: true }).filter((name) => name.endsWith(".rs"));
  return names.sort().flatMap((name) =>
    readFileSync(join(crate, "src", name), "utf8")
      .split("\n")
      .map((text, index) => ({ file: `src/${name}`, line: index + 1, predicate: CFG.exec(text)?.[1] }))
      .filter(({ predicate }) => predicate),
  );
}

/** The file's text with that line left empty. */
function textWithout({ file, line }, crate) {
  return readFileSync(join(crate, file), "utf8")
    .split("\n")
    .with(line - 1, "")
    .join("\n");
}

/** Runs `work` while the `cfg` is deleted on the disk. */
export function whileDeleted(cfg, crate, work) {
  const path = join(crate, cfg.file);
  const original = readFileSync(path);
  writeFileSync(path, textWithout(cfg, crate));
  try {
    return work();
  } finally {
    writeFileSync(path, original);
  }
}

function holds(predicate, features) {
  let text = predicate
    .replace(/\s/g, "")
    .replace(/\b\w+\b(?!\()(?:="([^"]*)")?/g, (option, value) =>
      Number(option.startsWith("feature=") ? features.has(value) : ON_HOST.has(option)),
    );
  while (text.includes("(")) {
    text = text.replace(/(\w+)\(([01,]*)\)/, (_, operator, values) =>
      Number(operator === "any" ? values.includes("1") : !values.includes(operator === "all" ? "0" : "1")),
    );
  }
  return text === "1";
}

export class DeletionJudge {
  #builds = new Map();

  constructor(crate) {
    this.crate = crate;
    const { packages } = JSON.parse(stdoutOf("cargo", ["metadata", "--format-version=1", "--no-deps"], { cwd: crate }));
    this.table = packages[0].features;
    const optional = packages[0].dependencies.filter((each) => each.optional).map(({ name, rename }) => rename ?? name);
    const isCostly = (entry) => NEEDS_NIGHTLY.test(entry) || optional.includes(entry.replace(/^dep:|\/.*/g, ""));
    /** Those that stable Rust builds without a further dependency. */
    this.features = Object.keys(this.table).filter((name) => ![...this.#enabledBy([name])].some(isCostly));
  }

  /** The first configuration that the deletion breaks, with rustc's errors; null if it breaks none that was tried. */
  verdictOn(cfg) {
    for (const features of this.#configurationsWithout(cfg.predicate)) {
      if (!this.#builds.has(`${features}`)) this.#builds.set(`${features}`, !this.#check(features).failed);
      if (!this.#builds.get(`${features}`)) continue;
      const { failed, errors } = whileDeleted(cfg, this.crate, () => this.#check(features));
      if (failed) return { features, errors };
    }
    return null;
  }

  /** Of those in which the predicate is false, one with as many features as can be, and one with the fewest. */
  #configurationsWithout(predicate) {
    const isFalse = (features) => !holds(predicate, this.#enabledBy(features));
    const fewest = [[], ...this.features.map((name) => [name]), this.features].find(isFalse);
    if (!fewest) return [];
    const most = new Set(fewest);
    for (const name of this.features) if (isFalse([...most, name])) most.add(name);
    return most.size > fewest.length ? [[...most].sort(), fewest] : [fewest];
  }

  #enabledBy(features) {
    const all = new Set(features);
    for (const name of all) for (const entry of this.table[name] ?? []) all.add(entry);
    return all;
  }

  #check(features) {
    return replay(`cargo check --offline --no-default-features --features=${features}`, this.crate);
  }
}
