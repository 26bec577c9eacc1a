import type { AssertExpr, BuiltinExpr, Expr, FormatArgsExpr, OpaqueMacroExpr, PanicExpr } from "../body/nodes";
import { returnTargetOf } from "../body/walk";
import { BOOL, NEVER, referenceTo, STR, type Ty, UNIT, UNKNOWN } from "../types/ty";
import type { Expectation, Inference } from "./context";
import { findMethod } from "./members";
import { standardType, unknownFrom } from "./operators";
import { memberValue } from "./paths";

type MacroNode = AssertExpr | PanicExpr | FormatArgsExpr | BuiltinExpr | OpaqueMacroExpr;

export function inferMacro(inference: Inference, node: MacroNode, expected: Expectation | undefined): Ty {
  switch (node.kind) {
    case "AssertExpr":
      inference.infer(node.condition);
      if (node.message) inference.infer(node.message);
      return UNIT;
    case "PanicExpr":
      if (node.message) inference.infer(node.message);
      return NEVER;
    case "FormatArgsExpr":
      return inferFormatArgs(inference, node);
    case "BuiltinExpr":
      return inferBuiltin(inference, node, expected);
    case "OpaqueMacroExpr":
      return inferOpaqueCall(inference, node);
  }
}

/**
 * A type's `Display` impl may determine the numbers in it, and a width or a precision is a `usize`, so such arguments
 * are tainted.
 */
function inferFormatArgs(inference: Inference, { args, mayTakeCounts }: FormatArgsExpr): Ty {
  const { solver } = inference;
  const types = args.map((arg) => inference.infer(arg));
  return unknownFrom(solver, ...types.filter((type) => mayTakeCounts || solver.head(type).kind === "adt"));
}

function inferBuiltin(inference: Inference, node: BuiltinExpr, expected: Expectation | undefined): Ty {
  const { solver } = inference;
  const { builtin } = node;
  if (builtin === "vec") return node.args[0] ? inferVec(inference, node.args[0], expected) : UNKNOWN;
  const args = node.args.map((arg) => inference.infer(arg));
  const [first = UNKNOWN] = args;
  switch (builtin) {
    case "print":
    case "log":
      return UNIT;
    case "format":
      return standardType(inference, "string::String");
    case "write":
    case "writeln": {
      if (solver.head(first).kind === "adt") solver.taint(first);
      const method = findMethod(solver, node.surroundings.scope, first, "write_fmt", 1);
      const type = method && memberValue(inference, method, node, undefined).type;
      return type?.kind === "function" ? type.result : UNKNOWN;
    }
    case "dbg":
      return args.length === 1 ? first : { kind: "tuple", elements: args };
    case "str":
      return referenceTo(STR);
    case "u32":
      return { kind: "int", name: "u32" };
    case "bool":
    case "enabled":
      return BOOL;
    case "pin":
    case "ready":
      return unknownFrom(solver, ...args);
  }
}

function inferVec(inference: Inference, array: Expr, expected: Expectation | undefined): Ty {
  const hoped = expected && !expected.isCast ? inference.solver.head(expected.type) : undefined;
  const element = hoped?.kind === "adt" && hoped.def.name === "Vec" ? hoped.args[0] : undefined;
  const type = inference.infer(array, element && { type: { kind: "slice", element } });
  return standardType(inference, "vec::Vec", [type.kind === "array" ? type.element : UNKNOWN]);
}

/**
 * A macro that cannot be expanded may use the variables passed to it, and may jump out of the loops and closure around
 * it.
 */
function inferOpaqueCall({ solver, bindings, exits }: Inference, node: OpaqueMacroExpr): Ty {
  for (const variable of node.variables) solver.taint(bindings.get(variable) ?? UNKNOWN);
  const closure = returnTargetOf(node);
  for (const [target, values] of [...exits].reverse()) {
    values.add(UNKNOWN);
    if (target === closure) break;
  }
  return UNKNOWN;
}
