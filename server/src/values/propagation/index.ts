export type { KnownPanic } from "./arithmetic";
export { knownPanics, liveCasts } from "./known-panics";
