declare const treeBrand: unique symbol;
export type TreeHandle = { readonly [treeBrand]: true };

/** An offset, a row and a column. */
export type Position = readonly [number, number, number];

/** The parser, built as a Node addon or as WebAssembly from the same C. Offsets and columns are in UTF-16 code units. */
export interface Binding {
  /** Undefined if the text has an error. `old` is left as it was. */
  parse(text: string, old: TreeHandle | undefined): TreeHandle | undefined;
  /** Undefined if the text has an error or, with `recover`, a long run of them. */
  parseFlat(text: string, recover: boolean, outline: boolean): Int32Array | undefined;
  edit(tree: TreeHandle, ...startOldEndNewEnd: [...Position, ...Position, ...Position]): void;
  outline(tree: TreeHandle): Int32Array;
  subtree(tree: TreeHandle, start: number, end: number): Int32Array;
  free(tree: TreeHandle): void;
  /** Names, by id. */
  readonly symbols: readonly string[];
  readonly fields: readonly string[];
}
