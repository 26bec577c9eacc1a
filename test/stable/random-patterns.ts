/** Random functions, each on one line, that print what their deref, box and never patterns bind, guard and drop. */
import type { Dice } from "../support/dice";

type Type =
  | { kind: "u8" | "Loud" | "String" }
  | { kind: "Box" | "Rc" | "Vec" | "Option" | "Infallible"; inner: Type }
  | { kind: "pair"; parts: [Type, Type] };

function randomType(dice: Dice, depth: number): Type {
  if (depth === 0) return { kind: dice.pick(["u8", "u8", "Loud", "Loud", "String"]) };
  const inner = () => randomType(dice, dice.chance(70) ? depth - 1 : 0);
  const kind = dice.pick(["Box", "Box", "Box", "Rc", "Vec", "Vec", "Option", "Infallible", "pair", "pair"] as const);
  return kind === "pair" ? { kind, parts: [inner(), inner()] } : { kind, inner: inner() };
}

function spell(type: Type): string {
  if (type.kind === "pair") return `(${type.parts.map(spell).join(", ")})`;
  if (!("inner" in type)) return type.kind;
  return type.kind === "Infallible" ? `Result<${spell(type.inner)}, Void>` : `${type.kind}<${spell(type.inner)}>`;
}

function randomValue(dice: Dice, type: Type): string {
  const inner = () => randomValue(dice, type.inner);
  return {
    u8: () => `${dice.below(3)}u8`,
    Loud: () => `Loud(${dice.below(100)})`,
    String: () => `String::from("${dice.pick(["a", "b"])}")`,
    Box: () => `Box::new(${inner()})`,
    Rc: () => `Rc::new(${inner()})`,
    Vec: () => `vec![${dice.several(1, 3, inner).join(", ")}]`,
    Option: () => (dice.chance(80) ? `Some(${inner()})` : "None"),
    Infallible: () => `Ok(${inner()})`,
    pair: () => `(${type.parts.map((part) => randomValue(dice, part)).join(", ")})`,
  }[type.kind]();
}

interface Place {
  readonly type: Type;
  /** The default binding mode. */
  readonly mode: "move" | "ref" | "ref mut";
  readonly mayMove: boolean;
  readonly isRefutable: boolean;
}

/** Writes one pattern. A variable's name tells its type, so that alternatives can be chosen that bind the same. */
class Patterns {
  names: string[] = [];
  /** rustc leaves open in which order a guard sees the alternatives of two or-patterns, so there is one at most. */
  private hasAlternatives = false;

  constructor(
    private readonly dice: Dice,
    /** rustc refuses a crate that mixes the two spellings at one place. */
    private readonly usesBox: boolean,
  ) {}

  write(place: Place): string {
    const { dice } = this;
    if (place.isRefutable && !this.hasAlternatives && dice.chance(25)) return this.alternatives(place);
    if (dice.chance(8)) return "_";
    if (dice.chance(4) && place.isRefutable) {
      const inner = new Patterns(dice, this.usesBox);
      inner.hasAlternatives = true;
      const text = inner.constructed(place);
      if (inner.names.length === 0) return `${this.binding(place)} @ ${text}`;
    }
    return dice.chance(10) ? this.binding(place) : this.constructed(place);
  }

  private alternatives(place: Place): string {
    this.hasAlternatives = true;
    const before = this.names;
    const attempt = () => {
      this.names = before;
      return { text: this.constructed(place), names: this.names };
    };
    const first = attempt();
    const same = Array.from({ length: 30 }, attempt).filter(
      ({ text, names }) => text !== first.text && String(names.toSorted()) === String(first.names.toSorted()),
    );
    this.names = first.names;
    return `(${[first, ...same.slice(0, 1 + this.dice.below(2))].map(({ text }) => text).join(" | ")})`;
  }

  private binding({ type, mode, mayMove }: Place): string {
    const isByRef = mode === "move" && (type.kind === "u8" || mayMove ? this.dice.chance(12) : true);
    const stem = `${isByRef ? "r" : "v"}_${spell(type).replace(/\W/g, "").toLowerCase()}_`;
    const name = stem + this.names.filter((each) => each.startsWith(stem)).length;
    this.names = [...this.names, name];
    return isByRef ? `ref ${name}` : mode === "move" && this.dice.chance(10) ? `mut ${name}` : name;
  }

  private constructed(place: Place): string {
    const { dice } = this;
    const { type, isRefutable } = place;
    const part = (inner: Type, mayMove = place.mayMove) => this.write({ ...place, type: inner, mayMove });
    const through = (inner: string) =>
      /^[[("]|^(?:Some|Ok)\(/.test(inner) && dice.chance(50) ? inner : `deref!(${inner})`;
    switch (type.kind) {
      case "u8":
        return isRefutable && dice.chance(40) ? dice.pick(["0", "1", "1..=2"]) : this.binding(place);
      case "String":
        return isRefutable && dice.chance(60) ? through(dice.pick(['"a"', '"b"'])) : this.binding(place);
      case "Loud":
        return this.binding(place);
      case "pair":
        return `(${type.parts.map((each) => part(each)).join(", ")})`;
      case "Option":
        return !isRefutable ? this.binding(place) : dice.chance(85) ? `Some(${part(type.inner)})` : "None";
      case "Infallible":
        return isRefutable && dice.chance(50) ? `Ok(${part(type.inner)})` : `(Ok(${part(type.inner)}) | Err(!))`;
      case "Box":
        return this.usesBox ? `box ${part(type.inner)}` : `deref!(${part(type.inner)})`;
      case "Rc": {
        const inner = this.write({ ...place, type: type.inner, mayMove: false });
        return type.inner.kind === "Vec" && inner.startsWith("[") ? inner : `deref!(${inner})`;
      }
      case "Vec": {
        if (!isRefutable) return this.binding(place);
        const elements = dice.several(1, 2, () => (dice.chance(30) ? "_" : part(type.inner, false)));
        return through(`[${dice.pick([elements, [...elements, ".."], ["..", ...elements]]).join(", ")}]`);
      }
    }
  }
}

function randomFunction(dice: Dice, name: string): string {
  const type = randomType(dice, 1 + dice.below(3));
  const mode = dice.pick(["move", "move", "move", "ref", "ref", "ref mut"] as const);
  const borrow = { move: "", ref: "&", "ref mut": "&mut " }[mode];
  const usesBox = dice.chance(40);
  const pattern = (isRefutable: boolean) => {
    const patterns = new Patterns(dice, usesBox);
    const text = patterns.write({ type, mode, mayMove: true, isRefutable });
    const seen = `(${patterns.names.map((each) => `&${each},`).join(" ")})`;
    // The temporary of a tail expression is dropped at another time than that of a statement.
    return { text, seen, body: `Loud(200).show(${dice.below(1000)}, ${seen})` };
  };
  const value = borrow + dice.pick(["value", "value", "same(value)"]);
  const arm = () => {
    const { text, seen, body } = pattern(true);
    return `${text}${dice.chance(60) ? ` if guard(${seen})` : ""} => ${dice.pick([body, `{ ${body} }`])},`;
  };
  const [maybe, always] = [pattern(true), pattern(false)];
  const parameter = `${always.text}: ${borrow}${spell(type)}`;
  const match = () => `match ${value} { ${dice.several(1, 3, arm).join(" ")} _ => println!("none") }`;
  const code = dice.pick([
    match,
    match,
    match,
    match,
    () => `if let ${maybe.text} = ${value} { ${maybe.body} } else { println!("else") }`,
    () => `let ${maybe.text} = ${value} else { return println!("else") }; ${maybe.body};`,
    () => `let ${always.text} = ${value}; ${always.body};`,
    () => `for ${always.text} in [${borrow}value] { ${always.body} }`,
    () =>
      `fn f(_a: Loud, ${parameter}, (_b, _): (Loud, Loud), _: Loud) { ${always.body} } f(Loud(101), ${value}, (Loud(102), Loud(103)), Loud(104));`,
    () => `(|${parameter}, mut _b: Loud| ${always.body})(${value}, Loud(101));`,
    () => `println!("{}", matches!(${value}, ${maybe.text} if guard(${maybe.seen})));`,
  ])();
  const calls = dice.several(4, 4, () => `run(${randomValue(dice, type)});`).join(" ");
  return `fn ${name}() { fn run(mut value: ${spell(type)}) { let _early = Loud(201); ${code} println!("end"); } ${calls} }`;
}

const PRELUDE = `#![feature(never_patterns, deref_patterns, box_patterns)] #![allow(warnings)]
use std::{fmt::Debug, rc::Rc, sync::atomic::{AtomicU32, Ordering}};
#[derive(Debug)] enum Void {}
#[derive(Debug)] struct Loud(u8);
impl Drop for Loud { fn drop(&mut self) { println!("drop {}", self.0) } }
impl Loud { fn show(&self, place: u32, seen: impl Debug) { println!("{place}: {seen:?}") } }
fn same<T>(value: T) -> T { value }
static GUARDS: AtomicU32 = AtomicU32::new(0);
fn guard(seen: impl Debug) -> bool { println!("guard {seen:?}"); GUARDS.fetch_add(1, Ordering::Relaxed) % 3 == 1 }`;

export const randomFunctions = (dice: Dice, count: number) =>
  dice.several(count, count, (index) => randomFunction(dice, `case${index}`));

/** A program in which each function has a line of its own, and prints its name first. */
export function programOf(functions: readonly string[]) {
  const names = functions.map((text) => /case\d+/.exec(text)[0]);
  const calls = names.map((name) => `println!("== ${name}"); GUARDS.store(0, Ordering::Relaxed); ${name}();`);
  return `${PRELUDE}\n${functions.join("\n")}\npub fn main() { ${calls.join(" ")} }\n`;
}
