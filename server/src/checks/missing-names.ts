/** rustc's errors for a name that a `cfg` has taken away or doubled. `configurations/names/` reports them. */
import type { NameCause } from "../availability";
import type { Rule } from "./check";
import { ABSENT_VARIANT } from "./other-configurations";

const MISSING = `Give the code that uses it the \`cfg\` of its declaration, or make one feature turn on the other. This is reported only
for a name that is declared under some \`cfg\`: one that is declared nowhere is left to rustc.`;

const LEFT_OUT = "Give both the same `cfg`. Where neither has one, this is left to rustc.";

const CLASH = `Make the \`cfg\`s exclude each other, or refuse the combination with a \`compile_error!\`. Features that each define the
same name are taken for a choice: their clash is reported once, and nothing else is sought where two of them are on.`;

const UNSAFE = `Give the block a \`cfg\` that excludes the one on the lint's level. Where neither has a \`cfg\`, this is left to rustc.`;

function rule(code: NameCause, summary: string, explanation: string): Rule {
  return { code, isSharedWithRustc: true, level: "error", summary, explanation };
}

const takenAway = (code: NameCause, what: string): Rule =>
  rule(code, `${what} that a \`cfg\` has taken away.`, MISSING);

export const NAME_RULES: Readonly<Record<NameCause, Rule>> = {
  E0026: takenAway("E0026", "A pattern names a field"),
  E0027: rule("E0027", "A pattern without `..` leaves out a field that a `cfg` has added.", LEFT_OUT),
  E0046: rule("E0046", "An impl lacks an item that its trait has under a `cfg`.", LEFT_OUT),
  E0063: rule("E0063", "A struct expression leaves out a field that a `cfg` has added.", LEFT_OUT),
  E0220: takenAway("E0220", "A path through a type parameter names an associated type"),
  E0252: rule("E0252", "Two imports of one name, whose `cfg`s both hold.", CLASH),
  E0254: rule("E0254", "An import and an `extern crate` of one name, whose `cfg`s both hold.", CLASH),
  E0255: rule("E0255", "An import and an item of one name, whose `cfg`s both hold.", CLASH),
  E0259: rule("E0259", "Two `extern crate`s of one name, whose `cfg`s both hold.", CLASH),
  E0260: rule("E0260", "An item and an `extern crate` of one name, whose `cfg`s both hold.", CLASH),
  E0405: takenAway("E0405", "A bound or an impl names a trait"),
  E0407: takenAway("E0407", "An impl has an item of its trait"),
  E0422: takenAway("E0422", "An expression or a pattern with braces names a struct"),
  E0423: takenAway("E0423", "A type or a module is left under the name of a function, constructor or constant"),
  E0425: takenAway("E0425", "A type, function, constant or variable"),
  E0428: rule("E0428", "Two items or exported macros of one name, whose `cfg`s both hold.", CLASH),
  E0432: takenAway("E0432", "An import of an item, a module or a dependency"),
  E0433: takenAway("E0433", "A path through a module, a type or a crate"),
  E0463: takenAway("E0463", "An `extern crate` of a dependency"),
  E0531: takenAway("E0531", "A pattern names a struct or a constant"),
  E0532: takenAway("E0532", "A type or a module is left under the name of a pattern's constructor or constant"),
  E0559: takenAway("E0559", "An expression gives a variant a field"),
  E0560: takenAway("E0560", "An expression gives a struct a field"),
  E0576: takenAway("E0576", "A path such as `<T as Trait>::name` names an item"),
  E0599: ABSENT_VARIANT,
  E0609: takenAway("E0609", "An expression reads a field"),
  E0782: takenAway("E0782", "A path such as `Trait::name` names an item"),
  unresolved_macro: takenAway("unresolved_macro", "A macro, a derive or a derive's helper attribute"),
  unsafe_code: rule(
    "unsafe_code",
    "An `unsafe` block in a configuration that denies or forbids `unsafe_code`.",
    UNSAFE,
  ),
};
