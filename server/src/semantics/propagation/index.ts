export type { KnownPanic } from "./arithmetic";
export { knownPanics } from "./known-panics";
