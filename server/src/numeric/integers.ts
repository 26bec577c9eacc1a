export type IntName = `${"i" | "u"}${8 | 16 | 32 | 64 | 128 | "size"}`;

export interface IntType {
  readonly name: IntName;
  readonly bits: number;
  readonly signed: boolean;
  readonly min: bigint;
  readonly max: bigint;
}

function define(name: IntName, bits: number): IntType {
  const signed = name.startsWith("i");
  const min = signed ? -(1n << BigInt(bits - 1)) : 0n;
  return { name, bits, signed, min, max: min + (1n << BigInt(bits)) - 1n };
}

/** `usize` and `isize` are taken at their widest. */
export const INT_TYPES: Readonly<Record<IntName, IntType>> = {
  i8: define("i8", 8),
  i16: define("i16", 16),
  i32: define("i32", 32),
  i64: define("i64", 64),
  i128: define("i128", 128),
  isize: define("isize", 64),
  u8: define("u8", 8),
  u16: define("u16", 16),
  u32: define("u32", 32),
  u64: define("u64", 64),
  u128: define("u128", 128),
  usize: define("usize", 64),
};

const narrowTypes = new Map<string, IntType>();

/** The same object each time, as those of `INT_TYPES` are. */
export function withPointerWidth({ name }: IntType, bits: number): IntType {
  const type = narrowTypes.get(name + bits) ?? define(name, bits);
  narrowTypes.set(name + bits, type);
  return type;
}

export function intTypeNamed(name: string): IntType | undefined {
  return Object.hasOwn(INT_TYPES, name) ? INT_TYPES[name as IntName] : undefined;
}

export function fits(value: bigint, type: IntType): boolean {
  return type.min <= value && value <= type.max;
}

/** What `as` and the wrapping operations make of a value. */
export function wrap(value: bigint, type: IntType): bigint {
  return type.signed ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value);
}

export function saturate(value: bigint, type: IntType): bigint {
  return value < type.min ? type.min : value > type.max ? type.max : value;
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** How many bits a value that is not negative takes. */
export function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(Number.parseInt(hex.charAt(0), 16));
}

export type IntOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>";

/** Why an operation has no value. Division fails in every build; the others only where overflow is checked. */
export type IntFault = "overflow" | "shift-overflow" | "division-by-zero" | "division-overflow";

/** The fault that the right operand causes whatever the left one is. */
export function faultOfRightOperand(operator: IntOperator, right: bigint, type: IntType): IntFault | undefined {
  if (operator === "/" || operator === "%") return right === 0n ? "division-by-zero" : undefined;
  if (operator === "<<" || operator === ">>") return right < 0n || right >= type.bits ? "shift-overflow" : undefined;
  return undefined;
}

/** Rust's operators with overflow checks on. `type` is that of the left operand. */
export function applyOperator(operator: IntOperator, left: bigint, right: bigint, type: IntType): bigint | IntFault {
  const fault = faultOfRightOperand(operator, right, type);
  if (fault) return fault;
  if ((operator === "/" || operator === "%") && left === type.min && right === -1n) return "division-overflow";
  const result = applyUnbounded(operator, left, right);
  // Bits that are shifted out are no overflow.
  if (operator === "<<") return wrap(result, type);
  return fits(result, type) ? result : "overflow";
}

/** The mathematical result. The right operand must not be one that `faultOfRightOperand` refuses. */
export function applyUnbounded(operator: IntOperator, left: bigint, right: bigint): bigint {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return left / right;
    case "%":
      return left % right;
    case "&":
      return left & right;
    case "|":
      return left | right;
    case "^":
      return left ^ right;
    case "<<":
      return left << right;
    case ">>":
      return left >> right;
  }
}
