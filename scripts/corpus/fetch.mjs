import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { stdoutOf } from "../toolchain.mjs";

export const PINNED = {
  "regex-syntax": "0.8.8",
  "regex-automata": "0.4.13",
  serde_json: "1.0.145",
  syn: "2.0.111",
  sqlparser: "0.59.0",
  wasmparser: "0.240.0",
  toml_edit: "0.23.7",
  clap_builder: "4.5.53",
  itertools: "0.14.0",
  libm: "0.2.15",
  tokio: "1.48.0",
};

/** The crate's folder under `corpus`. It appears only once it is complete, so an interrupted fetch starts afresh. */
export function fetchCrate(name, version, corpus) {
  const folder = join(corpus, name);
  if (existsSync(folder)) return folder;
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(corpus, { recursive: true });
  cpSync(download(name, version), partial, { recursive: true });
  cargo(["fetch", "--target", "host-tuple"], partial);
  renameSync(partial, folder);
  return folder;
}

/** Cargo downloads only dependencies, so a throwaway package depends on the crate. */
function download(name, version) {
  const scratch = mkdtempSync(join(tmpdir(), "nevermiss-corpus-"));
  try {
    const manifest = `[package]\nname = "scratch"\nedition = "2021"\n[lib]\npath = "lib.rs"\n[dependencies]\n`;
    writeFileSync(join(scratch, "Cargo.toml"), `${manifest}${name} = "=${version}"\n`);
    const { packages } = JSON.parse(
      cargo(["metadata", "--format-version", "1", "--filter-platform", "host-tuple"], scratch),
    );
    return dirname(packages.find((found) => found.name === name && found.version === version).manifest_path);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function cargo(args, cwd) {
  return stdoutOf("cargo", [...args, "--quiet"], { cwd });
}
