import { LIMITS, type Limit } from "../support/limits";
import { invisibleCharacterIn, type SyntaxProblem } from "../syntax";
import type { Rule } from "./check";

export const UNPARSED_CODE: Rule = {
  code: "unparsed_code",
  level: "warn",
  summary: "Text that does not parse, so that the code there is not checked.",
  explanation: `The damage costs only the item that it is in: the rest of the file is checked as usual. A statement that holds
a match and lacks only its \`;\` or \`,\` is still checked.
If rustc accepts the text, the fault is ours.`,
  example: {
    wrong: "fn double(n: u8) -> u8 {\n    n * * / 2\n}\n",
    right: "fn double(n: u8) -> u8 {\n    n * 2\n}\n",
  },
};

export const ANALYSIS_LIMIT: Rule = {
  code: "analysis_limit",
  level: "warn",
  summary: "A limit on size, depth or work was reached.",
  explanation: `What lies past the limit is not checked; everything else is. The limits are:

${Object.values(LIMITS)
  .map((limit) => `- ${limit.name}: ${amountOf(limit)}`)
  .join("\n")}`,
  example: {
    wrong: "macro_rules! again {\n    () => { again!(); };\n}\n\nagain!();\n",
    right: "macro_rules! once {\n    () => { fn run() {} };\n}\n\nonce!();\n",
  },
};

export const UNCHECKED_MATCH: Rule = {
  code: "unchecked_match",
  level: "allow",
  summary: "A match that was left undecided, and why.",
  explanation: `A finding must hold whatever the unresolved names, types, macros and \`cfg\`s stand for, so some matches get no
verdict. Turn this on to list them. Fetching the dependencies, or a type annotation on the scrutinee, settles most.`,
  example: {
    wrong: `#![warn(unchecked_match)]
fn level() -> u8 {
    match sensor::read() {
        0..=255 => 1,
    }
}
`,
    right: `#![warn(unchecked_match)]
fn level() -> u8 {
    let reading: u8 = sensor::read();
    match reading {
        0..=255 => 1,
    }
}
`,
  },
};

export const NOT_CHECKED_RULES: readonly Rule[] = [UNPARSED_CODE, ANALYSIS_LIMIT, UNCHECKED_MATCH];

export function syntaxProblemMessage(text: string, damage: SyntaxProblem): string {
  if (damage.limit) return limitMessage(damage.limit);
  if (damage.missing) return `\`${damage.missing}\` is missing after this`;
  const invisible = invisibleCharacterIn(text, damage);
  const cause = invisible ? `this has ${invisible} in it and does not parse` : "this does not parse";
  return `${cause}, so the code here is not checked`;
}

export function uncheckedMessage(reason: string): string {
  return `this match was not checked: ${reason}`;
}

export function limitMessage(limit: Limit): string {
  return `not checked: past the limit on ${limit.name}, ${amountOf(limit)}`;
}

function amountOf({ value, unit }: Limit): string {
  // `toLocaleString` would load the locale data, which costs more than the rest of start-up's formatting.
  return `${String(value).replace(/\B(?=(\d{3})+$)/g, ",")} ${unit}`;
}
