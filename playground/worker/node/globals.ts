export { Buffer } from "./buffer";

/** The analysis takes the machine that it runs on for the current target, so a browser has to claim one. */
export const process = { env: {}, platform: "linux", arch: "x64", versions: {}, cwd: (): string => "/" };
