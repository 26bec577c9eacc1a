/** Infers the types of tuples, arrays, struct literals and field accesses. */

import type { ListExpr, RepeatExpr, StructExpr } from "../body/nodes";
import { UNRESOLVED } from "../body/resolutions";
import { hasKnownShape } from "../names/procedural";
import { isVisibleFrom } from "../names/visibility";
import { declaredFieldType } from "../types/signatures";
import { substitutionOf, type Ty, UNKNOWN, USIZE } from "../types/ty";
import { coerce, Merge } from "./coercion";
import type { Expectation, Inference } from "./context";
import { unknownFrom } from "./operators";
import { fieldTypes, requireBoundsOf, resolveConstructor } from "./paths";

function hopedFor({ solver }: Inference, expected: Expectation | undefined): Ty | undefined {
  return expected && !expected.isCast ? solver.head(expected.type) : undefined;
}

export function inferTuple(inference: Inference, tuple: ListExpr, expected: Expectation | undefined): Ty {
  const { solver } = inference;
  const hoped = hopedFor(inference, expected);
  const elements = tuple.elements.map((element, index) => {
    const wanted = hoped?.kind === "tuple" ? hoped.elements[index] : undefined;
    const type = inference.infer(element, wanted && { type: wanted });
    return wanted && solver.head(wanted).kind !== "unknown" && coerce(solver, type, wanted) ? wanted : type;
  });
  return { kind: "tuple", elements };
}

export function inferArray(inference: Inference, array: ListExpr | RepeatExpr, expected: Expectation | undefined): Ty {
  const { solver } = inference;
  const hoped = hopedFor(inference, expected);
  const wanted = hoped?.kind === "array" || hoped?.kind === "slice" ? hoped.element : undefined;
  const elements = array.kind === "RepeatExpr" ? [array.element] : array.elements;
  const merge = new Merge(solver, wanted);
  for (const element of elements) merge.add(inference.infer(element, wanted && { type: wanted }));
  const merged = merge.result();
  const element = merged.kind === "never" ? (wanted ?? solver.fresh()) : merged;
  if (array.kind === "RepeatExpr") {
    inference.check(array.length, USIZE);
    // The count of a `vec!` need not be a constant, and is no part of its type.
    const length = array.generated === undefined ? inference.loweringAt(array).constant(array.syntax.length) : UNKNOWN;
    return { kind: "array", element, length };
  }
  const isCertain = elements.every((node) => node.cfg === true);
  return { kind: "array", element, length: isCertain ? { kind: "const", value: BigInt(elements.length) } : UNKNOWN };
}

export function inferStruct(inference: Inference, node: StructExpr): Ty {
  const made = resolveConstructor(inference, node.path, node);
  inference.resolutions.set(node, made ? { kind: "variant", def: made.variant } : UNRESOLVED);
  if (made) requireBoundsOf(inference, made.type);
  const types = made ? fieldTypes(inference, made) : [];
  for (const { name, value } of node.fields) {
    inference.check(value, types[made?.variant.fields.findIndex((field) => field.name === name) ?? -1] ?? UNKNOWN);
  }
  if (node.base) inference.check(node.base, made?.type ?? UNKNOWN);
  return made?.type ?? UNKNOWN;
}

export function inferField({ solver }: Inference, receiver: Ty, name: string): Ty {
  for (const step of solver.autoderef(receiver)) {
    if (step.kind === "tuple") return step.elements[Number(name)] ?? UNKNOWN;
    if (step.kind !== "adt" || step.def.form === "enum") continue;
    if (!hasKnownShape(step.def)) break;
    const field = step.def.soleVariant?.fields.find((candidate) => candidate.name === name);
    if (field && isVisibleFrom(field, solver.scope.module)) {
      return solver.instantiate(declaredFieldType(field), substitutionOf(step.def.params, step.args));
    }
  }
  return unknownFrom(solver, receiver);
}
