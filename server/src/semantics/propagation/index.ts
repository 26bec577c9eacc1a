export { type KnownPanic, knownPanics } from "./known-panics";
