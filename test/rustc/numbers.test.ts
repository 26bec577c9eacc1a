// What the hover says of constants, against what a program compiled by rustc prints.
import { expect, test } from "vitest";
import { linesPrintedBy, UNSTABLE } from "../../scripts/toolchain.mjs";
import { Random } from "../checks/numbers/random";
import { hoversAt } from "../ide/hovers";
import { SEED, SIZE } from "./numbers-support";

const FORMATS = [
  { name: "f16", precision: 11, least: -24, most: 5 },
  { name: "f32", precision: 24, least: -149, most: 104 },
  { name: "f64", precision: 53, least: -1074, most: 971 },
  { name: "f128", precision: 113, least: -16494, most: 16271 },
];
const [F16, F32, F64, F128] = FORMATS;
const INTS = ["i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "i128", "u128", "isize", "usize"];
const BATCH = 10_000;

const widthOf = (type) => Number(type.slice(1)) || 64;

/** `significand × 2^exponent` in decimal, nudged in its last or a further digit. */
function decimal(random, significand, exponent) {
  let digits = exponent < 0 ? significand * 5n ** BigInt(-exponent) : significand << BigInt(exponent);
  let power = Math.min(exponent, 0);
  const further = random.pick([0, 0, 1, 20]);
  digits = digits * 10n ** BigInt(further) + BigInt(digits === 0n ? 0 : random.pick([-1, 0, 1]));
  power -= further;
  const text = String(digits);
  const kept = random.pick([text.length, text.length, 1 + random.below(40)]);
  return `${text.slice(0, kept)}.0e${power + Math.max(text.length - kept, 0)}`;
}

/** Beside a tie between two floats: anywhere, among the subnormals, or at the threshold of overflow. */
function nearTie(random, { name, precision, least, most }) {
  const top = 1n << BigInt(precision - 1);
  // Thousands of digits take rustc long to read, so the far ends of f128 are rare.
  const reach = name === "f128" && random.below(50) > 0;
  const [significand, exponent] = reach
    ? [top | random.bits(precision), random.below(400) - 300]
    : random.oneOf(
        () => [top | random.bits(precision), least + random.below(most - least + 1)],
        () => [top | random.bits(precision), random.below(2 * precision) - precision - 4],
        () => [random.bits(1 + random.below(precision)), least],
        () => [2n * top - 1n - BigInt(random.below(2)), most],
      );
  return [2n * significand + BigInt(random.pick([1, 1, 1, 0])), exponent - 1];
}

/** Each is `[type, as we read it, as rustc reads it]`: it has no hexadecimal floats. */
function floatCase(random) {
  const format = random.pick([F16, F32, F32, F32, F64, F64, F64, F128]);
  const sign = random.pick(["", "", "-"]);
  const same = (text) => [format.name, text, text];
  const literal = () => same(sign + decimal(random, ...nearTie(random, format)));
  return random.oneOf(
    literal,
    literal,
    literal,
    () => same(`${sign}${random.below(1e6)}.${random.bits(1 + random.below(80))}e${random.below(90) - 50}`),
    () => {
      const [significand, exponent] = nearTie(random, format);
      const nudged = (significand << 12n) + BigInt(random.below(2));
      const power = exponent - 12;
      const inDecimal = power < 0 ? `${nudged * 5n ** BigInt(-power)}e${power}` : `${nudged << BigInt(power)}.0`;
      const hex = nudged.toString(16).padStart(4, "0");
      return [format.name, `${sign}0x${hex.slice(0, -3)}.${hex.slice(-3)}p${exponent}`, sign + inDecimal];
    },
    () => {
      const type = random.pick(INTS);
      const width = widthOf(type) - (type[0] === "i" ? 1 : 0);
      const tie =
        (2n * random.bits(format.precision) + 1n) << BigInt(random.below(Math.max(width - format.precision, 1)));
      const value = BigInt.asUintN(width, tie + BigInt(random.pick([-1, 0, 1])));
      return same(`${type[0] === "i" ? sign : ""}${value}${type} as ${format.name}`);
    },
    () => same(`${sign}${decimal(random, ...nearTie(random, format))}${random.pick(FORMATS).name} as ${format.name}`),
  );
}

/** A hover looks through the items of its file, so they are spread over many. */
function hoversInEach(items, place) {
  const files = Array.from({ length: Math.ceil(items.length / 250) }, (_, index) =>
    items.slice(250 * index, 250 * (index + 1)),
  );
  return files.flatMap((file) => hoversAt(file.join("\n"), place));
}

const rowOf = (hover, label) => new RegExp(`^${label} +(.*(?:\n {5,}.*)*)`, "m").exec(hover)?.[1].replace(/\s/g, "");
const digitsOf = (text) => text.replace(/e.*|[-.]/g, "").replace(/^0+|0+$/g, "");

test(`${SIZE} float literals and casts have rustc's bits, exact value and shortest form`, () => {
  const random = new Random(SEED);
  for (let done = 0; done < SIZE; done += BATCH) {
    const cases = random.list(Math.min(BATCH, SIZE - done), () => floatCase(random));
    const groups = FORMATS.map(({ name }) => ({ name, members: cases.filter(([type]) => type === name) }));
    const printers = groups.map(({ name, members }) => {
      const texts = name === "f32" || name === "f64" ? ` {x:.800e} {x:e}` : "";
      return `{ static ALL: &[${name}] = &[${members.map((each) => each[2]).join(",\n")}];
        for x in ALL { println!("{:x}${texts}", x.to_bits()); } }`;
    });
    const printed = linesPrintedBy(`#![feature(f16, f128)] fn main() { ${printers.join("\n")} }`, { env: UNSTABLE });
    const ordered = groups.flatMap(({ members }) => members);
    const source = ordered.map(([type, text], index) => `const C${index}: ${type} = ${text};`);
    const hovers = hoversInEach(source, /C\d+:/g);
    const wrong = ordered.filter((_, index) => {
      const [bits, exact, shortest] = printed[index].split(" ");
      const hover = hovers[index] ?? "";
      if (BigInt(rowOf(hover, "bits") ?? -1) !== BigInt(`0x${bits}`)) return true;
      if (!exact || exact.endsWith("inf")) return false;
      return (
        digitsOf(rowOf(hover, "(?:f\\d+ =|exact)")) !== digitsOf(exact) ||
        digitsOf(rowOf(hover, "shortest")) !== digitsOf(shortest)
      );
    });
    expect(printed).toHaveLength(cases.length);
    expect(wrong.slice(0, 5)).toEqual([]);
  }
});

function intExpression(random, type, depth) {
  const signed = type[0] === "i";
  const any = (other = type) => intExpression(random, other, depth - 1);
  const amount = () => `${random.below(widthOf(type) + 2)}`;
  if (depth === 0) {
    const magnitude = random.bits(1 + random.below(widthOf(type) - 1));
    return random.pick([
      `(${signed ? random.pick(["", "-"]) : ""}${magnitude}${type})`,
      `${random.below(9)}${type}`,
      `${type}::${random.pick(["MIN", "MAX"])}`,
    ]);
  }
  const methods = [
    "wrapping_add",
    "wrapping_sub",
    "wrapping_mul",
    "wrapping_div",
    "wrapping_rem",
    "saturating_add",
    "saturating_sub",
    "saturating_mul",
    "rem_euclid",
  ];
  const counts = [
    "count_ones",
    "count_zeros",
    "leading_zeros",
    "leading_ones",
    "trailing_zeros",
    "trailing_ones",
    "ilog2",
  ];
  const unary = ["swap_bytes", "reverse_bits", "wrapping_neg", ...(signed ? ["abs", "signum"] : ["next_power_of_two"])];
  return random.oneOf(
    () => `(${any()} ${random.pick([..."+-*/%&|^"])} ${any()})`,
    () => `(${any()} ${random.pick(["<<", ">>"])} ${amount()})`,
    () => `(${random.pick(signed ? ["!", "-"] : ["!"])}${any()})`,
    () => `(${any(random.pick(INTS))} as ${type})`,
    () => `((${any(random.pick(INTS))} as f32 ${random.pick([..."+-*/%"])} ${random.below(999)}.7) as ${type})`,
    () => `${any()}.${random.pick(methods)}(${any()})`,
    () =>
      `${any()}.${random.pick(["rotate_left", "rotate_right", "wrapping_shl", "wrapping_shr", "pow"])}(${amount()})`,
    () => `${any()}.${random.pick(unary)}()`,
    () => `(${any(random.pick(INTS))}.${random.pick(counts)}() as ${type})`,
    () => `(if ${any()} ${random.pick(["<", "<=", "==", "!=", ">"])} ${any()} { ${any()} } else { ${any()} })`,
    () =>
      `(match ${any()}.checked_${random.pick(["add", "mul", "div"])}(${any()}) { Some(n @ ..=99) => n, Some(_) => 1, None => ${any()} })`,
    () => `({ let mut pair = (${any()}, [${any()}; 2]); pair.1[1] ^= pair.0; pair.1[1] })`,
  );
}

test("each integer constant that has a value here compiles, and has that value", () => {
  const random = new Random(SEED);
  const cases = random
    .list(SIZE / 4, () => random.pick(INTS))
    .map((type) => [type, intExpression(random, type, 1 + random.below(3))]);
  const source = cases.map(
    ([type, text], index) => `const C${index}: ${type} = ${text};\nfn f${index}() { let _ = C${index}; }`,
  );
  const values = hoversInEach(source, /C\d+; }/g).map((hover) => /^\w+ = (-?\d+)/.exec(hover)?.[1]);
  const evaluated = cases.flatMap(([, text], index) => (values[index] ? [{ text, value: values[index] }] : []));
  const printed =
    linesPrintedBy(`static ALL: &[&(dyn std::fmt::Display + Sync)] = &[${evaluated.map(({ text }) => `&const { ${text} }`).join(",\n")}];
    fn main() { for x in ALL { println!("{x}"); } }`);
  expect(evaluated.filter(({ value }, index) => value !== printed[index]).slice(0, 5)).toEqual([]);
  // The others overflow or divide by zero.
  expect(evaluated.length).toBeGreaterThan(cases.length / 2);
});
