/** The fix that adds an arm for each missing output. Only the user knows its input, so `_ if todo!()` stands for that. */

import type { MatchExpr } from "../../body/nodes";
import { ancestorsOf } from "../../body/walk";
import type { Body } from "../../infer/body";
import type { Case } from "../../matches";
import type { VariantDef } from "../../names/defs";
import { Namer } from "../../naming";
import { isReturned, returnTarget } from "../../outputs";
import { type Ty, UNKNOWN } from "../../types/ty";
import { roleOf } from "../../values/calls";
import type { Fix } from "../check";
import { appendArms, insertArmsBefore, type NewArm } from "../fixes/arm-layout";
import type { SourceView } from "../source-view";
import type { Request } from "./requests";

/** A longer run of integers calls for arithmetic, not for arms. */
const MAX_INTEGERS = 32n;

export function addArmsForOutputs(body: Body, request: Request, missing: readonly Case[], source: SourceView): Fix[] {
  const match = request.match ?? matchThatIsReturned(body, request);
  const integers = missing.reduce((count, each) => count + integersIn(each), 0n);
  if (!match || match.generated !== undefined || integers > MAX_INTEGERS) return [];

  const namer = namerAt(body, match, request, source);
  const values = missing.flatMap((each) => valuesOf(each, body, namer));
  const wrap = wrapperFor(body, match, namer);
  if (!wrap || !values.every((value) => value !== undefined)) return [];
  const arms = values.map(
    (value): NewArm => ({ attributes: [], alternatives: ["_"], rest: ` if ${namer.todo()} => ${wrap(value)}` }),
  );
  // After the last arm of an exhaustive match, nothing is reachable.
  const last = match.arms.at(-1);
  const edits = last ? [insertArmsBefore(source, last, arms)] : appendArms(source, match, arms);
  return [{ title: "Add arms for the missing outputs", edits, preferred: true }];
}

/** The outermost match around the last of a function's outputs that has one. */
function matchThatIsReturned(body: Body, { outputs }: Request): MatchExpr | undefined {
  for (const { expr } of outputs.toReversed()) {
    const matches = ancestorsOf(expr).filter((outer) => outer.kind === "MatchExpr");
    const match = matches.findLast((each) => returnTarget(body, each) === body.root && isReturned(body, each));
    if (match) return match;
  }
  return undefined;
}

/** Names variants as the other outputs do. */
function namerAt(body: Body, match: MatchExpr, { outputs, type }: Request, source: SourceView): Namer {
  const precedents = outputs.flatMap(({ expr }) => {
    const name = expr.kind === "CallExpr" ? expr.callee : expr;
    if ((name.kind !== "PathExpr" && name.kind !== "StructExpr") || name.generated !== undefined) return [];
    const resolution = name.surroundings.scope === match.surroundings.scope ? body.resolutionOf(name) : undefined;
    const hasBraces = name.kind === "StructExpr";
    return resolution?.kind === "variant" ? [{ variant: resolution.def, type, path: name.path, hasBraces }] : [];
  });
  return new Namer(match, precedents, (span) => source.slice(span));
}

function integersIn(each: Case): bigint {
  if (each.kind === "tuple") return each.fields.reduce((count, field) => count + integersIn(field), 0n);
  return each.kind === "range" ? (each.high ?? 0n) - (each.low ?? 0n) + 1n : 0n;
}

/** Undefined stands for one that cannot be written here. */
function valuesOf(each: Case, body: Body, namer: Namer): (string | undefined)[] {
  if (each.kind === "bool") return [String(each.value)];
  if (each.kind === "variant") return [construction(each.variant, each.type, body, namer)];
  if (each.kind === "tuple") {
    const lists = each.fields.reduce<(string | undefined)[][]>(
      (heads, field) => heads.flatMap((head) => valuesOf(field, body, namer).map((value) => [...head, value])),
      [[]],
    );
    return lists.map((list) =>
      list.includes(undefined) ? undefined : `(${list.join(", ")}${list.length === 1 ? "," : ""})`,
    );
  }
  const low = (each.kind === "range" && each.low) || 0n;
  return Array.from({ length: Number(integersIn(each)) }, (_, index) => String(low + BigInt(index)));
}

function construction(variant: VariantDef, type: Ty, { owner }: Body, namer: Namer): string | undefined {
  const { shape, fields, adt, attributes } = variant;
  const isClosed = adt.crate !== owner.crate && attributes.some(({ name }) => name === "non_exhaustive");
  const path = isClosed ? undefined : namer.variant(variant, type, shape === "record");
  if (!path || shape === "unit") return path;
  const values = fields.map(({ name }) => (shape === "record" ? `${namer.identifier(name)}: ` : "") + namer.todo());
  return shape === "tuple" ? `${path}(${values.join(", ")})` : `${path} { ${values.join(", ")} }`;
}

/** Puts a value into the `Some`, `Ok` and `&` that the match's type has around it. */
function wrapperFor(body: Body, match: MatchExpr, namer: Namer): ((value: string) => string) | undefined {
  const inferred = body.typeOf(match);
  if (inferred.kind === "unknown") return undefined;
  const wrap = (value: string, type: Ty): string => {
    if (type.kind === "reference") return `&${type.mutable ? "mut " : ""}${wrap(value, type.target)}`;
    const wrapper = type.kind === "adt" && type.def.variants.find((each) => roleOf(each) === "wraps");
    if (type.kind !== "adt" || !wrapper) return value;
    return `${namer.variant(wrapper, type, false) ?? wrapper.name}(${wrap(value, type.args[0] ?? UNKNOWN)})`;
  };
  return (value) => (inferred.kind === "never" ? `return ${wrap(value, body.resultType())}` : wrap(value, inferred));
}
