export * from "./expressions";
export { faultOfConstant } from "./faults";
export { constantValue, discriminantValue, evaluate, evaluateMatch, evaluateTyped, limitOfConstant } from "./items";
export { dependOnWidthIfWide, onPlatformOf } from "./pointer-width";
export * from "./primitives";
export * from "./value";
