/** Turns the hover on an integer into a test of values. There is no hover where nothing is known beyond the type. */
export function allowedBy(hover: string | undefined) {
  const [, low, high = low] = /^[iu]\w+ (?:in|=) (-?\d+)(?:\.\.=(-?\d+))?/.exec(hover ?? "") ?? [];
  if (low === undefined) return () => true;
  const holes = (/\/\/ not ([^,\n]+)/.exec(hover)?.[1].split(" | ") ?? []).map((hole) => hole.split("..=").map(Number));
  const bits = [...(/bits ([01?_]+)/.exec(hover)?.[1].replaceAll("_", "") ?? "")].reverse();
  return (value: number) =>
    Number(low) <= value &&
    value <= Number(high) &&
    !holes.some(([first, last = first]) => first <= value && value <= last) &&
    bits.every((digit, place) => digit === "?" || ((BigInt(value) >> BigInt(place)) & 1n) === BigInt(digit));
}
