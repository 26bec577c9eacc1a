/** Exact arithmetic on `bigint`: Rust's integers, its floats, and their literals. */
export * from "./decimals";
export * from "./floats";
export * from "./integers";
export * from "./intervals";
export * from "./known-bits";
export * from "./literals";
export * from "./ranges";
export * from "./ratio";
export * from "./rounding";
