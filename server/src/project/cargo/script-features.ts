/** A build script can turn a feature on behind Cargo's back, by printing `cargo:rustc-cfg=feature="x"`. */
import { basename, dirname, join } from "node:path";
import { stringsOf } from "../../syntax";
import type { Files } from "../files";
import type { Manifest } from "./manifest";
import { buildScriptOf } from "./targets";

/** The whole line, or the `cfg` alone for a helper to print. The name is empty if it is not written out. */
const SETS_FEATURE = /(?:^|rustc-cfg=)feature\s*=\s*(?:"([^"{]+)")?/gm;
const MODULE = /\bmod\s+(?:r#)?(\w+)\s*;/g;
/** Symbolic links may form a loop of modules. */
const MAX_SCRIPT_FILES = 200;

/** Those that the strings in the script's own sources name, or all if one leaves the name open. */
export function featuresScriptMaySet(manifest: Manifest, files: Files): ReadonlySet<string> {
  const script = manifest.features.size > 0 ? buildScriptOf(manifest, files) : undefined;
  const names = (script ? textsFrom(script.rootFile, files) : [])
    .filter((text) => text.includes("feature"))
    .flatMap((text) => stringsOf(text))
    .flatMap((string) => [...string.matchAll(SETS_FEATURE)].map(([, name]) => name));
  return new Set([...manifest.features.keys()].filter((name) => names.includes(name) || names.includes(undefined)));
}

function textsFrom(rootFile: string, files: Files): string[] {
  const texts: string[] = [];
  const paths = new Set([rootFile]);
  for (const path of paths) {
    const content = texts.length < MAX_SCRIPT_FILES ? files.read(path) : undefined;
    if (content?.kind !== "text") continue;
    texts.push(content.text);
    const folder = path === rootFile || basename(path) === "mod.rs" ? dirname(path) : path.slice(0, -".rs".length);
    for (const [, name = ""] of content.text.matchAll(MODULE)) {
      paths.add(join(folder, `${name}.rs`)).add(join(folder, name, "mod.rs"));
    }
  }
  return texts;
}
