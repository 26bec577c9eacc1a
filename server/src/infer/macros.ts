import { STANDARD_MACROS } from "../body/standard-macros";
import type { Expr, MacroExpr } from "../syntax";
import { BOOL, NEVER, referenceTo, STR, type Ty, UNIT, UNKNOWN } from "../types/ty";
import type { Expectation, Inference } from "./context";
import { findMethod } from "./members";
import { inferComparison, standardType, unknownFrom } from "./operators";
import { memberValue } from "./paths";

export function inferMacro(inference: Inference, node: MacroExpr, expected: Expectation | undefined): Ty {
  const { body, solver } = inference;
  const expansion = body.expansionOf(node);
  const kind = STANDARD_MACROS.get(body.standardMacroOf(node) ?? "");
  if (!expansion) {
    inferOpaqueCall(inference, node);
    return kind === "never" ? NEVER : UNKNOWN;
  }
  if (kind === undefined || kind === "expansion") return inference.infer(expansion, expected);
  if (kind === "vec") return inferVec(inference, expansion, expected);

  const args =
    expansion.kind === "TupleExpr" ? inference.active(expansion.elements).map((arg) => inference.infer(arg)) : [];
  const [first = UNKNOWN, second = UNKNOWN] = args;
  // Which `Display` a type has may settle the numbers in it.
  unknownFrom(
    solver,
    ...args.filter((arg) => solver.head(arg).kind === "adt" && kind !== "comparison" && kind !== "argument"),
  );
  // An argument that a format string takes as a width or a precision is a `usize`.
  if (/\$|\.\*/.test(node.call.input))
    unknownFrom(solver, ...args, ...body.variablesPassedTo(node).map((variable) => inference.typeOfVariable(variable)));
  switch (kind) {
    case "comparison":
      inferComparison(solver, first, second);
      return UNIT;
    case "unit":
      return UNIT;
    case "never":
      return NEVER;
    case "string":
      return standardType(inference, "string::String");
    case "write": {
      const method = findMethod(solver, body.scopeAt(node), first, "write_fmt", 1);
      const type = method && memberValue(inference, method, node, undefined).type;
      return type?.kind === "function" ? type.result : UNKNOWN;
    }
    case "argument":
      return args.length === 1 ? first : { kind: "tuple", elements: args };
    case "str":
      return referenceTo(STR);
    case "u32":
      return { kind: "int", name: "u32" };
    case "bool":
      return BOOL;
    case "other":
      return unknownFrom(solver, ...args);
  }
}

function inferVec(inference: Inference, array: Expr, expected: Expectation | undefined): Ty {
  const hoped = expected && !expected.isCast ? inference.solver.head(expected.type) : undefined;
  const element = hoped?.kind === "adt" && hoped.def.name === "Vec" ? hoped.args[0] : undefined;
  const type = inference.infer(array, element && { type: { kind: "slice", element } });
  return standardType(inference, "vec::Vec", [type.kind === "array" ? type.element : UNKNOWN]);
}

/** A macro that we cannot expand may use the variables that it is passed, and leave the loops and closures around it. */
function inferOpaqueCall({ body, solver, bindings, exits, returns }: Inference, node: MacroExpr): void {
  for (const variable of body.variablesPassedTo(node)) solver.taint(bindings.get(variable) ?? UNKNOWN);
  for (const { values } of exits) values.add(UNKNOWN);
  returns?.add(UNKNOWN);
}
