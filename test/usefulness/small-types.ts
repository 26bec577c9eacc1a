// Types small enough to list every value of, as the algorithm sees them and as brute force does.
import fc from "fast-check";

const SMALL_INTS = [0n, 1n, 2n, 3n, 4n];
/** One more than a prefix and a suffix of the patterns below can span, so that longer slices would show nothing new. */
const LONGEST_SLICE = 4;

export const smallType = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 2, depthSize: "xlarge" },
    fc.constantFrom({ kind: "int" }, { kind: "text" }, { kind: "sum", variants: [[], []] }),
    fc.record({
      kind: fc.constant("sum"),
      variants: fc.array(fc.array(tie("type"), { maxLength: 3 }), { maxLength: 3 }),
    }),
    fc.record({
      kind: fc.constant("list"),
      length: fc.constantFrom(undefined, undefined, 0, 2, 3),
      element: fc.constantFrom({ kind: "sum", variants: [[], []] }, { kind: "sum", variants: [] }),
    }),
  ),
})).type;

export function countValues(type) {
  if (type.kind !== "sum") return valuesOf(type).length;
  return type.variants.reduce(
    (sum, fields) => sum + fields.reduce((product, field) => product * countValues(field), 1),
    0,
  );
}

const product = (types) =>
  types.reduce((rows, type) => rows.flatMap((row) => valuesOf(type).map((value) => [...row, value])), [[]]);

export function valuesOf(type) {
  if (type.kind === "int") return SMALL_INTS;
  if (type.kind === "text") return ["a", "b", "some other text"];
  if (type.kind === "sum")
    return type.variants.flatMap((types, index) => product(types).map((fields) => ({ index, fields })));
  const lengths =
    type.length === undefined ? Array.from({ length: LONGEST_SLICE + 1 }, (_, length) => length) : [type.length];
  return lengths.flatMap((length) => product(new Array(length).fill(type.element)).map((fields) => ({ fields })));
}

/** Every place is valid and empty cases are taken at their word, so that the algorithm should agree with brute force. */
export const places = {
  exhaustivePatterns: true,
  constructorsOf(type) {
    if (type.kind === "int") return { kind: "integers", intervals: [{ low: 0n, high: 4n }] };
    if (type.kind === "list") return { kind: "slices", length: type.length };
    if (type.kind === "text") return { kind: "unlistable" };
    return type.variants.length > 0 ? { kind: "variants", count: type.variants.length, open: false } : { kind: "none" };
  },
  statusOf: () => "visible",
  fieldsOf: (type, index) => type.variants[index],
  elementOf: (type) => type.element,
  isEmpty: (type) => countValues(type) === 0,
  isEmptyVariant: (type, index) => type.variants[index].some((field) => countValues(field) === 0),
  isKnownValid: () => true,
};

export const wildcard = () => ({ kind: "wildcard", source: undefined });
export const construct = (head, fields = []) => ({ kind: "constructor", source: undefined, head, fields });

export function randomPattern(dice, type, wildness = 10) {
  const sub = (inner) => randomPattern(dice, inner, 35);
  if (dice.chance(wildness) || type.variants?.length === 0) return wildcard();
  if (dice.chance(15)) return { kind: "or", alternatives: dice.several(2, 3, () => randomPattern(dice, type, 5)) };
  if (type.kind === "text") return construct({ kind: "atom", text: dice.pick(["a", "b"]) });
  if (type.kind === "int") {
    const [low, high] = [dice.pick(SMALL_INTS), dice.pick(SMALL_INTS)].sort();
    return construct({ kind: "range", low, high, isHalfOpen: dice.chance(20) });
  }
  if (type.kind === "sum") {
    const index = dice.below(type.variants.length);
    return construct({ kind: "variant", index }, type.variants[index].map(sub));
  }
  const open = { prefix: dice.below(3), suffix: dice.below(2) };
  const fits = open.prefix + open.suffix <= (type.length ?? 3);
  const lengths = fits && dice.chance(60) ? open : { prefix: type.length ?? dice.below(4) };
  const fields = Array.from({ length: lengths.prefix + (lengths.suffix ?? 0) }, () => sub(type.element));
  return construct({ kind: "slice", ...lengths }, fields);
}

/** Each way in which a pattern or witness matches a value, in the order that they are tried: the alternatives taken. */
export function waysToMatch(pattern, value) {
  if (pattern.kind === "or")
    return pattern.alternatives.flatMap((each) => waysToMatch(each, value).map((way) => [each, ...way]));
  const { head = pattern, fields } = pattern;
  if (head.kind === "wildcard") return [[]];
  if (head.kind === "unlisted") return value === "some other text" ? [[]] : [];
  if (head.kind === "atom") return head.text === value ? [[]] : [];
  if (head.kind === "range") return head.low <= value && value <= head.high ? [[]] : [];
  const spare = value.fields.length - fields.length;
  if (head.kind === "variant" ? head.index !== value.index : head.suffix === undefined ? spare !== 0 : spare < 0)
    return [];
  return fields.reduce(
    (ways, field, index) => {
      const more = waysToMatch(field, value.fields[index >= head.prefix ? index + spare : index]);
      return ways.flatMap((way) => more.map((rest) => [...way, ...rest]));
    },
    [[]],
  );
}
