export * from "./expressions";
export { constantValue, discriminantValue, evaluate, evaluateMatch, evaluateTyped, limitOfConstant } from "./items";
export * from "./primitives";
export * from "./value";
