/** Chooses the build of the parser: the native one, which is faster, where it is there, and otherwise WebAssembly. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import FINGERPRINT from "../../../../grammar/wasm/fingerprint.json";
import { packageRoot } from "../../support/package-root";
import type { Binding } from "./binding";
import { WasmBinding } from "./wasm-binding";

// The paths are computed so that a bundler leaves them alone.
const NATIVE = join(packageRoot, "grammar", "build", "Release", "nevermiss.node");
const WASM = join(packageRoot, "grammar", "wasm", "parser.wasm");

export function loadNative(): Binding {
  const native: Binding & { readonly fingerprint?: number } = createRequire(NATIVE)(NATIVE);
  // A build outlives the checkout that it was made from, and would go on parsing by the old grammar.
  if (native.fingerprint !== FINGERPRINT) throw new Error(`${NATIVE} was built from other sources`);
  return native;
}

export function loadWasm(): WasmBinding {
  return new WasmBinding(readFileSync(WASM));
}

function load(choice: string | undefined): Binding {
  if (choice === "wasm") return loadWasm();
  try {
    return loadNative();
  } catch (error) {
    // A test or a benchmark that asks for this build must not be given the other in silence.
    if (choice === "native") throw error;
    return loadWasm();
  }
}

export const binding: Binding = load(process.env.NEVERMISS_PARSER);
