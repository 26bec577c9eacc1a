/** Random functions with branches, loops and mutation. Each `let seen = ..; note(N, ..)` tells a value when it runs. */
import type { Dice } from "../../support/dice";

export const SUPPORT = `
#[derive(Clone, Copy)] struct Pair { a: u8, b: u8 }
impl Pair { fn bump(&mut self) { self.a = self.a.wrapping_add(77); } fn low(&self) -> u8 { self.a & 7 } }
fn spoil(n: &mut u8) { *n = n.wrapping_mul(37).wrapping_add(101); }
fn modulo(a: i8, n: i8) -> i8 { let r = a % n; if r < 0 { r.wrapping_add(n) } else { r } }
fn smaller(a: u8, b: u8) -> u8 { if a < b { return a; } b }
`;

export class FunctionWriter {
  probes = 0;
  private depth = 0;
  private loops = 0;
  private extra: string[] = [];

  constructor(private readonly dice: Dice) {}

  function(name: string) {
    const start = `let (mut a, mut b, mut s, mut i) = (${this.number()}u8, x % 9, x as i8, 0usize);`;
    const parts = "let mut p = Pair { a: x & 15, b: 3 }; let mut t = (x / 2, 1u8); let mut w = v.to_vec();";
    return `fn ${name}(mut x: u8, c: bool, v: &[u8]) {\n${start}\n${parts}\n${this.statements(4, 9)}\n}`;
  }

  private one(...choices: (() => string)[]) {
    return this.dice.pick(choices)();
  }

  private number() {
    return this.dice.pick([0, 1, 1, 2, 3, 4, 7, 8, 15, 16, 100, 128, 200, 240, 255]);
  }

  private place() {
    return this.dice.pick(["x", "x", "a", "a", "b", "b", "p.a", "p.b", "t.0", "t.1"]);
  }

  private nested(write: () => string, ...variables: string[]) {
    const { extra } = this;
    this.depth++;
    this.extra = [...extra, ...variables];
    const text = write();
    this.depth--;
    this.extra = extra;
    return text;
  }

  private value(): string {
    const leaf = () => this.dice.pick([this.place(), this.place(), `${this.number()}u8`, ...this.extra]);
    if (this.depth > 3 || this.dice.chance(45)) return leaf();
    const any = () => this.nested(() => this.value());
    const methods = "min max wrapping_add wrapping_sub saturating_sub saturating_add saturating_mul abs_diff".split(
      " ",
    );
    return this.one(
      () => `(${any()} ${this.dice.pick(["+", "-", "-", "&", "&", "|", "^", "*"])} ${any()})`,
      () => `(${any()} ${this.dice.pick(["%", "/", ">>", "<<", "+", "-"])} ${1 + this.dice.below(5)})`,
      () => `${any()}.${this.dice.pick(methods)}(${any()})`,
      () => `(if ${this.nested(() => this.test())} { ${any()} } else { ${any()} })`,
      () => `({ ${this.nested(() => this.change())} ${any()} })`,
      () => `${any()}.checked_sub(${any()}).unwrap_or(${any()})`,
      () => this.dice.pick([`smaller(${any()}, ${any()})`, "p.low()", "(s as u8)", "(i as u8)", "(w.len() as u8)"]),
    );
  }

  private test(): string {
    const operator = this.dice.pick(["<", "<=", ">", ">=", "==", "!="]);
    const compare = () => `${this.value()} ${operator} ${this.value()}`;
    const any = () => this.nested(() => this.test());
    if (this.depth > 3) return compare();
    return this.one(
      compare,
      compare,
      () => `${this.place()} ${operator} ${this.number()}`,
      () => `${this.place()} ${operator} ${this.number()}`,
      () => `s ${operator} ${this.dice.below(9) - 4}`,
      () => `i ${operator} ${this.dice.pick(["v.len()", "w.len()", "2", "b as usize"])}`,
      () => `(${any()} ${this.dice.pick(["&&", "||"])} ${any()})`,
      () => `!(${any()})`,
      () => `matches!(${this.value()}, ${this.pattern()})`,
      () => `(${this.number()}..${this.dice.pick(["", "="])}${this.value()}).contains(&{ ${this.place()} })`,
      () => this.dice.pick(["c", "w.is_empty()", `${this.place()}.is_ascii_hexdigit()`, "(2..9).contains(&b)"]),
    );
  }

  private pattern() {
    const [low, high] = [this.number(), this.number()].sort((one, other) => one - other);
    return this.dice.pick([`${low}`, `${low} | ${high}`, `${low}..=${high}`, `${high}..`, `0 | ${low}..=${high}`]);
  }

  private change(): string {
    const place = this.place();
    return this.one(
      () => `${place} = ${this.value()};`,
      () => `${place} = ${this.value()};`,
      () => `${place} ${this.dice.pick(["+=", "-=", "&=", "|=", "/="])} ${this.dice.pick([1, 1, 2, this.value()])};`,
      () => this.dice.pick(["i += 1;", "i += 1;", "i -= 1;", "i = w.len();", "w.push(1);", "w.pop();", "s -= 1;"]),
      () => this.dice.pick([`spoil(&mut ${place});`, "p.bump();", "(a, b) = (b, a);", "t = (t.1, t.0);"]),
      () => this.dice.pick(["s = modulo(s, 7);", "p = Pair { a: b, ..p };", "std::mem::swap(&mut a, &mut x);"]),
      () => `{ let r = &mut ${place}; *r = r.wrapping_add(${this.number()}); }`,
      () => `{ let ref mut r = ${place}; if *r > 3 { *r -= 4; } }`,
    );
  }

  private probe() {
    const seen = this.dice.chance(75) ? this.value() : this.dice.pick(["s", "i", "w.len()", "w.len() - i", "s / 3"]);
    return `{ let seen = ${seen}; note(${this.probes++}, seen as i128); }`;
  }

  private statements(least: number, most: number): string {
    return this.dice.several(least, most, () => this.statement()).join("\n");
  }

  private statement(): string {
    const simple = [() => this.probe(), () => this.probe(), () => this.change()];
    if (this.depth > 2) return this.one(...simple);
    const block = (...variables: string[]) => `{\n${this.nested(() => this.statements(1, 3), ...variables)}\n}`;
    const turns = (...variables: string[]) => {
      this.loops++;
      const text = `{ if !has_fuel() { break; }\n${block(...variables)} }`;
      this.loops--;
      return text;
    };
    const name = `n${this.depth}`;
    const exit = () => this.dice.pick(this.loops > 0 ? ["break", "continue", "return"] : ["return"]);
    return this.one(
      ...simple,
      () => `if ${this.test()} ${block()}`,
      () => `if ${this.test()} ${block()} else ${block()}`,
      () => `if ${this.test()} { ${exit()}; }`,
      () => `${this.dice.pick(["assert", "debug_assert"])}!(c || ${this.test()});`,
      () => `while ${this.test()} ${turns()}`,
      () => `for ${name} in ${this.value()}..${this.dice.pick(["", "="])}${this.value()} ${turns(name)}`,
      () => `for (k, _) in v.iter().enumerate() { i = k; ${block()} }`,
      () => `{ let ${name} = ${this.value()}; ${block(name)} }`,
      () => `if let Some(${name}) = ${this.value()}.checked_sub(${this.value()}) ${block(name)}`,
      () => `if c { let _ = w[i]; ${block()} }`,
      () => `match ${this.value()} { ${name} @ (${this.pattern()}) => ${block(name)} ${name} => ${block(name)} }`,
      () => `match ${this.place()} + 0 { ${this.pattern()} if ${this.test()} => ${block()} ${name} => ${block(name)} }`,
      () =>
        `match (${this.value()}, ${this.value()}) { (${this.pattern()}, ${name}) | (${name}, 0) => ${block(name)} (_, ${name}) => ${block(name)} }`,
      () => `match w.as_slice() { [] => ${block()} [_] => ${block()} _ => ${block()} }`,
      () => {
        const { loops } = this;
        this.loops = 0;
        const text = `{ let mut run = || ${block()}; run(); run(); }`;
        this.loops = loops;
        return text;
      },
    );
  }
}
