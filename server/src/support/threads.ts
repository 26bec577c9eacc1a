/** Generated code has chains of thousands of operators, and the analysis recurses. Only the part that is used takes memory. */
export const STACK_SIZE_MB = 256;
