// Random expressions over one u8 and one i8, run on every input by an evaluator that shares no code with the analysis.
import { expect, test } from "vitest";
import { Random } from "../../checks/numbers/random";
import { hoversAt } from "../../ide/hovers";
import { allowedBy } from "./hovered";

const COUNT = Number(process.env.EXPRESSIONS ?? 400);

const LIMITS = { u8: [0, 255], i8: [-128, 127] };
const wrap = (type, value) => (type === "u8" ? value & 255 : (value << 24) >> 24);
const binaryDigits = (value) => (value & 255).toString(2).padStart(8, "0");

/** A panic is NaN, which no later step may turn back into a number. */
const strict = (text, operands, apply) => ({
  text,
  run: (input) => {
    const values = operands.map((operand) => operand.run(input));
    return values.some(Number.isNaN) ? Number.NaN : apply(...values, input) + 0;
  },
});

const fitted = (type, value, { checked }) =>
  wrap(type, value) === value ? value : checked ? Number.NaN : wrap(type, value);
const divided = (type, a, b, result) => (b === 0 || (a === LIMITS[type][0] && b === -1) ? Number.NaN : result);
const shifted = (type, amount, { checked }, shift) =>
  checked && amount !== (amount & 7) ? Number.NaN : wrap(type, shift(amount & 7));

const OPERATORS = {
  "+": (type, a, b, input) => fitted(type, a + b, input),
  "-": (type, a, b, input) => fitted(type, a - b, input),
  "*": (type, a, b, input) => fitted(type, a * b, input),
  "/": (type, a, b) => divided(type, a, b, Math.trunc(a / b)),
  "%": (type, a, b) => divided(type, a, b, a % b),
  "&": (_, a, b) => a & b,
  "|": (_, a, b) => a | b,
  "^": (_, a, b) => a ^ b,
  "<<": (type, a, b, input) => shifted(type, b, input, (by) => a << by),
  ">>": (type, a, b, input) => shifted(type, b, input, (by) => a >> by),
};

const METHODS = {
  min: (_, a, b) => Math.min(a, b),
  max: (_, a, b) => Math.max(a, b),
  rem_euclid: (type, a, b) => divided(type, a, b, ((a % b) + Math.abs(b)) % Math.abs(b)),
};

const COUNTS = {
  count_ones: /1/g,
  count_zeros: /0/g,
  leading_ones: /1/gy,
  leading_zeros: /0/gy,
  trailing_ones: /1(?=1*$)/g,
  trailing_zeros: /0(?=0*$)/g,
};

function expression(random, type, depth, variables) {
  const any = (other = type, inScope = variables) => expression(random, other, depth - 1 - random.below(2), inScope);
  const anyType = () => random.pick(["u8", "i8"]);
  const number = () =>
    wrap(
      type,
      random.oneOf(
        () => random.below(9),
        () => random.below(256),
        () => -random.below(4),
      ),
    );
  if (depth <= 0) {
    const value = number();
    const variable = random.pick(variables);
    const text = variable.type === type ? variable.name : `(${variable.name} as ${type})`;
    return random.pick([
      { text: `(${value}${type})`, run: () => value },
      { text, run: (input) => wrap(type, input[variable.name]) },
    ]);
  }
  const binary = () => {
    const [operator, apply] = random.pick(Object.entries(OPERATORS));
    const [a, b] = [any(), any(operator.length === 2 ? anyType() : type)];
    return strict(`(${a.text} ${operator} ${b.text})`, [a, b], (...values) => apply(type, ...values));
  };
  const method = () => {
    const [name, apply] = random.pick(Object.entries(METHODS));
    const [a, b] = [any(), any()];
    return strict(`${a.text}.${name}(${b.text})`, [a, b], (x, y) => apply(type, x, y));
  };
  const unary = () => {
    const a = any();
    const signedOnly = [
      [`(-${a.text})`, (x, input) => fitted(type, -x, input)],
      [`${a.text}.abs()`, (x) => wrap(type, Math.abs(x))],
      [`${a.text}.signum()`, Math.sign],
    ];
    const [text, apply] = random.pick([[`(!${a.text})`, (x) => wrap(type, ~x)], ...(type === "i8" ? signedOnly : [])]);
    return strict(text, [a], apply);
  };
  const name = `v${depth}`;
  const withVariable = () => any(type, [...variables, { name, type }, { name, type }]);
  return random.oneOf(binary, binary, binary, binary, method, unary, () =>
    random.oneOf(
      () => {
        const a = any(anyType());
        return strict(`(${random.pick([a.text, `i32::from(${a.text})`, `${a.text} as usize`])} as ${type})`, [a], (x) =>
          wrap(type, x),
        );
      },
      () => {
        const [count, digits] = random.pick(Object.entries(COUNTS));
        const a = any(anyType());
        return strict(`(${a.text}.${count}() as ${type})`, [a], (x) => binaryDigits(x).match(digits)?.length ?? 0);
      },
      () => {
        const [a, b, c] = [any(), any(), any()];
        const clamp = (x, low, high) => (low > high ? Number.NaN : Math.min(Math.max(x, low), high));
        return strict(`${a.text}.clamp(${b.text}, ${c.text})`, [a, b, c], clamp);
      },
      () => {
        const [a, b, c] = [any(), any(), any()];
        return strict(`(if ${a.text} > 5 { ${b.text} } else { ${c.text} })`, [a], (x, input) =>
          (x > 5 ? b : c).run(input),
        );
      },
      () => {
        const [a, b] = [any(), withVariable()];
        return strict(`({ let ${name} = ${a.text}; ${b.text} })`, [a], (x, input) => b.run({ ...input, [name]: x }));
      },
      () => {
        const [a, b, c] = [any(), withVariable(), any()];
        const [low, high] = [number(), number()].sort((x, y) => x - y);
        const other = number();
        const text = `(match ${a.text} { ${name} @ ${low}..=${high} | ${name} @ ${other} => ${b.text}, _ => ${c.text} })`;
        const isTaken = (x) => (low <= x && x <= high) || x === other;
        return strict(text, [a], (x, input) => (isTaken(x) ? b.run({ ...input, [name]: x }) : c.run(input)));
      },
    ),
  );
}

/** Over all inputs. */
function valuesOf({ text, run }, checked) {
  const every = (name, [low, high]) =>
    new RegExp(`\\b${name}\\b`).test(text) ? Array.from({ length: high - low + 1 }, (_, index) => low + index) : [0];
  const values = new Set<number>();
  for (const x of every("x", LIMITS.u8)) {
    for (const y of every("y", LIMITS.i8)) values.add(run({ x, y, checked }));
  }
  return [...values].filter((value) => !Number.isNaN(value));
}

test.each(["on", "off"])("no value falls outside its range, with overflow checks %s", (mode) => {
  const random = new Random(mode === "on" ? 8_255 : 8_127);
  const inputs = [
    { name: "x", type: "u8" },
    { name: "y", type: "i8" },
  ];
  // Two inputs take 256 times as long as one.
  const inputsOf = (index) => (index % 40 === 0 ? inputs : [random.pick(inputs)]);
  const cases = random.list(COUNT, (index) =>
    expression(random, random.pick(["u8", "i8"]), 1 + random.below(4), inputsOf(index)),
  );
  const functions = cases.map(({ text }, index) => `fn f${index}(x: u8, y: i8) { let result = ${text}; }`);
  const hovers = hoversAt(`#![overflow_checks(${mode})]\n${functions.join("\n")}`, /result/g);
  let narrow = 0;
  for (const [index, each] of cases.entries()) {
    const isAllowed = allowedBy(hovers[index]);
    expect(
      valuesOf(each, mode === "on").filter((value) => !isAllowed(value)),
      each.text,
    ).toEqual([]);
    if (hovers[index]) narrow++;
  }
  // Answering with the whole type would be sound too.
  expect(narrow).toBeGreaterThan(COUNT / 3);
});
