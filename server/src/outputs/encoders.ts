/** An *encoder* gives a code for each variant of an enum: a function, a `Display`, or the discriminants that are written. */
import { isExternalCrate } from "../expand/definition";
import { bodyOf } from "../infer/body-of";
import { flattenedChildren } from "../names/children";
import type { AdtDef, FunctionDef, ImplDef, VariantDef } from "../names/defs";
import { implsIn, implsInCrate } from "../names/impl-index";
import { homeOf } from "../names/members";
import type { TypeRef } from "../syntax";
import { paramType } from "../types/signatures";
import { peelReferences } from "../types/ty";
import { discriminantValue, UNIT_VALUE, type Value } from "../values/constants";
import { isFormatter } from "../values/constants/running";
import { type Code, codeOf, codeTypeOf } from "./codes";
import { Runner } from "./runner";
import { asType, payloadType, payloadValue } from "./wrappers";

export interface Encoder {
  /** Absent for the discriminants. */
  readonly def: FunctionDef | undefined;
  /** Undefined for a variant that has fields, or whose code is not known. */
  codeFor(variant: VariantDef): Code | undefined;
}

/**
 * The functions in an enum's impls, and beside the enum and its decoder. Those of a dependency are left out, since the
 * user's decoder need not agree with them.
 */
export function functionsNear(adt: AdtDef, decoder: FunctionDef): FunctionDef[] {
  const homes = [decoder, ...(isExternalCrate(adt.crate) ? [] : [adt])];
  const impls = homes.flatMap((def) => [...implsIn(homeOf(def), adt.name), ...implsInCrate(def.crate, adt.name)]);
  const scopes = new Set([...impls, ...homes.map(homeOf), ...(decoder.memberOf ? [decoder.memberOf] : [])]);
  const defs = [...scopes].flatMap((scope) => flattenedChildren(scope, (input) => input.includes(adt.name)));
  // An impl in a block is found as two definitions of one item.
  return [...new Map(defs.filter((def) => def.kind === "function").map((def) => [def.item, def])).values()];
}

/** The encoders that give numbers, or else those that give text. */
export function encodersAmong(functions: readonly FunctionDef[], adt: AdtDef, givesNumbers: boolean): Encoder[] {
  const encoders = functions.flatMap((def) => encoderIn(def, adt, givesNumbers) ?? []);
  const hasDiscriminants = givesNumbers && adt.variants.some(({ syntax }) => syntax.discriminant);
  return hasDiscriminants ? [DISCRIMINANTS, ...encoders] : encoders;
}

const DISCRIMINANTS: Encoder = {
  def: undefined,
  codeFor: (variant) => (variant.fields.length === 0 ? discriminantValue(variant) : undefined),
};

/** The name of the trait that a function implements, as it is written. */
export function traitNameOf({ memberOf }: FunctionDef): string | undefined {
  return memberOf?.kind === "impl" ? memberOf.item.trait?.segments.at(-1)?.name : undefined;
}

function encoderIn(def: FunctionDef, adt: AdtDef, givesNumbers: boolean): Encoder | undefined {
  if (def.item.isAsync || !def.item.result) return undefined;
  const [subject, formatter, extra] = def.item.params;
  const isDisplay = formatter !== undefined && !extra && traitNameOf(def) === "Display";
  if (!subject?.type || (formatter && !isDisplay) || (isDisplay && givesNumbers)) return undefined;
  if (!mayName(subject.type, adt, def.memberOf?.kind === "impl" ? def.memberOf : undefined)) return undefined;
  const type = paramType(def, subject);
  const referent = peelReferences(type);
  const body = referent.kind === "adt" && referent.def === adt ? bodyOf(def) : undefined;
  if (!body) return undefined;
  const form = isDisplay
    ? isFormatter(paramType(def, formatter)) && "text"
    : codeTypeOf(payloadType(body.resultType()));
  if (!form || (form === "int") !== givesNumbers) return undefined;

  const runner = new Runner(body);
  const encode = (variant: VariantDef): Code | undefined => {
    const value: Value = asType({ kind: "variant", variant, fields: [] }, type);
    const result = runner.run(isDisplay ? [value, UNIT_VALUE] : [value]);
    const payload = typeof result === "object" ? payloadValue(result) : undefined;
    return payload && (isDisplay ? runner.written : codeOf(payload));
  };
  const codes = new Map<VariantDef, Code | undefined>();
  return {
    def,
    codeFor(variant) {
      if (!codes.has(variant) && variant.fields.length === 0) codes.set(variant, encode(variant));
      return codes.get(variant);
    },
  };
}

/** An encoder names its enum outright or as `Self`. Resolving the parameters of all its neighbours would cost more. */
function mayName(type: TypeRef, adt: AdtDef, impl: ImplDef | undefined): boolean {
  if (type.kind === "ReferenceType") return mayName(type.target, adt, impl);
  const name = type.kind === "PathType" ? type.path.segments.at(-1)?.name : undefined;
  return name === "Self" && impl ? mayName(impl.item.selfType, adt, undefined) : name === adt.name;
}
