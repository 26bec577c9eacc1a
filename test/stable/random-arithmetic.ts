/** A program that prints what random integer arithmetic gives, or that it panics, in each spelling that is lowered its own way. */
import type { Dice } from "../support/dice";

const TYPES = "u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize".split(" ");

function expression(dice: Dice, type: string, depth: number): string {
  if (depth === 0) return dice.pick(["a", "b", "a", "b", "cells[1]", "*&b"]);
  const [left, right] = [expression(dice, type, depth - 1), expression(dice, type, dice.below(depth))];
  const operator = dice.pick(["+", "-", "*", "+", "-", "*", "/", "%", "&"]);
  return dice.pick([
    `(${left} ${operator} ${right})`,
    `${left} ${operator} ${right}`,
    `(${left} ${operator} ${1 + dice.below(100)})`,
    `((${left}) ${dice.pick(["<<", ">>"])} ${dice.pick(["n", "3", "b"])})`,
    type.startsWith("i") ? `-(${left})` : `!(${left})`,
  ]);
}

function body(dice: Dice, type: string, isConst: boolean) {
  const value = () => expression(dice, type, dice.below(3));
  const operator = () => dice.pick(["+", "-", "*"]);
  const statement = () =>
    dice.pick([
      `a ${operator()}= ${value()};`,
      `b ${dice.pick(["<<", ">>"])}= n;`,
      `cells[{ calls += 1; calls % 2 }] ${operator()}= { calls *= 3; ${value()} };`,
      `b = ${value()};`,
      ...(isConst ? [] : [`a = &a ${operator()} &b;`, `b ${operator()}= &a;`, `text += "x"; real = -real * 1.5;`]),
    ]);
  const others = isConst ? "" : "let (mut text, mut real) = (String::new(), 1.0f32);";
  const statements = dice.several(0, 3, statement).join(" ");
  return `let mut cells = [a, b]; let mut calls = 0usize; ${others} ${statements} (${value()}, cells, calls)`;
}

/** What the analysis knows of the types decides how an operation is lowered. */
function definition(dice: Dice, name: string, type: string, amount: string) {
  const head = (name, type) =>
    `fn ${name}(mut a: ${type}, mut b: ${type}, n: ${amount}) -> (${type}, [${type}; 2], usize)`;
  const plain = (isConst = false) => `${head(name, type)} { ${body(dice, type, isConst)} }`;
  const rule = `($f:ident, $t:ty) => { pub ${head("$f", "$t")} { ${body(dice, "u", false)} } }`;
  return dice.pick([
    () => `pub ${plain()}`,
    () => `pub const ${plain(true)}`,
    () => `#[cfg(not(nevermiss))] pub ${plain()}`,
    () => `macro_rules! ${name} { ${rule} } ${name}!(${name}, ${type});`,
    () => `macro_rules! ${name} { ${rule} } ${name}!(${name}, ${type}); ${name}!(${name}_twin, ${dice.pick(TYPES)});`,
  ])();
}

/** The text of `main.rs`, with `attribute` on the module that computes. */
export function randomArithmetic(dice: Dice, count: number) {
  const functions = dice.several(count, count, (index) => {
    const [name, type, amount] = [`f${index}`, dice.pick(TYPES), dice.pick(TYPES)];
    return { text: definition(dice, name, type, amount), call: `show!(${name}, ${type}, ${amount});` };
  });
  return (attribute: string) => `#![allow(warnings, arithmetic_overflow, unconditional_panic)]
${attribute}
mod sums {
${functions.map(({ text }) => text).join("\n")}
}
macro_rules! show { ($f:ident, $t:ty, $n:ty) => {
  let values = [0, 1, 7, <$t>::MAX, <$t>::MAX / 2, <$t>::MIN, !0];
  for a in values { for b in values { for n in [0, 5, 64, <$n>::MAX, <$n>::MIN] {
    match std::panic::catch_unwind(|| sums::$f(a, b, n)) {
      Ok(result) => println!("{} {a} {b} {n}: {result:?}", stringify!($f)),
      Err(_) => println!("{} {a} {b} {n}: panics", stringify!($f)),
    }
  } } }
} }
fn main() {
  std::panic::set_hook(Box::new(|_| {}));
  ${functions.map(({ call }) => call).join("\n  ")}
}
`;
}
