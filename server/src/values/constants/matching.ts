import type { IdentPattern, LiteralPattern, PathPattern, Pattern } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { giveUp } from "./failure";
import { applyComparison } from "./primitives";
import { partsOf, sameValue, UNKNOWN_VALUE, type Value, withoutReferences } from "./value";

export interface MatchHost {
  readonly body: Body;
  /** What a literal, a constant or a unit variant stands for. */
  valueOfPattern(pattern: LiteralPattern | PathPattern | IdentPattern): Value;
  bind(binding: IdentPattern, value: Value): void;
}

/** Matches a value and binds its parts. `byReference` is the default binding mode. */
export function matches(host: MatchHost, pattern: Pattern, value: Value, byReference = false): boolean {
  const { body } = host;
  const peeled = withoutReferences(value);
  const matchesPart = (inner: Pattern, part: Value | undefined): boolean =>
    matches(host, inner, part ?? giveUp(), byReference || peeled !== value);
  const takesAnything = (): boolean =>
    pattern.kind === "WildcardPattern" ||
    (pattern.kind === "IdentPattern" && body.resolutionOf(pattern).kind === "binding");
  if (peeled === UNKNOWN_VALUE && !takesAnything()) giveUp();
  switch (pattern.kind) {
    case "WildcardPattern":
      return true;
    case "OrPattern":
      return pattern.alternatives.some((alternative) => matches(host, alternative, value, byReference));
    case "ReferencePattern":
      return matches(host, pattern.inner, value.kind === "reference" ? value.target : giveUp());
    case "IdentPattern":
      if (body.resolutionOf(pattern).kind !== "binding") return isEqual(host.valueOfPattern(pattern), peeled);
      if (pattern.byRef === "ref mut") giveUp();
      host.bind(pattern, pattern.byRef || byReference ? { kind: "reference", target: value } : value);
      return !pattern.subpattern || matches(host, pattern.subpattern, value, byReference);
    case "LiteralPattern":
    case "PathPattern":
      return isEqual(host.valueOfPattern(pattern), peeled);
    case "RangePattern": {
      const { low, high, inclusive } = pattern;
      const isAbove = !low || holds(">=", peeled, host.valueOfPattern(low));
      return isAbove && (!high || holds(inclusive ? "<=" : "<", peeled, host.valueOfPattern(high)));
    }
    case "TuplePattern":
    case "SlicePattern":
      return matchesInOrder(pattern.elements, partsOf(peeled) ?? giveUp(), matchesPart);
    case "TupleStructPattern":
    case "StructPattern": {
      const resolution = body.resolutionOf(pattern);
      if (resolution.kind !== "variant" || peeled.kind !== "variant") giveUp();
      if (resolution.def !== peeled.variant) return false;
      if (pattern.kind === "TupleStructPattern") return matchesInOrder(pattern.elements, peeled.fields, matchesPart);
      return pattern.fields.every((field) => matchesPart(field.pattern, peeled.fields[fieldIndex(peeled, field.name)]));
    }
    default:
      return giveUp();
  }
}

/** Where a field is among the parts of a tuple or variant. */
export function fieldIndex(value: Value, name: string): number {
  return value.kind === "variant" ? value.variant.fields.findIndex((field) => field.name === name) : Number(name);
}

function holds(operator: "==" | ">=" | "<=" | "<", left: Value, right: Value): boolean {
  const result = applyComparison(operator, left, right);
  return result?.kind === "bool" ? result.value : giveUp();
}

function isEqual(expected: Value, value: Value): boolean {
  return value.kind === "float" ? holds("==", expected, value) : sameValue(withoutReferences(expected), value);
}

function matchesInOrder(
  patterns: readonly Pattern[],
  parts: readonly Value[],
  matchesPart: (pattern: Pattern, part: Value | undefined) => boolean,
): boolean {
  const rest = patterns.findIndex((pattern) => pattern.kind === "RestPattern");
  if (patterns.some((pattern) => pattern.kind === "IdentPattern" && pattern.subpattern?.kind === "RestPattern"))
    giveUp();
  if (rest < 0 ? parts.length !== patterns.length : parts.length < patterns.length - 1) return false;
  const skipped = parts.length - patterns.length;
  return patterns.every(
    (pattern, index) => index === rest || matchesPart(pattern, parts[index > rest ? index + skipped : index]),
  );
}
