/**
 * Compiles the parser into wasm/, which is committed. With `--check` it writes nothing, and fails if that would change.
 * It needs Debian 12's clang, lld, wasi-libc and libclang-rt-14-dev-wasm32: another compiler gives other bytes.
 */
const { execFileSync } = require("node:child_process");
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { basename, join } = require("node:path");
const { GRAMMAR, INCLUDES, SOURCES, dependencies, fingerprint, installDependencies } = require("./sources");

const COMPILER_FLAGS = ["-O2", "-std=gnu11", "-DNDEBUG", "-D_WASI_EMULATED_PROCESS_CLOCKS", "-fvisibility=hidden"];

const LINKER_FLAGS = [
  "-mexec-model=reactor",
  "-lwasi-emulated-process-clocks",
  "-Wl,--strip-all",
  // A stack that comes first cannot overflow into the data.
  "-Wl,--stack-first,-z,stack-size=1048576",
  // JavaScript sees an address as a signed number.
  `-Wl,--max-memory=${2 ** 31}`,
];

function compile(folder) {
  const clang = (...args) =>
    execFileSync("clang", ["--target=wasm32-wasi", ...args], { cwd: GRAMMAR, stdio: "inherit" });
  const objects = ["binding/wasm.c", ...SOURCES].map((source) => {
    const object = join(folder, `${basename(source)}.o`);
    clang(...COMPILER_FLAGS, ...INCLUDES.map((path) => `-I${path}`), "-c", source, "-o", object);
    return object;
  });
  // Linking apart, without -O, keeps clang from running whichever wasm-opt it finds.
  clang(...objects, ...LINKER_FLAGS, "-o", join(folder, "parser.wasm"));
  return readFileSync(join(folder, "parser.wasm"));
}

async function outputs() {
  const { noticeOf } = await import("../../scripts/notices.mjs");
  const folder = mkdtempSync(join(tmpdir(), "nevermiss-wasm-"));
  try {
    const notices = Object.keys(dependencies).map((name) => noticeOf(join(GRAMMAR, "node_modules", name)));
    return {
      "wasm/parser.wasm": compile(folder),
      "wasm/fingerprint.json": Buffer.from(`${fingerprint()}\n`),
      "wasm/THIRD-PARTY.txt": Buffer.from(notices.join("\n")),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

installDependencies();
outputs().then((files) => {
  for (const [name, content] of Object.entries(files)) {
    const path = join(GRAMMAR, name);
    if (!process.argv.includes("--check")) {
      writeFileSync(path, content);
    } else if (!content.equals(readFileSync(path))) {
      console.error(`grammar/${name} is out of date: run \`npm run build:wasm\` and commit it.`);
      process.exitCode = 1;
    }
  }
});
