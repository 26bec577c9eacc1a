import type { Rule } from "../check";

export const OVERFLOWING_LITERALS: Rule = {
  code: "overflowing_literals",
  isSharedWithRustc: true,
  level: "deny",
  summary: "An integer literal outside its type, or a float literal that becomes infinite.",
  explanation: `An integer keeps only its low bits, so \`256\` is \`0\` as a \`u8\` and \`0xff\` is \`-1\` as an \`i8\`. A literal that nothing
gives a type is an \`i32\` or an \`f64\`. Choose a wider type, or write a bit pattern as \`0xffu8 as i8\`.`,
  example: { wrong: "const SLOTS: u8 = 256;\n", right: "const SLOTS: u16 = 256;\n" },
};

export const INEXACT_FLOAT_LITERAL: Rule = {
  code: "inexact_float_literal",
  level: "allow",
  setBy: { exact: "deny" },
  summary: "A float literal that is not stored exactly.",
  explanation: `Most decimal fractions, \`0.1\` among them, have no binary form and are rounded. \`#[exact]\` denies this for what it is
attached to. Write one of the two floats around the number in full, or as a hexadecimal float.`,
  example: {
    wrong: "#[exact]\nconst STEP: f32 = 0.1;\n",
    right: "#[exact]\nconst STEP: f32 = 0.100000001490116119384765625;\n",
  },
};

export const LOSSY_FLOAT_LITERAL: Rule = {
  code: "lossy_float_literal",
  level: "warn",
  aliases: ["clippy::lossy_float_literal", "clippy::restriction"],
  summary: "A whole number that changes, a number that becomes zero, or an inexact hexadecimal float.",
  explanation: `These look exact and are not. An \`f32\` holds every whole number only up to 16,777,216, and an \`f64\` up to
9,007,199,254,740,992. Write the stored value, widen the type, or write an exponent (\`3e10\`) to say that the number is a round figure.`,
  example: { wrong: "const PEOPLE: f32 = 83_240_525.0;\n", right: "const PEOPLE: f64 = 83_240_525.0;\n" },
};

export const EXCESSIVE_PRECISION: Rule = {
  code: "excessive_precision",
  level: "warn",
  aliases: ["clippy::excessive_precision", "clippy::style", "clippy::all"],
  summary: "A float literal with digits that its type does not keep.",
  explanation: `The stored value is more than half a unit of the last significant digit away from what is written. A literal with no more
digits than the shortest decimal that reads back as the value is spared, and so are 30 or more digits, which were pasted on purpose.`,
  example: { wrong: "const RATE: f32 = 0.123_456_789;\n", right: "const RATE: f32 = 0.123_456_79;\n" },
};

export const LOSSY_FLOAT_CAST: Rule = {
  code: "lossy_float_cast",
  level: "warn",
  allowedBy: ["clippy::cast_precision_loss"],
  summary: "A cast of a constant that changes an integer, or makes a float infinite or zero.",
  explanation: `\`i32::MAX as f32\` is 2147483648, one more than any \`i32\`, so a bounds check against it lets an overflow through.
Cast to a wider float, or write the float that is meant. An integer that is cast to be multiplied or divided is spared, since
that arithmetic rounds anyway. Allowing \`clippy::cast_precision_loss\` allows this lint too.`,
  example: { wrong: "const LIMIT: f32 = i32::MAX as f32;\n", right: "const LIMIT: f64 = i32::MAX as f64;\n" },
};

export const ARITHMETIC_OVERFLOW: Rule = {
  code: "arithmetic_overflow",
  isSharedWithRustc: true,
  level: "deny",
  aliases: ["exceeding_bitshifts"],
  summary: "Arithmetic on constants that overflows.",
  explanation: `It panics in a debug build and wraps in a release build. Use a wider type, or \`wrapping_add\` and its kin where wrapping is
meant. Under \`#[overflow_checks(on)]\`, an \`as\` between integers that changes a constant counts too.`,
  example: {
    wrong: "fn limit() -> u8 {\n    let base = 250;\n    base + 10\n}\n",
    right: "fn limit() -> u16 {\n    let base = 250;\n    base + 10\n}\n",
  },
};

export const UNCONDITIONAL_PANIC: Rule = {
  code: "unconditional_panic",
  isSharedWithRustc: true,
  level: "deny",
  summary: "A division that panics whenever it is reached.",
  explanation:
    "The divisor is zero, or the least value of a signed type is divided by `-1`. Both panic in every build.",
  example: {
    wrong: "const PARTS: u32 = 0;\n\nfn share(total: u32) -> u32 {\n    total / PARTS\n}\n",
    right: "const PARTS: u32 = 4;\n\nfn share(total: u32) -> u32 {\n    total / PARTS\n}\n",
  },
};

export const FAILED_CONSTANT: Rule = {
  code: "E0080",
  isSharedWithRustc: true,
  level: "error",
  summary: "A constant whose arithmetic overflows, or whose `assert!` fails.",
  explanation: `The compiler evaluates every \`const\` and \`static\`, and refuses one that would panic. A \`usize\` that fits on 64 bits may
not fit on 32: give such a constant the type \`u64\`, or a \`cfg\`. Associated constants, and faults inside the functions that a
constant calls, are left to rustc.`,
  example: { wrong: "const WINDOW: u32 = 1 << 40;\n", right: "const WINDOW: u64 = 1 << 40;\n" },
};
