import type { Literal } from "../syntax";
import type { Solver } from "../types/solver";
import { BOOL, CHAR, PRIMITIVES, referenceTo, STR, type Ty, U8, UNKNOWN, USIZE } from "../types/ty";
import type { Expectation } from "./context";

export function literalType(solver: Solver, literal: Literal, expected?: Expectation): Ty {
  switch (literal.kind) {
    case "int":
    case "float":
      return (
        suffixOf(literal.text, literal.kind) ?? hinted(solver, literal.kind, expected) ?? solver.fresh(literal.kind)
      );
    case "bool":
      return BOOL;
    case "char":
      return CHAR;
    case "byte":
      return U8;
    case "string":
      return referenceTo(STR);
    case "byte-string":
      return referenceTo({
        kind: "array",
        element: U8,
        length: { kind: "const", value: BigInt(literal.value.length) },
      });
    case "c-string":
      return referenceTo(UNKNOWN);
  }
}

function suffixOf(text: string, kind: "int" | "float"): Ty | undefined {
  const suffix = kind === "int" ? /[iu](?:\d+|size)$/ : /f\d+$/;
  return text.length > 2 ? PRIMITIVES.get(suffix.exec(text.slice(-5))?.[0] ?? "") : undefined;
}

function hinted(solver: Solver, kind: "int" | "float", expected: Expectation | undefined): Ty | undefined {
  const hint = expected && solver.head(expected.type);
  if (hint?.kind === kind) return hint;
  if (!expected?.isCast) return undefined;
  if (hint?.kind === "unknown" || hint?.kind === "variable") return solver.fresh(kind, true);
  if (kind === "float") return undefined;
  return hint?.kind === "char" ? U8 : hint?.kind === "pointer" || hint?.kind === "function" ? USIZE : undefined;
}
