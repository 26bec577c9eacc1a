import type { Expr } from "../../body/nodes";
import { writtenAround } from "../../body/walk";
import type { BodyContext, Rule } from "../check";

/** A function that reads a `Fuel`, with the given arms after the first. */
export function fuelExample(attribute: string, arms: string): string {
  return `pub enum Fuel {
    Petrol,
    Diesel,
}

pub fn fuel(code: u8, fallback: Fuel) -> Fuel {
    #[${attribute}]
    match code {
        1 => Fuel::Petrol,
${arms.replace(/^/gm, "        ")}
    }
}
`;
}

export const UNPROVABLE_OUTPUT: Rule = {
  code: "unprovable_output",
  level: "warn",
  summary: "An output that cannot be worked out, where the answer depends on it.",
  explanation: `Outputs are followed through branches, \`return\`, variables, constants, constant tables and the functions of the same crate.
A parameter, a field or another crate's function may give anything, so \`#[exhaustive_output]\` or \`#[injective_output]\` is neither
proved nor refuted. Write the values out, or allow this lint on the arm.`,
  example: {
    wrong: fuelExample("exhaustive_output", "_ => fallback,"),
    right: fuelExample("exhaustive_output", "2 => Fuel::Diesel,\n_ => fallback,"),
  },
};

/** `question` completes "cannot work out whether". */
export function reportUnprovable({ report }: BodyContext, output: Expr, question: string): void {
  const node = writtenAround(output);
  report({ rule: UNPROVABLE_OUTPUT, node, span: node.outer, message: `cannot work out whether ${question}` });
}
