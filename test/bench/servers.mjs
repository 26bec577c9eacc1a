import { join } from "node:path";
import { stdoutOf } from "../../scripts/toolchain.mjs";
import { installedPath, rustSource } from "./debian.mjs";
import { NEVERMISS } from "./measure.mjs";

export const OURS = { command: [...NEVERMISS, "lsp"] };

/** Debian's rust-web-analyzer, with everything off that finding a missing arm does not need: its fastest form. */
export const rustAnalyzer = () => ({
  command: [installedPath("rust-web-analyzer", /bin\/rust-analyzer$/)],
  options: {
    checkOnSave: false,
    cachePriming: { enable: false },
    procMacro: { enable: false },
    cargo: { buildScripts: { enable: false }, sysrootSrc: join(rustSource(), "library") },
  },
  // A project that pins another toolchain must not have it downloaded.
  env: {
    CARGO_NET_OFFLINE: "true",
    RUSTUP_TOOLCHAIN: stdoutOf("rustc", ["--print", "sysroot"]).trim(),
  },
});

export const isFlagged = (diagnostics) => diagnostics.some(({ code }) => code === "E0004");
