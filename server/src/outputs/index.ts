export { isReturned, returnTarget } from "./branches";
export { type Coverage, coverageOf } from "./coverage";
export { type Output, outputsOf } from "./follow";
export { type Clash, clashesAmong, type PlacedOutput } from "./injectivity";
export { outputType, typeToldBy } from "./result-type";
export { type Collision, runOnSamples } from "./trial-runs";
