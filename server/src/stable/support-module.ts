/**
 * Lowered arithmetic calls this module, which is added to the crate. No call names an integer type, since that may be
 * another under another `cfg`, as `c_long` is.
 *
 * - Operands that are known to be integers go to generic functions, such as `strict_add`.
 * - A `const fn` cannot call a trait's method, so there they are widened to `u128` and go to those in `constant`.
 * - For unknown types, rustc tells integers from the rest: `(&pair(&a, &b)).kind()` finds the method of `IfIntegers` if
 *   that applies, and only otherwise, with one more borrow, that of `Otherwise`.
 */
import type { Module } from "../names/defs";

export const SUPPORT_MODULE = "__nevermiss";

/** The crate's name for itself. A path from `crate` could earn `unused_qualifications`, and one from this name cannot. */
export const OWN_CRATE = "__self";

const INTEGERS = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize".split(" ");
const ARITHMETIC = ["add", "sub", "mul"];
const SHIFTS = ["shl", "shr"];

const each = (names: readonly string[], write: (name: string, index: number) => string): string =>
  names.map(write).join("\n");
const inBothModes = (names: readonly string[]): string[] =>
  names.flatMap((name) => [`strict_${name}`, `wrapping_${name}`]);

/** Any amount that `u32` does not hold is too long a shift as well. */
const amount = (method: string): string =>
  method.startsWith("strict") ? "if right > 128 { 128 } else { right as u32 }" : "right as u32";

const constantFunction = (method: string, params: string, args: string): string => `
  #[inline] #[track_caller] pub const fn ${method}<T: Primitive + Copy>(_: T, ${params}) -> u128 {
    macro_rules! call { ($t:ty) => { (left as $t).${method}(${args}) as u128 } }
    match T::INDEX { ${each(INTEGERS.slice(1), (type, index) => `${index + 1} => call!(${type}),`)} _ => call!(u8) } }`;

const ORDER_UNKNOWN = `#[diagnostic::on_unimplemented(${[
  'message = "this cannot be lowered: the order in which its sides run depends on their types, which nevermiss does not know"',
  'label = "put one side in a `let` first"',
].join(", ")})]`;

const CONTENT = `
extern crate core;
use self::core::marker::{Copy, PhantomData, Sized};
use self::core::option::Option;
pub use self::core::{convert::identity, option::Option::{None, Some}};

pub trait Integer: Copy {
  fn wide(self) -> (bool, u128);
  fn truncated(bits: u128) -> Self;
  ${each(inBothModes(["neg"]), (name) => `fn ${name}(self) -> Self;`)}
  ${each(inBothModes(ARITHMETIC), (name) => `fn ${name}(self, right: Self) -> Self;`)}
  ${each(inBothModes(SHIFTS), (name) => `fn ${name}(self, right: u128) -> Self;`)}
}
macro_rules! integers { ($($index:tt $t:ty,)*) => { $(impl Integer for $t {
  #[inline] fn wide(self) -> (bool, u128) { (self > 0, self as u128) }
  #[inline] fn truncated(bits: u128) -> Self { bits as $t }
  ${each(inBothModes(["neg"]), (name) => `#[inline] #[track_caller] fn ${name}(self) -> Self { self.${name}() }`)}
  ${each(inBothModes(ARITHMETIC), (name) => `#[inline] #[track_caller] fn ${name}(self, right: Self) -> Self { self.${name}(right) }`)}
  ${each(inBothModes(SHIFTS), (name) => `#[inline] #[track_caller] fn ${name}(self, right: u128) -> Self { self.${name}(${amount(name)}) }`)}
}
impl Primitive for $t { const INDEX: u8 = $index; #[inline] fn as_wide(&self) -> Option<(bool, u128)> { Some(self.wide()) } })* } }
integers!(${each(INTEGERS, (type, index) => `${index} ${type},`)});

${each(inBothModes(["neg"]), (name) => `#[inline(always)] #[track_caller] pub fn ${name}<T: Integer>(value: T) -> T { value.${name}() }`)}
${each(inBothModes(ARITHMETIC), (name) => `#[inline(always)] #[track_caller] pub fn ${name}<T: Integer>(left: T, right: T) -> T { left.${name}(right) }`)}
${each(inBothModes(SHIFTS), (name) => `#[inline(always)] #[track_caller] pub fn ${name}<T: Integer, U: Integer>(left: T, right: U) -> T { left.${name}(right.wide().1) }`)}
#[inline] #[track_caller] pub fn strict_cast<T: Integer, U: Integer>(value: T) -> U {
  let result = U::truncated(value.wide().1);
  constant::expect_same(value.wide(), result.wide());
  result
}

pub mod constant {
  use super::{Copy, Primitive};
  #[inline(always)] pub const fn is_integer<T: Primitive + Copy>(_: T) -> bool { T::INDEX != 255 }
  #[inline(always)] pub const fn like<T: Copy>(_: T, value: T) -> T { value }
  ${each(inBothModes(["neg"]), (name) => constantFunction(name, "left: u128", ""))}
  ${each(inBothModes(ARITHMETIC), (name) => constantFunction(name, "left: u128, right: u128", "right as $t"))}
  ${each(inBothModes(SHIFTS), (name) => constantFunction(name, "left: u128, right: u128", amount(name)))}
  #[inline] #[track_caller] pub const fn expect_same(before: (bool, u128), after: (bool, u128)) {
    super::core::assert!(before.0 == after.0 && before.1 == after.1, "attempt to cast with overflow");
  }
}

${ORDER_UNKNOWN}
pub trait Primitive { const INDEX: u8 = 255; #[inline] fn as_wide(&self) -> Option<(bool, u128)> { None } }
${each(["f32", "f64", "char"], (type) => `impl Primitive for ${type} {}`)}
${each(["const", "mut"], (kind) => `impl<T: ?Sized> Primitive for *${kind} T {}`)}
#[inline(always)] pub fn expect_primitive<T: Primitive>(_: &T) {}

pub trait AmbiguousIfInteger<A> {}
impl<T> AmbiguousIfInteger<()> for T {}
impl<T: Integer> AmbiguousIfInteger<u8> for T {}
#[inline(always)] pub fn no_integer<T: AmbiguousIfInteger<A>, A>(value: T) -> T { value }
#[inline(always)] pub fn no_integer_at<T: AmbiguousIfInteger<A>, A>(place: &mut T) -> &mut [T; 1] { self::core::array::from_mut(place) }

pub trait Operand<T> { fn value(&self) -> T; }
impl<T: Integer> Operand<T> for T { #[inline] fn value(&self) -> T { *self } }
impl<T: Integer> Operand<T> for &T { #[inline] fn value(&self) -> T { **self } }

pub struct Pair<L: ?Sized, R: ?Sized>(PhantomData<L>, PhantomData<R>);
#[inline] pub fn pair<L: ?Sized, R: ?Sized>(_: &L, _: &R) -> Pair<L, R> { Pair(PhantomData, PhantomData) }
pub trait IfIntegers<T, U> { #[inline] fn kind(&self) -> Integers<T, U> { Integers(PhantomData) } }
impl<T, U, L: Operand<T>, R: Operand<U>> IfIntegers<T, U> for Pair<L, R> {}
pub trait Otherwise { #[inline] fn kind(&self) -> Others { Others } }
impl<L: ?Sized, R: ?Sized> Otherwise for &Pair<L, R> {}

pub struct Integers<T, U>(PhantomData<(T, U)>);
pub struct Wide((bool, u128));
impl Wide {
  #[inline] #[track_caller] pub fn expect_in<T: Primitive>(self, result: &T) {
    if let Some(after) = result.as_wide() { constant::expect_same(self.0, after) } }
}
impl<T: Integer, U: Integer> Integers<T, U> {
  #[inline] pub fn wide(self, value: &impl Operand<T>) -> Wide { Wide(value.value().wide()) }
  ${each(inBothModes(["neg"]), (name) => `#[inline] #[track_caller] pub fn ${name}(self, value: &impl Operand<T>) -> Option<T> { Some(${name}(value.value())) }`)}
  ${each(inBothModes(SHIFTS), (name) => binaryOnIntegers(name, "U"))}
}
impl<T: Integer> Integers<T, T> { ${each(inBothModes(ARITHMETIC), (name) => binaryOnIntegers(name, "T"))} }

pub struct Others;
impl Others {
  #[inline] pub fn wide<V>(self, _: &V) -> Self { self }
  #[inline] pub fn expect_in<V>(self, _: &V) {}
  ${each(inBothModes(["neg"]), (name) => `#[inline] pub fn ${name}<V, O>(self, _: &V) -> Option<O> { None }`)}
  ${each(
    inBothModes([...ARITHMETIC, ...SHIFTS]),
    (name) => `#[inline] pub fn ${name}<L, R, O>(self, _: &L, _: &R) -> Option<O> { None }
    #[inline] pub fn ${name}_assign<L: ?Sized, R>(self, _: &mut L, _: &R) -> bool { false }`,
  )}
}`;

function binaryOnIntegers(name: string, right: string): string {
  return `
  #[inline] #[track_caller] pub fn ${name}(self, left: &impl Operand<T>, right: &impl Operand<${right}>) -> Option<T> {
    Some(${name}(left.value(), right.value())) }
  #[inline] #[track_caller] pub fn ${name}_assign(self, left: &mut T, right: &impl Operand<${right}>) -> bool {
    *left = ${name}(*left, right.value()); true }`;
}

/** The lints that the module may earn, and that a crate may deny. */
const LINTS = `dead_code unused_imports unused_extern_crates unreachable_pub unnameable_types unused_qualifications
  trivial_numeric_casts missing_debug_implementations missing_copy_implementations
  clippy::all clippy::pedantic clippy::nursery clippy::restriction`.split(/\s+/);

/** To allow a lint that the crate forbids would be an error. */
export function allowanceOf(lints: readonly string[], module: Module): string {
  const attributes = module.crate.root.allAttributes();
  const forbidden = [
    ...attributes.flatMap(({ name, args }) => (name === "forbid" && args) || []),
    ...module.crate.info.lints.filter(({ level }) => level === "forbid"),
  ].map(({ name }) => name);
  const allowed = lints.filter((lint) => !forbidden.includes(lint));
  return allowed.length > 0 ? `#[allow(${allowed.join(", ")})] ` : "";
}

/** On one line, for the crate whose root is `root`. */
export function supportModule(visibility: "crate" | "public", root: Module): string {
  const allowance = allowanceOf(LINTS, root);
  // The namespace `diagnostic` comes with the prelude.
  const hasPrelude = !root.allAttributes().some(({ name }) => name === "no_implicit_prelude");
  const content = (hasPrelude ? CONTENT : CONTENT.replace(ORDER_UNKNOWN, "")).replace(/\s*\n\s*/g, " ");
  const head = `#[doc(hidden)] ${allowance}${visibility === "public" ? "pub " : ""}mod ${SUPPORT_MODULE}`;
  return `${allowance}extern crate self as ${OWN_CRATE}; ${head} {${content} }`;
}
