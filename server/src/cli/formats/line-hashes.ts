/**
 * The `primaryLocationLineHash` by which GitHub's code scanning follows an alert from commit to commit. It has to be the
 * one that GitHub's own uploader computes, which warns of any other.
 */

/** How many characters count, from the start of a line. Spaces and tabs are not among them. */
const WINDOW = 100;
const BASE = 37n;
const END_OF_FILE = "\uffff";

/** For each line, a polynomial hash of what starts there, and how many lines so far have had that hash. */
export function lineHashes(text: string): string[] {
  const significant = text.replace(/\r\n?/g, "\n").replace(/[ \t]/g, "") + END_OF_FILE;
  const counts = new Map<string, number>();
  let start = 0;
  return significant.split("\n").map((line) => {
    let hash = 0n;
    for (let index = start; index < start + WINDOW; index++) {
      hash = BigInt.asUintN(64, hash * BASE + BigInt(significant.charCodeAt(index) || 0));
    }
    start += line.length + 1;
    const digits = hash.toString(16);
    counts.set(digits, (counts.get(digits) ?? 0) + 1);
    return `${digits}:${counts.get(digits)}`;
  });
}
