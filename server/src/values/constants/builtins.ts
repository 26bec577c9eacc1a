/** The `const fn`s of the standard library that constants are commonly made with. It declares them without bodies. */
import type { Crate } from "../../names/crate";
import type { VariantDef } from "../../names/defs";
import {
  abs,
  applyOperator,
  applyUnbounded,
  bitLength,
  faultOfRightOperand,
  type IntOperator,
  type IntType,
  saturate,
  wrap,
} from "../../numeric";
import type { Ty } from "../../types/ty";
import { checkedInt, floatFormatOf, intTypeOf } from "./primitives";
import { boolValue, bytesValue, floatValue, intValue, partsOf, type Value, withoutReferences } from "./value";

export interface BuiltinCall {
  readonly crate: Crate;
  readonly name: string;
  /** The type that the function belongs to. */
  readonly self: Ty;
  readonly result: Ty;
  readonly args: readonly Value[];
}

export function callBuiltin(call: BuiltinCall): Value | undefined {
  const { name, self } = call;
  const args = call.args.map(withoutReferences);
  const [first, second] = args;
  const type = intTypeOf(self, call.crate);
  if (type)
    return first?.kind === "int" ? intMethod(call, first.value, second, type) : intConstructor(name, first, type);
  if (self.kind === "adt" && self.def.name === "NonZero") return nonZeroMethod(call, self.def.variants[0], first);
  if (first?.kind === "int" && name.startsWith("from_u32")) return charFrom(call, first.value);
  const format = floatFormatOf(self);
  if (format && name === "from_bits" && first?.kind === "int") return floatValue({ format, bits: first.value });
  if (first?.kind === "str" || first?.kind === "array") {
    const bytes = first.kind === "str" ? Buffer.from(first.value) : undefined;
    const length = (bytes ?? partsOf(first))?.length ?? 0;
    if (name === "as_bytes") return bytes && bytesValue(bytes);
    return name === "len" ? intValue(length) : name === "is_empty" ? boolValue(length === 0) : undefined;
  }
  const isSome = first?.kind === "variant" && first.variant.name === "Some";
  return isSome && (name === "unwrap" || name === "expect") ? first.fields[0] : undefined;
}

function nonZeroMethod(
  call: BuiltinCall,
  variant: VariantDef | undefined,
  first: Value | undefined,
): Value | undefined {
  if (call.name === "get") return first?.kind === "variant" ? first.fields[0] : undefined;
  if (first?.kind !== "int" || !variant) return undefined;
  const made: Value[] = first.value === 0n ? [] : [{ kind: "variant", variant, fields: [first] }];
  return call.name === "new" ? optionOf(call.result, made) : call.name === "new_unchecked" ? made[0] : undefined;
}

function charFrom({ name, result }: BuiltinCall, code: bigint): Value | undefined {
  const isScalar = code < 0xd800n || (code > 0xdfffn && code <= 0x10ffffn);
  const made: Value[] = isScalar ? [{ kind: "char", value: Number(code) }] : [];
  return name === "from_u32" ? optionOf(result, made) : made[0];
}

function intConstructor(name: string, argument: Value | undefined, type: IntType): Value | undefined {
  if (name === "max_value" || name === "min_value") return intValue(name === "max_value" ? type.max : type.min);
  if (argument?.kind !== "array" || (name !== "from_be_bytes" && name !== "from_le_bytes")) return undefined;
  const bytes = name === "from_be_bytes" ? argument.elements : argument.elements.toReversed();
  const bits = bytes.reduce((high, byte) => (high << 8n) | (byte.kind === "int" ? byte.value : 0n), 0n);
  return intValue(wrap(bits, type));
}

export const OPERATOR_METHODS: ReadonlyMap<string, IntOperator> = new Map<string, IntOperator>([
  ["add", "+"],
  ["sub", "-"],
  ["mul", "*"],
  ["div", "/"],
  ["rem", "%"],
  ["shl", "<<"],
  ["shr", ">>"],
]);

function intMethod(call: BuiltinCall, value: bigint, argument: Value | undefined, type: IntType): Value | undefined {
  const other = argument?.kind === "int" ? argument.value : undefined;
  if (other === undefined) return argument ? undefined : unaryMethod(call.name, value, type);
  const [, mode, operation = ""] = /^(wrapping|saturating|checked)_(\w+)$/.exec(call.name) ?? [];
  const operator = OPERATOR_METHODS.get(operation);
  if (!operator) return binaryMethod(call.name, value, other, type);
  if (mode === "checked") {
    const result = applyOperator(operator, value, other, type);
    return optionOf(call.result, typeof result === "bigint" ? [intValue(result)] : []);
  }
  const right = operation.startsWith("sh") ? other % BigInt(type.bits) : other;
  if (faultOfRightOperand(operator, right, type)) return undefined;
  return intValue((mode === "wrapping" ? wrap : saturate)(applyUnbounded(operator, value, right), type));
}

function optionOf(type: Ty, fields: readonly Value[]): Value | undefined {
  const variant = type.kind === "adt" ? type.def.variantsNamed(fields.length ? "Some" : "None")[0] : undefined;
  return variant && { kind: "variant", variant, fields };
}

function unaryMethod(name: string, value: bigint, type: IntType): Value | undefined {
  const bits = BigInt.asUintN(type.bits, value).toString(2).padStart(type.bits, "0");
  const fromBits = (parts: readonly string[]): Value => intValue(wrap(BigInt(`0b${parts.join("")}`), type));
  const [, where, what] = /^(count|leading|trailing)_(ones|zeros)$/.exec(name) ?? [];
  if (where) {
    const runs = bits.split(what === "ones" ? "0" : "1");
    return intValue((where === "count" ? runs.join("") : (runs.at(where === "leading" ? 0 : -1) ?? "")).length);
  }
  switch (name) {
    case "abs":
      return checkedInt(abs(value), type);
    case "unsigned_abs":
      return intValue(abs(value));
    case "signum":
      return intValue(Math.sign(Number(value)));
    case "wrapping_neg":
      return intValue(wrap(-value, type));
    case "swap_bytes":
      return fromBits((bits.match(/.{8}/g) ?? []).reverse());
    case "reverse_bits":
      return fromBits([...bits].reverse());
    case "ilog2":
      return value > 0n ? intValue(bitLength(value) - 1) : undefined;
    case "is_power_of_two":
      return boolValue(value > 0n && (value & (value - 1n)) === 0n);
    case "next_power_of_two":
      return checkedInt(value <= 1n ? 1n : 1n << BigInt(bitLength(value - 1n)), type);
    default:
      return undefined;
  }
}

function binaryMethod(name: string, value: bigint, other: bigint, type: IntType): Value | undefined {
  switch (name) {
    case "pow":
      // A greater power of anything but 0, 1 and -1 overflows every type, and could fill the memory first.
      return checkedInt(value ** (other > 128n ? 130n + (other % 2n) : other), type);
    case "abs_diff":
      return intValue(abs(value - other));
    case "rem_euclid": {
      const rest = applyOperator("%", value, other, type);
      return typeof rest === "bigint" ? intValue(rest < 0n ? rest + abs(other) : rest) : undefined;
    }
    case "div_ceil":
      return type.signed || other === 0n ? undefined : intValue((value + other - 1n) / other);
    case "rotate_left":
    case "rotate_right": {
      const width = BigInt(type.bits);
      const left = name === "rotate_left" ? other % width : width - (other % width);
      const bits = BigInt.asUintN(type.bits, value);
      return intValue(wrap((bits << left) | (bits >> (width - left)), type));
    }
    default:
      return undefined;
  }
}
