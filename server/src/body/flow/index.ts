export { buildGraph } from "./build";
export * from "./graph";
