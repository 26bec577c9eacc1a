/**
 * The limits that are reported: past one, the result is an `analysis_limit` that names it. Smaller bounds stand beside the
 * code that they guard. Past one of those, a type or a value is unknown, or a list is cut short.
 */
export const LIMITS = {
  fileSize: { name: "file size", value: 8_000_000, unit: "characters" },
  nestingDepth: { name: "nesting depth", value: 256, unit: "levels" },
  expandedDepth: { name: "nesting depth with macros expanded", value: 600, unit: "levels" },
  recovery: { name: "reading broken code", value: 5_000_000, unit: "steps a file, and more in a long one" },
  patternWork: { name: "pattern work", value: 10_000_000, unit: "steps" },
  cfgWork: { name: "reasoning on `cfg`s", value: 2_000_000, unit: "steps" },
  configurations: { name: "configurations that need a look of their own", value: 64, unit: "for one item" },
  macroDepth: { name: "macro recursion", value: 128, unit: "levels" },
  raisedMacroDepth: { name: "macro recursion under `recursion_limit`", value: 1_024, unit: "levels" },
  expansionsOfOneCall: { name: "macro calls that one call in a body leads to", value: 24, unit: "calls" },
  macroOutput: { name: "macro expansion", value: 4_000_000, unit: "characters" },
  definitionDepth: { name: "definitions that rest on one another", value: 300, unit: "steps" },
  typeSize: { name: "the size of an alias", value: 1_000, unit: "parts" },
  dataflowSteps: { name: "following values through a body", value: 1_000_000, unit: "steps" },
  outputSteps: { name: "following outputs", value: 1_000_000, unit: "steps" },
  constantSteps: { name: "constant evaluation", value: 1_000_000, unit: "steps" },
  constantSize: { name: "the size of a constant", value: 1_000_000, unit: "values" },
} as const satisfies Record<string, Limit>;

export interface Limit {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
}
