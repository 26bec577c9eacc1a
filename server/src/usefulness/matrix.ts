import { type Constructor, type ConstructorPat, type Pat, positionOf } from "./model";
import type { Step } from "./witness-tree";

/** A stack that shares its tail with the one that it grew from. */
export interface List<T> {
  readonly first: T;
  readonly rest: List<T> | undefined;
}

/** The patterns that a row has left, from the next column on. Wildcards take no room, so a wide struct is cheap. */
interface Cell<S> {
  /** Counted from the last column, which is 1, so that it stays the same while columns in front come and go. */
  readonly column: number;
  readonly pattern: Exclude<Pat<S>, { kind: "wildcard" }>;
  readonly rest: Cell<S> | undefined;
}

/** An arm's whole pattern, or the alternative that was taken of an or-pattern. */
export interface Branch<S> {
  readonly pattern: Pat<S>;
  readonly of?: Pat<S>;
}

/** A range that starts or ends at the very value that is being looked at. */
export interface Endpoint<S> {
  readonly pattern: Pat<S>;
  readonly side: "low" | "high";
  /** One object for each visit of a value. */
  readonly at: { readonly value: bigint };
}

export interface Row<S> {
  readonly cells: Cell<S> | undefined;
  /** Innermost first. Undefined in the probe, the row after all arms that catches what they miss. */
  readonly branches: List<Branch<S>> | undefined;
  readonly guarded: boolean;
  /** False where all that could be learnt about this row will also be learnt elsewhere. */
  readonly relevant: boolean;
  readonly endpoints: List<Endpoint<S>> | undefined;
}

export interface Matrix<P, S> {
  readonly rows: readonly Row<S>[];
  readonly places: List<P> | undefined;
  readonly width: number;
  readonly step: Step<P>;
}

export function rowOf<S>(pattern: Pat<S> | undefined, role: "arm" | "guarded" | "probe", relevant: boolean): Row<S> {
  const branches = pattern && role !== "probe" ? { first: { pattern }, rest: undefined } : undefined;
  return { cells: push(pattern, 1, undefined), branches, guarded: role !== "arm", relevant, endpoints: undefined };
}

function push<S>(pattern: Pat<S> | undefined, column: number, rest: Cell<S> | undefined): Cell<S> | undefined {
  return !pattern || pattern.kind === "wildcard" ? rest : { column, pattern, rest };
}

export function headOf<S>(row: Row<S>, width: number): ConstructorPat<S> | undefined {
  const { cells } = row;
  return cells?.column === width && cells.pattern.kind === "constructor" ? cells.pattern : undefined;
}

export function constructorOf<S>(row: Row<S>, width: number): Constructor | undefined {
  return headOf(row, width)?.head;
}

/** It matches every value that has come this far, so none gets past it. */
export function catchesAll<S>(row: Row<S>): boolean {
  return !row.cells && !row.guarded;
}

/** Gives each alternative in the first column a row of its own. */
export function expandAlternatives<S>(rows: readonly Row<S>[], width: number): readonly Row<S>[] {
  if (!rows.some(({ cells }) => cells?.column === width && cells.pattern.kind === "or")) return rows;
  const expanded: Row<S>[] = [];
  const expand = (row: Row<S>): void => {
    const { cells } = row;
    if (cells?.column !== width || cells.pattern.kind !== "or") return void expanded.push(row);
    for (const pattern of cells.pattern.alternatives) {
      const branches = row.branches && { first: { pattern, of: cells.pattern }, rest: row.branches };
      expand(withCells(row, push(pattern, width, cells.rest), branches));
    }
  };
  for (const row of rows) expand(row);
  return expanded;
}

/** A search may make millions of rows, and a spread would take several times as long. */
function withCells<S>(row: Row<S>, cells: Cell<S> | undefined, branches = row.branches): Row<S> {
  return { cells, branches, guarded: row.guarded, relevant: row.relevant, endpoints: row.endpoints };
}

/** Replaces the row's first pattern by its `arity` fields. */
export function openHead<S>(row: Row<S>, pattern: ConstructorPat<S>, width: number, arity: number): Row<S> {
  let cells = row.cells?.rest;
  for (let field = pattern.fields.length - 1; field >= 0; field--) {
    cells = push(pattern.fields[field], width - 1 + arity - positionOf(pattern.head, field, arity), cells);
  }
  return withCells(row, cells);
}
