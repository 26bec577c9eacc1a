import { Files } from "../../server/src/project/files";
import type { CrateInfo, ProjectSettings } from "../../server/src/project/model";
import { Project } from "../../server/src/project/project";
import { Database } from "../../server/src/query/database";
import { MemoryFileSystem } from "../support/memory-file-system";

export const REGISTRY = "/home/.cargo/registry/src/index.crates.io-0123abcd";

/** Relative paths are under /w. */
export function projectOf(
  contents: Record<string, string | Uint8Array>,
  overrides: Partial<ProjectSettings> = {},
  env = {},
) {
  const absolute = (path: string) => (path.startsWith("/") ? path : `/w/${path}`);
  const fs = new MemoryFileSystem(Object.fromEntries(Object.entries(contents).map(([k, v]) => [absolute(k), v])));
  const db = new Database();
  const files = new Files(db, fs);
  const settings = db.input({ edition: 2021, features: [], cfg: [], ...overrides });
  const project = new Project(db, files, settings, { CARGO_HOME: "/home/.cargo", ...env });
  return {
    db,
    fs,
    files,
    project,
    crate: (path = "src/lib.rs") => project.cratesFor(absolute(path))[0],
    roots: (path: string) => project.cratesFor(absolute(path)).map(({ rootFile }) => rootFile.replace("/w/", "")),
    save(path: string, content: string) {
      fs.write(absolute(path), content);
      files.changed(absolute(path));
    },
  };
}

/** The files of a library package in `folder`. */
export function library(folder: string, name: string, rest = "", version = "1.0.0") {
  const prefix = folder && `${folder}/`;
  return {
    [`${prefix}Cargo.toml`]: `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${rest}`,
    [`${prefix}src/lib.rs`]: "",
  };
}

export function published(name: string, version: string, rest = "") {
  return library(`${REGISTRY}/${name}-${version}`, name, rest, version);
}

/** The folder of the crate that a chain of dependency names leads to. */
export function folderOf(crate: CrateInfo, ...names: string[]) {
  const found = names.reduce((from, name) => from.dependency(name), crate);
  return typeof found === "object" ? found.rootFile.replace("/src/lib.rs", "") : found;
}

export const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, ""]));
