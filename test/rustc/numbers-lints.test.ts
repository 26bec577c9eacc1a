// The lints that rustc has too, on random functions: each of our findings is one of rustc's, at the same place.
import { expect, test } from "vitest";
import { Random } from "../checks/numbers/random";
import { analyse } from "../support/analysis";
import { errorsOf, SEED, SIZE } from "./numbers-support";

const PRELUDE = `#![allow(warnings)]
const ZERO: i8 = 0; const BIG: i8 = 100; const YES: bool = true; const PAIR: (i8, i8) = (127, 0); static FIXED: i8 = 0;
enum Level { Low, High = 127 }
struct Point { x: i8, y: i8 }
fn sink(_: i8) {} fn look(_: &i8) {} fn quit() -> ! { loop {} } const fn zero() -> i8 { 0 }
macro_rules! same { ($e:expr) => { $e }; }`;

function findingsIn(source) {
  const { analysis, path } = analyse(source);
  const { diagnostics, failures } = analysis.check(path);
  expect(failures).toEqual([]);
  return diagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ start, code }) => {
      const lines = source.slice(0, start).split("\n");
      return `${lines.length}:${lines.at(-1).length + 1} ${code}`;
    });
}

class Functions {
  private count = 0;

  constructor(private readonly random: Random) {}

  value(names, depth) {
    const { random } = this;
    const any = () => this.value(names, depth - 1);
    const leaves = ["0i8", "1i8", "(-1i8)", "100i8", "9i8", "i8::MIN", "i8::MAX", "ZERO", "BIG", "n"];
    if (depth <= 0) return random.pick([...leaves, ...names, ...names, ...names]);
    const binary = () => `(${any()} ${random.pick(["+", "+", "-", "*", "/", "%", "<<", ">>", "&"])} ${any()})`;
    return random.oneOf(binary, binary, binary, binary, any, () =>
      random.oneOf(
        () => `(-${any()})`,
        () => `(!${any()})`,
        () => `(${any()} as u8 as i8)`,
        () => `({ ${any()} })`,
        () => `(${any()}, 1).0`,
        () => `[${any()}, ${any()}][1]`,
        () => `(Point { y: ${any()}, x: 0 }).y`,
        () => `(if ${this.condition(names, 0)} { ${any()} } else { ${any()} })`,
        () => `${any()}.${random.pick(["clone", "signum"])}()`,
        () => random.pick(["PAIR.0", "FIXED", "zero()", "(Level::High as i8)", "(const { 127i8 })", "same!(BIG)"]),
      ),
    );
  }

  condition(names, depth) {
    const { random } = this;
    const compare = () =>
      `${this.value(names, random.below(2))} ${random.pick(["==", "!=", ">"])} ${this.value(names, 0)}`;
    if (depth <= 0) return random.oneOf(compare, compare, () => random.pick(["c", "c", "YES", "false", "cfg!(test)"]));
    const any = () => this.condition(names, depth - 1);
    return random.oneOf(
      any,
      any,
      () => `!(${any()})`,
      () => `${any()} ${random.pick(["&&", "||"])} ${any()}`,
    );
  }

  block(outer, depth, inLoop) {
    const names = [...outer];
    return this.random.list(1 + this.random.below(4), () => this.statement(names, depth, inLoop)).join("\n");
  }

  statement(names, depth, inLoop) {
    const { random } = this;
    const value = () => this.value(names, random.below(3));
    const declare = (write) => {
      const name = `v${this.count++}`;
      const text = write(name);
      names.push(name);
      return text;
    };
    const plain = () => declare((name) => `let mut ${name} = ${value()};`);
    const use = () => `sink(${this.value(names, 1)});`;
    const variable = () => random.pick(["n", ...names]);
    const other = () =>
      random.oneOf(
        () => `${variable()} ${random.pick(["=", "=", "+=", "/=", "<<="])} ${value()};`,
        () => `${variable()} ${random.pick(["=", "+="])} ${this.value(names, 0)};`,
        () => declare((name) => `let (mut ${name}, _) = (${value()}, ${value()});`),
        () => declare((name) => `let mut ${name}; ${name} = ${value()};`),
        () => declare((name) => `let Some(mut ${name}) = o else { return None };`),
        () =>
          random.pick([`look(&${variable()});`, `println!("{${variable()}}");`, `println!("{}", ${value()});`, "o?;"]),
        () => `assert!(${this.condition(names, 1)});`,
        () => `assert_eq!(${value()}, ${value()});`,
        () => random.pick(["return None;", "quit();", "panic!();", ...(inLoop ? ["break;", "continue;"] : [])]),
      );
    if (depth <= 0) return random.oneOf(plain, plain, use, use, other);
    const block = (loop = inLoop) => `{ ${this.block(names, depth - 1, loop)} }`;
    const condition = () => this.condition(names, 2);
    return random.oneOf(plain, plain, use, other, () =>
      random.oneOf(
        () => `if ${condition()} ${block()}`,
        () => `if ${condition()} ${block()} else ${block()}`,
        () => `if ${condition()} ${block()} else if ${condition()} ${block()} else ${block()}`,
        () => `if let Some(_) = o ${block()} else ${block()}`,
        () =>
          `match ${value()} { 0 => ${block()} 1..=100 ${random.pick(["", `if ${condition()}`])} => ${block()} _ => ${block()} }`,
        () => `while ${condition()} ${block(true)}`,
        () => `loop ${block(true)}`,
        () => `for _ in 0..n ${block(true)}`,
        () => `let _ = ${random.pick(["||", "move ||", "async"])} { ${use()} };`,
      ),
    );
  }
}

test("overflows and panics are reported only where rustc reports them", () => {
  const functions = new Functions(new Random(SEED));
  let [found, judged] = [0, 0];
  for (let done = 0; done < SIZE / 5; done += 400) {
    const bodies = Array.from({ length: 400 }, () => functions.block([], 2, false));
    const signature = "(mut n: i8, c: bool, o: Option<i8>) -> Option<i8>";
    const source = [PRELUDE, ...bodies.map((body, index) => `pub fn f${index}${signature} {\n${body}\nNone }`)].join(
      "\n",
    );
    const theirs = new Set(errorsOf(source));
    const ours = findingsIn(source);
    const lines = source.split("\n");
    const functionAt = (line) =>
      lines.slice(
        lines.findLastIndex((text, at) => at < line && text.startsWith("pub fn")),
        line,
      );
    const extra = ours.filter((finding) => !theirs.has(finding));
    expect(extra.slice(0, 3).map((finding) => [finding, ...functionAt(Number.parseInt(finding, 10))])).toEqual([]);
    found += ours.length;
    judged += theirs.size;
  }
  console.log(`${found} of rustc's ${judged} overflows and panics are found, and no other`);
  expect(found).toBeGreaterThan(judged * 0.7);
});

test("literals out of range are reported just where rustc reports them", () => {
  const edges = [
    ["i8", 128n],
    ["u8", 256n],
    ["i32", 1n << 31n],
    ["u64", 1n << 64n],
  ];
  const lines = edges.flatMap(([type, edge]) => {
    const spellings = [edge - 1n, edge, edge + 1n].flatMap((value) => [
      `${value}`,
      `${value}_${type}`,
      `0x${value.toString(16)}`,
      `0o${value.toString(8)}`,
      `0b${value.toString(2)}`,
    ]);
    const places = [
      "#",
      "(#)",
      "!#",
      "# as T",
      "(0..#).end",
      "*(0..=#).end()",
      "(..#).end",
      "(0..(#)).end",
      "(0..# as T).end",
      "n + #",
      "[#][0]",
      "match n { # => 0, _ => 1 }",
    ];
    const negative = ["-#", "-(#)", "(-#)", "-{ # }", "-# as T", "match n { -# => 0, _ => 1 }"];
    const chars = type === "u8" ? ["# as char as u8", "((#) as char) as u8"] : [];
    return [...places, ...chars, ...(type[0] === "i" ? negative : [])].flatMap((place) =>
      spellings.map((literal) => `(n: ${type}) -> ${type} { ${place.replace("#", literal).replace("T", type)} }`),
    );
  });
  const floats = [
    "1e39",
    "-1e39",
    "(1e39)",
    "3.4028235e38",
    "1e39 as f32",
    "match n { 1e39 | -2e39..=0.0 => 0.0, _ => n }",
  ];
  const all = [...lines, ...floats.map((text) => `(n: f32) -> f32 { ${text} }`)];
  const source = `#![allow(warnings, arithmetic_overflow)]\n${all.map((line, index) => `pub fn f${index}${line}`).join("\n")}`;
  const describe = (finding) => `${finding} in ${all[Number.parseInt(finding, 10) - 2]}`;
  const [ours, theirs] = [findingsIn(source), errorsOf(source)];
  const onlyIn = (some, others) => some.filter((finding) => !others.includes(finding)).map(describe);
  expect({ extra: onlyIn(ours, theirs), absent: onlyIn(theirs, ours) }).toEqual({ extra: [], absent: [] });
  expect(ours).toHaveLength(theirs.length);
});
