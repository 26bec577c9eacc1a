// Files of random well-typed matches, over every form of pattern, scrutinee and gate.
import { Dice } from "../dice";
import { PatternMaker } from "./patterns";
import { PRELUDE, TypeMaker } from "./types";

/** Most code has no gate, and some shortcuts are taken only there. */
const GATES = [
  [],
  ["never_type", "never_patterns"],
  ["never_type"],
  ["never_type", "exhaustive_patterns"],
  ["never_type", "deref_patterns"],
  ["never_type", "never_patterns", "exhaustive_patterns"],
  [],
];

/** The parameter's type around `T`, and the scrutinee. They differ in whether the place is known valid. */
const SCRUTINEES = [
  ...new Array(6).fill(["T", "x"]),
  ["&T", "*x"],
  ["&mut T", "*x"],
  ["*const T", "*x"],
  ["(u8, T)", "x.1"],
  ["&(u8, T)", "x.1"],
  ["[T; 2]", "x[0]"],
  ["&[T]", "x[0]"],
  ["Box<T>", "(*x)"],
  ["fn() -> (T,)", "x().0"],
  ["fn() -> T", "x()"],
  ["Holder<T>", "x.field"],
  ["&Holder<T>", "x.field"],
  ["&Holder<T>", "x.get()"],
];

/**
 * A file of `count` functions with one match each, whose arms have a line each and the type `()`. The seed picks the
 * gates too. With `otherSites`, some functions also hold a `let`, an `if let` or the like.
 */
export function randomMatches(seed, count, { otherSites = false } = {}) {
  const dice = new Dice(seed);
  const gates = GATES[seed % GATES.length];
  const types = new TypeMaker(dice, gates);
  const patterns = new PatternMaker(dice, types.declarations);

  const arm = (type) => {
    const never = gates.includes("never_patterns") && dice.chance(20) && patterns.never(type);
    // rustc's parser overlooks a `!` that an or-pattern follows, and asks for a body.
    if (never && !never.includes("|")) return `${never},`;
    const alternatives =
      dice.chance(15) && dice.several(2, 3, () => patterns.pattern(type, { mayBind: false, wildness: 2 }));
    const guard = dice.chance(10) ? dice.pick([" if coin()", " if let true = coin()"]) : "";
    return `${alternatives ? alternatives.join(" | ") : patterns.pattern(type, { wildness: 3 })}${guard} => {}`;
  };
  const otherSite = (type, scrutinee) => {
    const pattern = patterns.pattern(type, { mayBind: false, wildness: 2 });
    return dice.pick([
      `let (${pattern}) = ${scrutinee};`,
      `let (${pattern}) = ${scrutinee} else { return };`,
      `if let ${pattern} = ${scrutinee} {}`,
      `while let ${pattern} = ${scrutinee} { break }`,
      `matches!(${scrutinee}, (${pattern}));`,
      `for (${pattern}) in Vec::<${type.text}>::new() {}`,
      `let _ = |(${pattern}): ${type.text}| ();`,
    ]);
  };

  const functions = Array.from({ length: count }, (_, index) => {
    let type = types.type(1 + dice.below(3));
    // A scrutinee of type `!` coerces or not, depending on the edition and on what the arms read.
    if (type.text === "!") type = { ...type, text: "Void" };
    const parts = type.kind === "tuple" && dice.chance(60) && type.fields.map((_, at) => `x.${at},`);
    const [around, scrutinee] =
      parts && !type.text.includes("!") ? ["T", `(${parts.join(" ")})`] : dice.pick(SCRUTINEES);
    const arms = dice.several(dice.chance(5) ? 0 : 1, dice.pick([2, 4, 7]), () => arm(type));
    if (dice.chance(25)) arms.push("_ => {}");
    const head = (name) => `pub unsafe fn ${name}${index}(x: ${around.replace("T", type.text)}) {`;
    const match = [head("m"), `    match ${scrutinee} {`, ...arms.map((text) => `        ${text}`), "    }", "}"];
    const other = otherSites && dice.chance(25) ? [head("s"), `    ${otherSite(type, scrutinee)}`, "}"] : [];
    return [...match, ...other].join("\n");
  });
  return [
    ...(gates.length > 0 ? [`#![feature(${["non_exhaustive_omitted_patterns_lint", ...gates].join(", ")})]`] : []),
    "#![allow(incomplete_features, unused_parens, unused_imports, unused_must_use, unreachable_code, private_interfaces)]",
    ...(otherSites && gates.length > 0 ? ["#![warn(non_exhaustive_omitted_patterns)]"] : []),
    PRELUDE,
    ...types.declarations,
    ...functions,
    "",
  ].join("\n");
}
