import { readFileSync } from "node:fs";

const byVersion = JSON.parse(readFileSync(new URL("../server/src/support/engine-flags.json", import.meta.url), "utf8"));

/** The flags with which the command starts on this version of V8. */
export const FLAGS_AT_START = byVersion[process.versions.v8.split(".", 2).join(".")]?.atStart ?? [];
