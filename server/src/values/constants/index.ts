export * from "./expressions";
export { constantValue, discriminantValue, evaluate, evaluateMatch, evaluateTyped, limitOfConstant } from "./items";
export { dependOnWidthIfWide, onPlatformOf } from "./pointer-width";
export * from "./primitives";
export * from "./value";
