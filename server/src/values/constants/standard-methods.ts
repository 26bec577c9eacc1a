/**
 * The methods of text, tables, `Option` and `Result` with which parsers and lookups are written, for a function that is
 * being run. A `String` is its text, and an iterator is the array of its items.
 */
import { roleOf } from "../calls";
import { isTrue } from "./control-flow";
import { giveUp } from "./failure";
import { boolValue, bytesValue, intValue, textValue, UNKNOWN_VALUE, type Value, withoutReferences } from "./value";

export interface MethodCall {
  /** With the references that it was called on. */
  readonly receiver: Value;
  /** Evaluates an argument. The receiver does not count. */
  argument(position: number): Value;
  /** Calls the closure or function that is the argument at a position. */
  apply(position: number, ...args: Value[]): Value;
  /** Builds the call's own `Option` or `Result`. */
  wrap(variant: "Some" | "None" | "Ok" | "Err", ...fields: Value[]): Value;
  equals(a: Value, b: Value): boolean;
}

type Methods<T> = Readonly<Record<string, (subject: T, call: MethodCall) => Value>>;

/** Undefined if no such method is known. */
export function callStandardMethod(name: string, call: MethodCall): Value | undefined {
  const value = withoutReferences(call.receiver);
  const among = <T>(methods: Methods<T>, subject: T): Value | undefined =>
    Object.hasOwn(methods, name) ? methods[name]?.(subject, call) : undefined;
  switch (value.kind) {
    case "str":
      return among(ON_TEXT, value.value);
    case "char":
    case "int":
      return among(ON_CHARACTER, value);
    case "bool":
      if (name !== "then" && name !== "then_some") return undefined;
      return optional(call, !value.value ? undefined : name === "then" ? call.apply(0) : call.argument(0));
    case "array":
      return among(ON_SEQUENCE, value.elements);
    case "variant": {
      const role = roleOf(value.variant);
      return role && among(ON_WRAPPER, role === "wraps" ? value.fields[0] : undefined);
    }
    default:
      return undefined;
  }
}

export function borrowed(target: Value): Value {
  return { kind: "reference", target };
}

/** The items that `into_iter` gives: those of a borrowed table are borrowed. */
export function itemsOf(whole: Value): readonly Value[] {
  const value = withoutReferences(whole);
  if (value.kind !== "array") giveUp();
  return value === whole ? value.elements : value.elements.map(borrowed);
}

const sequence = (elements: readonly Value[]): Value => ({ kind: "array", elements });
const optional = (call: MethodCall, value: Value | undefined): Value =>
  value ? call.wrap("Some", value) : call.wrap("None");
const dereferenced = (value: Value): Value => (value.kind === "reference" ? value.target : giveUp());
const asciiLower = (text: string): string => text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
const asciiUpper = (text: string): string => text.replace(/[a-z]+/g, (run) => run.toUpperCase());

/** A string, a character, or bytes in ASCII. */
function textOf(whole: Value): string {
  const value = withoutReferences(whole);
  if (value.kind === "str") return value.value;
  if (value.kind === "char") return String.fromCodePoint(value.value);
  if (value.kind === "array")
    return value.elements.map((each) => (each.kind === "int" ? textOf(each) : giveUp())).join("");
  return value.kind === "int" && value.value >= 0n && value.value < 128n
    ? String.fromCharCode(Number(value.value))
    : giveUp();
}

const textArgument = (call: MethodCall): string => textOf(call.argument(0));
const trimStart = (text: string): string => text.replace(/^\p{White_Space}+/u, "");
const trimEnd = (text: string): string => text.slice(0, text.search(/(?<!\p{White_Space})\p{White_Space}*$/u));

const escaped = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

const MAX_REPLACED_TEXT = 256;

/** The texts that a pattern argument finds: one, or each character of an array. */
function soughtBy(call: MethodCall): string[] {
  const sought = withoutReferences(call.argument(0));
  return sought.kind === "array" && sought.elements.length > 0 ? sought.elements.map(textOf) : [textOf(sought)];
}

const ON_TEXT: Methods<string> = {
  as_ref: textValue,
  as_str: textValue,
  borrow: textValue,
  deref: textValue,
  to_lowercase: (text) => textValue(text.toLowerCase()),
  to_uppercase: (text) => textValue(text.toUpperCase()),
  to_ascii_lowercase: (text) => textValue(asciiLower(text)),
  to_ascii_uppercase: (text) => textValue(asciiUpper(text)),
  trim: (text) => textValue(trimEnd(trimStart(text))),
  trim_start: (text) => textValue(trimStart(text)),
  trim_end: (text) => textValue(trimEnd(text)),
  eq_ignore_ascii_case: (text, call) => boolValue(asciiLower(text) === asciiLower(textArgument(call))),
  eq: (text, call) => boolValue(text === textArgument(call)),
  contains: (text, call) => boolValue(soughtBy(call).some((each) => text.includes(each))),
  starts_with: (text, call) => boolValue(text.startsWith(textArgument(call))),
  ends_with: (text, call) => boolValue(text.endsWith(textArgument(call))),
  strip_prefix(text, call) {
    const prefix = textArgument(call);
    return optional(call, text.startsWith(prefix) ? textValue(text.slice(prefix.length)) : undefined);
  },
  strip_suffix(text, call) {
    const suffix = textArgument(call);
    return optional(call, text.endsWith(suffix) ? textValue(text.slice(0, text.length - suffix.length)) : undefined);
  },
  replace(text, call) {
    const [from, to] = [soughtBy(call), textOf(call.argument(1))];
    // Each replacement could double the text.
    if (from.includes("") || Math.max(text.length, to.length) > MAX_REPLACED_TEXT) giveUp();
    return textValue(text.replace(new RegExp(from.map(escaped).join("|"), "gu"), () => to));
  },
  chars: (text) => sequence([...text].map((each) => ({ kind: "char", value: each.codePointAt(0) ?? 0 }))),
};

function withCase(character: Value, change: (text: string) => string): Value {
  const code = change(textOf(character)).codePointAt(0) ?? 0;
  return character.kind === "char" ? { kind: "char", value: code } : intValue(code);
}

const ON_CHARACTER: Methods<Value> = {
  to_ascii_lowercase: (character) => withCase(character, asciiLower),
  to_ascii_uppercase: (character) => withCase(character, asciiUpper),
  eq_ignore_ascii_case: (character, call) =>
    boolValue(asciiLower(textOf(character)) === asciiLower(textArgument(call))),
};

/** What a `Some` or an `Ok` holds. */
function payloadOf(value: Value): Value | undefined {
  if (value.kind !== "variant") giveUp();
  return roleOf(value.variant) === "wraps" ? value.fields[0] : undefined;
}

function indexArgument(call: MethodCall): number {
  const index = call.argument(0);
  return index.kind === "int" ? Number(index.value) : giveUp();
}

const ON_SEQUENCE: Methods<readonly Value[]> = {
  as_ref: (items) => borrowed(sequence(items)),
  as_slice: (items) => borrowed(sequence(items)),
  iter: (items) => sequence(items.map(borrowed)),
  into_iter: (_, call) => sequence(itemsOf(call.receiver)),
  cloned: (items) => sequence(items.map(dereferenced)),
  copied: (items) => sequence(items.map(dereferenced)),
  rev: (items) => sequence(items.toReversed()),
  enumerate: (items) => sequence(items.map((item, index) => ({ kind: "tuple", elements: [intValue(index), item] }))),
  map: (items, call) => sequence(items.map((item) => call.apply(0, item))),
  filter: (items, call) => sequence(items.filter((item) => isTrue(call.apply(0, borrowed(item))))),
  filter_map: (items, call) => sequence(items.flatMap((item) => payloadOf(call.apply(0, item)) ?? [])),
  next: ([first], call) => optional(call, first),
  any: (items, call) => boolValue(items.some((item) => isTrue(call.apply(0, item)))),
  contains: (items, call) => boolValue(items.some((item) => call.equals(item, call.argument(0)))),
  find(items, call) {
    const found = items.find((item) => isTrue(call.apply(0, borrowed(item))));
    return optional(call, found);
  },
  find_map(items, call) {
    for (const item of items) {
      const found = payloadOf(call.apply(0, item));
      if (found) return optional(call, found);
    }
    return optional(call, undefined);
  },
  position(items, call) {
    const index = items.findIndex((item) => isTrue(call.apply(0, item)));
    return optional(call, index < 0 ? undefined : intValue(index));
  },
  get(items, call) {
    const item = items[indexArgument(call)];
    return optional(call, item && borrowed(item));
  },
  to_ascii_lowercase: (bytes) => bytesValue(Buffer.from(asciiLower(textOf(sequence(bytes))))),
  to_ascii_uppercase: (bytes) => bytesValue(Buffer.from(asciiUpper(textOf(sequence(bytes))))),
  eq_ignore_ascii_case: (bytes, call) =>
    boolValue(asciiLower(textOf(sequence(bytes))) === asciiLower(textArgument(call))),
};

/** The same variant as the receiver, around another payload. */
function rewrapped(payload: Value | undefined, { receiver }: MethodCall, change: (payload: Value) => Value): Value {
  const value = withoutReferences(receiver);
  return payload && value.kind === "variant" ? { ...value, fields: [change(payload)] } : value;
}

/** A closure for the failure of a `Result` takes its error, and one for that of an `Option` takes nothing. */
function onFailure(call: MethodCall): Value {
  const value = withoutReferences(call.receiver);
  return call.apply(0, ...(value.kind === "variant" ? value.fields : []));
}

const orError = (payload: Value | undefined, call: MethodCall): Value =>
  payload ? call.wrap("Ok", payload) : call.wrap("Err", UNKNOWN_VALUE);

const ON_WRAPPER: Methods<Value | undefined> = {
  is_some: (payload) => boolValue(payload !== undefined),
  is_none: (payload) => boolValue(payload === undefined),
  ok: (payload, call) => optional(call, payload),
  ok_or: orError,
  ok_or_else: orError,
  map_err: orError,
  cloned: (payload, call) => rewrapped(payload, call, dereferenced),
  copied: (payload, call) => rewrapped(payload, call, dereferenced),
  map: (payload, call) => rewrapped(payload, call, (value) => call.apply(0, value)),
  and_then: (payload, call) => (payload ? call.apply(0, payload) : call.receiver),
  or: (payload, call) => (payload ? call.receiver : call.argument(0)),
  or_else: (payload, call) => (payload ? call.receiver : onFailure(call)),
  map_or: (payload, call) => (payload ? call.apply(1, payload) : call.argument(0)),
  unwrap_or: (payload, call) => payload ?? call.argument(0),
  unwrap_or_else: (payload, call) => payload ?? onFailure(call),
  unwrap: (payload) => payload ?? giveUp(),
  expect: (payload) => payload ?? giveUp(),
};
