/** Cargo's version requirements. They differ from npm's: a bare version means `^`, and commas join comparators. */

interface Version {
  /** Major, minor and patch. A requirement may give fewer. */
  readonly numbers: readonly number[];
  readonly prerelease: string;
}

function parseVersion(text: string): Version {
  const [, numbers = "", prerelease = ""] = /^(\d+(?:\.\d+){0,2})?(?:-([^+]+))?/.exec(text) ?? [];
  return { numbers: numbers ? numbers.split(".").map(Number) : [], prerelease };
}

/** Compares only the parts that `bound` has, so that 1.2.3 equals 1.2. */
function compare(version: Version, bound: Version, parts = bound.numbers.length): number {
  for (let index = 0; index < parts; index++) {
    const difference = (version.numbers[index] ?? 0) - (bound.numbers[index] ?? 0);
    if (difference) return difference;
  }
  return 0;
}

function order(version: Version, bound: Version): number {
  const [a, b] = [sortKey(version), sortKey(bound)];
  return compare(version, bound) || Number(a > b) - Number(a < b);
}

/** Orders pre-releases, with their numbers by value, before the release. `localeCompare` would be slow to start. */
function sortKey({ prerelease }: Version): string {
  return prerelease.replace(/\d+/g, (digits) => digits.padStart(20, "0")) || "~";
}

export function compareVersions(a: string, b: string): number {
  return order(parseVersion(a), parseVersion(b));
}

export function satisfies(versionText: string, requirement: string | undefined): boolean {
  if (requirement === undefined) return true;
  const version = parseVersion(versionText);
  const comparators = requirement.split(",").map((comparator) => {
    const [, operator = "", bound = ""] = /^\s*([<>]=?|[=^~])?\s*(.*?)\s*$/.exec(comparator) ?? [];
    return { operator: operator || (/^[\d.]*[*xX]/.test(bound) ? "=" : "^"), bound: parseVersion(bound) };
  });
  // A pre-release is taken only by a requirement that names a pre-release of the same version.
  const invited = comparators.some(({ bound }) => bound.prerelease && compare(version, bound, 3) === 0);
  return (
    (!version.prerelease || invited) && comparators.every(({ operator, bound }) => meets(version, operator, bound))
  );
}

function meets(version: Version, operator: string, bound: Version): boolean {
  const sign = Math.sign(order(version, bound));
  if (operator !== "^" && operator !== "~") return operator.includes(sign < 0 ? "<" : sign > 0 ? ">" : "=");
  const { numbers } = bound;
  const fixedParts = operator === "~" ? 2 : numbers.findIndex((number) => number > 0) + 1 || 3;
  return sign >= 0 && compare(version, bound, Math.min(fixedParts, numbers.length)) === 0;
}
