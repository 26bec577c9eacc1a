import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  applyFloatOperator,
  compareFloats,
  convertFloat,
  exactText,
  exactValue,
  FLOAT_FORMATS,
  floatToInt,
  hexadecimalText,
  INT_TYPES,
  intToFloat,
  isExact,
  isNotANumber,
  negated,
  readFloat,
  readInt,
  shortestDecimal,
  shortestText,
  storedValue,
} from "../../server/src/numeric";

const { f16, f32, f64, f128 } = FLOAT_FORMATS;
const SEEDED = { seed: 754, numRuns: 300 };

const read = (text, format) => storedValue(readFloat(text.replace(/^-/, "")), format, text.startsWith("-"));

const finite = (format) =>
  fc
    .oneof(fc.bigInt(0n, 2n * format.signBit - 1n), fc.bigInt(0n, 1n << BigInt(format.fractionBits + 1)))
    .map((bits) => ({ format, bits }))
    .filter((float) => exactValue(float) !== undefined);

function fromNumber(number) {
  return { format: f64, bits: new BigUint64Array(Float64Array.of(number).buffer)[0] };
}

describe("literals", () => {
  test.each([
    ["0.1", f32, 0x3dcccccdn],
    ["1.00000005960464477539062501", f32, 0x3f800001n], // By way of f64 this would be a tie, and go down.
    ["1.000000059604644775390625", f32, 0x3f800000n],
    ["1.000000178813934326171875", f32, 0x3f800002n],
    ["3.4028235677973366e38", f32, 0x7f7fffffn],
    ["340282356779733661637539395458142568448.", f32, 0x7f800000n],
    ["7.1e-46", f32, 1n],
    ["7e-46", f32, 0n],
    ["65519.99", f16, 0x7bffn],
    ["65520.0", f16, 0x7c00n],
    ["1_0.0_e+0_1_f64", f64, 0x4059000000000000n],
    ["1.0", f128, 0x3fffn << 112n],
    ["0x1.8p1", f32, 0x40400000n],
    ["0x1p-149f32", f32, 1n],
    ["0x1p-150", f32, 0n],
    ["0x1.000001p-150", f32, 1n],
    ["0xa.bp-3", f64, 0x3ff5600000000000n],
    ["0e999999999999", f64, 0n],
    ["1e999999999999", f128, f128.infinityBits],
    ["1e-999999999999999999999999", f128, 0n],
    ["0x1p999999999999", f64, f64.infinityBits],
  ])("%s", (text, format, bits) => expect(read(text, format).bits).toBe(bits));

  test("the last of 100,000 digits breaks a tie", () => {
    const tie = `16777217.${"0".repeat(100_000)}`;
    expect(exactText(read(tie, f32))).toBe("16777216.0");
    expect(exactText(read(`${tie}1`, f32))).toBe("16777218.0");
    expect(exactText(read(`0.${"0".repeat(100_000)}5e100001`, f32))).toBe("5.0");
  });

  test("integers keep their radix and suffix", () => {
    expect(readInt("0x1f32")).toEqual({ value: 0x1f32n, radix: 16, suffix: undefined });
    expect(readInt("0b1_01_u8")).toEqual({ value: 5n, radix: 2, suffix: INT_TYPES.u8 });
    expect(readInt("0o17isize")).toEqual({ value: 15n, radix: 8, suffix: INT_TYPES.isize });
    expect(["1u7", "0b2", "9".repeat(40), "0x"].map(readInt)).toEqual([undefined, undefined, undefined, undefined]);
  });
});

describe.each([f16, f32, f64, f128])("the text of an $name", (format) => {
  const runs = format === f128 ? { ...SEEDED, numRuns: 30 } : SEEDED;

  test("in full, in decimal or hexadecimal, is its very value", () => {
    fc.assert(
      fc.property(finite(format), fc.constantFrom(exactText, hexadecimalText), (float, write) => {
        const text = write(float);
        const { value } = readFloat(text.replace(/^-/, ""));
        expect(read(text, format)).toEqual(float);
        expect(isExact(text.startsWith("-") ? negated(value) : value, float)).toBe(true);
      }),
      runs,
    );
  });

  test("at its shortest reads back", () => {
    fc.assert(
      fc.property(finite(format), (float) => void expect(read(shortestText(float), format)).toEqual(float)),
      runs,
    );
  });
});

describe("against the f64 of JavaScript", () => {
  const numbers = fc.oneof(fc.double(), fc.integer(), fc.constantFrom(0, -0, Infinity, -Infinity, Number.NaN));

  test("the shortest digits, at each power of two too", () => {
    const powers = Array.from({ length: 210 }, (_, index) => 2 ** (index * 10 - 1074));
    for (const number of [...powers, ...fc.sample(fc.double({ min: 1e-320, max: 1e308, noNaN: true }), SEEDED)]) {
      expect(shortestDecimal(fromNumber(number)).digits).toBe(number.toExponential().replace(/\.|e.*/g, ""));
    }
  });

  test.each([
    ["+", (a, b) => a + b],
    ["-", (a, b) => a - b],
    ["*", (a, b) => a * b],
    ["/", (a, b) => a / b],
    ["%", (a, b) => a % b],
  ])("the operator %s", (operator, native) => {
    fc.assert(
      fc.property(numbers, numbers, (a, b) => {
        const result = applyFloatOperator(operator, fromNumber(a), fromNumber(b));
        if (Number.isNaN(native(a, b))) expect(isNotANumber(result)).toBe(true);
        else expect(result).toEqual(fromNumber(native(a, b)));
      }),
      SEEDED,
    );
  });

  test("order, and narrowing to f32", () => {
    fc.assert(
      fc.property(numbers, numbers, (a, b) => {
        expect(compareFloats(fromNumber(a), fromNumber(b))).toBe(a < b ? -1 : a > b ? 1 : a === b ? 0 : undefined);
        fc.pre(!Number.isNaN(a));
        expect(convertFloat(convertFloat(fromNumber(a), f32), f64)).toEqual(fromNumber(Math.fround(a)));
      }),
      SEEDED,
    );
  });
});

test("casts to integers truncate and saturate", () => {
  const cast = (number) => floatToInt(fromNumber(number), INT_TYPES.i8);
  expect([-1.9, 300, -Infinity, Number.NaN].map(cast)).toEqual([-1n, 127n, -128n, 0n]);
  expect(exactText(intToFloat(INT_TYPES.u128.max, f16))).toBe("inf");
});
