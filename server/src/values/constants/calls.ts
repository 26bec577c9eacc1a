import type { CallExpr, MethodCallExpr, PathExpr } from "../../body/nodes";
import type { FunctionDef } from "../../names/defs";
import { Lowering } from "../../types/lower";
import { peelReferences, substitute, UNKNOWN } from "../../types/ty";
import { callBuiltin } from "./builtins";
import { giveUp } from "./failure";
import { inImpl } from "./instances";
import type { Frame } from "./interpreter";
import { dependOnPointerWidth, isPointerSized } from "./pointer-width";
import { floatFormatOf, intTypeOf } from "./primitives";
import { intValue, type Value, withoutReferences } from "./value";

/** Calls a constructor, a `const fn` or a built-in. A method comes with the value of its receiver. */
export function call(
  caller: Frame,
  expr: CallExpr | MethodCallExpr,
  name: PathExpr | MethodCallExpr,
  receiver: Value | undefined,
): Value {
  const resolution = caller.body.resolutionOf(name);
  if (resolution.kind === "variant") return caller.construct(resolution.def, caller.evaluateAll(expr.args));
  if (resolution.kind !== "function") giveUp();
  const isStandard = resolution.def.crate.isStandardLibrary;
  if (!isStandard && !caller.mayCall(resolution.def)) giveUp();
  const args = [...(receiver ? [asReceiver(receiver, resolution.def)] : []), ...caller.evaluateAll(expr.args)];
  const self = resolution.self && substitute(resolution.self, caller.substitution);
  if (isStandard && resolution.def.name === "size_of" && name.kind === "PathExpr") return sizeOfArgument(caller, name);
  if (isStandard) {
    const owner = self ?? (expr.kind === "MethodCallExpr" ? peelReferences(caller.typeOf(expr.receiver)) : UNKNOWN);
    return (
      callBuiltin({ crate: caller.crate, name: resolution.def.name, self: owner, result: caller.typeOf(expr), args }) ??
      giveUp()
    );
  }
  const { def, substitution } = inImpl(resolution.def, self);
  return caller.frameFor(caller.evaluation.bodyOf(def), substitution).run(args);
}

/** Only primitives have a size that the language fixes. */
function sizeOfArgument(caller: Frame, callee: PathExpr): Value {
  const written = callee.path.segments.at(-1)?.args?.types[0] ?? giveUp();
  const type = substitute(new Lowering(callee.surroundings.scope).type(written), caller.substitution);
  const format = floatFormatOf(type);
  const integer = intTypeOf(type, caller.crate);
  if (integer && isPointerSized(integer)) dependOnPointerWidth(caller.crate);
  const bits = format ? 1 + format.exponentBits + format.fractionBits : integer?.bits;
  return intValue(bits ? bits / 8 : type.kind === "bool" ? 1 : type.kind === "char" ? 4 : giveUp());
}

/** Borrows or dereferences the receiver as the method asks. */
function asReceiver(receiver: Value, method: FunctionDef): Value {
  const type = method.item.params[0]?.type;
  const target = withoutReferences(receiver);
  if (type?.kind !== "ReferenceType") return target;
  return type.mutable ? giveUp() : { kind: "reference", target };
}
