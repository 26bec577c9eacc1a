import { type Endpoint, headOf, type Row } from "./matrix";
import { type Clause, type ConstructorPat, type Pat, somePattern, UNBOUNDED } from "./model";
import type { Group, Split } from "./split";

/** A range and the others that it meets, or just fails to meet, at one value. */
export interface Meeting<S> {
  readonly pattern: Pat<S>;
  readonly value: bigint;
  readonly others: Set<Pat<S>>;
}

/** False for nearly every match, which spares it the search for them. */
export function mayHaveSlips<S>(clauses: readonly Clause<S>[]): boolean {
  const [lows, highs] = [new Set<bigint>(), new Set<bigint>()];
  const invitesSlip = (pattern: Pat<S>): boolean => {
    if (pattern.kind !== "constructor" || pattern.head.kind !== "range") return false;
    const { low, high, isHalfOpen } = pattern.head;
    if (isHalfOpen || low === high) return isHalfOpen === true;
    lows.add(low);
    highs.add(high);
    return highs.has(low) || lows.has(high);
  };
  return clauses.some(({ pattern }) => somePattern(pattern, invitesSlip));
}

/** Off-by-one slips between ranges, as the search comes across them. */
export class EndpointSlips<S> {
  /** `0..=5` and `5..=9` in rows that share a value: the later range, and the earlier ones. */
  readonly overlaps: Meeting<S>[] = [];
  /** `0..5` and `6..9`: the range before a single missing value, and those after it. */
  readonly gaps: Meeting<S>[] = [];
  private readonly known = new Map<Pat<S>, Map<string, Meeting<S>>>();

  /** Marks the rows of a one-value group whose ranges start or end there. Whether they overlap shows at the last column. */
  marker(group: Group): (row: Row<S>, pattern: ConstructorPat<S>) => Row<S> {
    const { head } = group;
    if (head.kind !== "range" || head.low !== head.high || group.rows.length < 2) return (row) => row;
    const at = { value: head.low };
    return (row, pattern) => {
      const range = pattern.head;
      if (range.kind !== "range" || range.low === range.high) return row;
      const side = range.low === at.value ? "low" : range.high === at.value ? "high" : undefined;
      return side ? { ...row, endpoints: { first: { pattern, side, at }, rest: row.endpoints } } : row;
    };
  }

  /** Takes rows that all match one value. Returns the work done. */
  noteOverlaps(rows: readonly Row<S>[]): number {
    const earlier: Endpoint<S>[] = [];
    let work = 0;
    for (const row of rows) {
      for (let list = row.endpoints; list; list = list.rest) {
        const { pattern, side, at } = list.first;
        const others = earlier.filter((other) => other.at === at && other.side !== side).map((other) => other.pattern);
        if (others.length > 0) this.note("overlaps", pattern, at.value, others);
        work += earlier.push(list.first);
      }
    }
    return work;
  }

  noteGaps(rows: readonly Row<S>[], width: number, split: Split): void {
    const gaps = new Map<bigint, { before: Pat<S>[]; after: Pat<S>[] }>();
    for (const head of split.missing()) {
      if (head.kind !== "range" || head.low !== head.high || head.high === UNBOUNDED) continue;
      gaps.set(head.low, { before: [], after: [] });
    }
    for (const row of gaps.size > 0 ? rows : []) {
      const pattern = headOf(row, width);
      if (pattern?.head.kind !== "range") continue;
      if (pattern.head.isHalfOpen) gaps.get(pattern.head.high + 1n)?.before.push(pattern);
      gaps.get(pattern.head.low - 1n)?.after.push(pattern);
    }
    for (const [value, { before, after }] of gaps)
      for (const pattern of before) this.note("gaps", pattern, value, after);
  }

  private note(list: "overlaps" | "gaps", pattern: Pat<S>, value: bigint, others: readonly Pat<S>[]): void {
    const meetings = this.known.get(pattern) ?? new Map<string, Meeting<S>>();
    const key = `${list} ${value}`;
    const meeting = meetings.get(key) ?? { pattern, value, others: new Set<Pat<S>>() };
    if (!meetings.has(key)) this[list].push(meeting);
    this.known.set(pattern, meetings.set(key, meeting));
    for (const other of others) meeting.others.add(other);
  }
}
