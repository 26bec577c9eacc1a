/**
 * Arithmetic whose types we do not know is lowered to calls into this module, which is added to the crate. It lets rustc
 * tell integers from the rest: `(&pair(&a, &b)).kind()` finds the method of `IfIntegers` if that applies, and only
 * otherwise, with one more borrow, that of `Otherwise`.
 */

export const SUPPORT_MODULE = "__nevermiss";

const each = (operations: readonly string[], write: (name: string, trait: string) => string): string =>
  operations.map((name) => write(name, name.charAt(0).toUpperCase() + name.slice(1))).join("\n");

const ARITHMETIC = ["add", "sub", "mul"];
const SHIFTS = ["shl", "shr"];

const CONTENT = `
extern crate core;
use self::core::{marker::PhantomData, ops, option::Option};

pub trait Integer: Copy {
  fn wide(self) -> (bool, u128);
  fn neg(self, checks: bool) -> Self;
  ${each(ARITHMETIC, (name) => `fn ${name}(self, right: Self, checks: bool) -> Self;`)}
  ${each(SHIFTS, (name) => `fn ${name}(self, right: u128, checks: bool) -> Self;`)}
}
macro_rules! integers { ($($t:ty)*) => { $(impl Integer for $t {
  fn wide(self) -> (bool, u128) { (self < <$t>::default(), self as u128) }
  #[track_caller] fn neg(self, checks: bool) -> Self { if checks { self.strict_neg() } else { self.wrapping_neg() } }
  ${each(
    ARITHMETIC,
    (name) => `#[track_caller] fn ${name}(self, right: Self, checks: bool) -> Self {
      if checks { self.strict_${name}(right) } else { self.wrapping_${name}(right) } }`,
  )}
  ${each(
    SHIFTS,
    (name) => `#[track_caller] fn ${name}(self, right: u128, checks: bool) -> Self {
      if checks { self.strict_${name}(right.min(128) as u32) } else { self.wrapping_${name}(right as u32) } }`,
  )}
})* } }
integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

pub trait Operand<T> { fn value(&self) -> T; }
impl<T: Integer> Operand<T> for T { fn value(&self) -> T { *self } }
impl<T: Integer> Operand<T> for &T { fn value(&self) -> T { **self } }

pub struct Pair<L: ?Sized, R: ?Sized>(PhantomData<L>, PhantomData<R>);
pub fn pair<L: ?Sized, R: ?Sized>(_: &L, _: &R) -> Pair<L, R> { Pair(PhantomData, PhantomData) }
pub trait IfIntegers<T, U> { fn kind(&self) -> Integers<T, U> { Integers(PhantomData) } }
impl<T, U, L: Operand<T>, R: Operand<U>> IfIntegers<T, U> for Pair<L, R> {}
pub trait Otherwise { fn kind(&self) -> Others { Others } }
impl<L: ?Sized, R: ?Sized> Otherwise for &Pair<L, R> {}

pub struct Integers<T, U>(PhantomData<(T, U)>);
impl<T: Integer, U: Integer> Integers<T, U> {
  pub fn wide(self, value: &impl Operand<T>) -> Option<(bool, u128)> { Option::Some(value.value().wide()) }
  #[track_caller] pub fn neg(self, value: impl Operand<T>, checks: bool) -> T { value.value().neg(checks) }
  ${each(
    SHIFTS,
    (name) => `#[track_caller] pub fn ${name}(self, left: impl Operand<T>, right: impl Operand<U>, checks: bool) -> T {
      left.value().${name}(right.value().wide().1, checks) }
    #[track_caller] pub fn ${name}_assign(self, left: &mut T, right: impl Operand<U>, checks: bool) {
      *left = left.${name}(right.value().wide().1, checks) }`,
  )}
}
impl<T: Integer> Integers<T, T> {
  ${each(
    ARITHMETIC,
    (name) => `#[track_caller] pub fn ${name}(self, left: impl Operand<T>, right: impl Operand<T>, checks: bool) -> T {
      left.value().${name}(right.value(), checks) }
    #[track_caller] pub fn ${name}_assign(self, left: &mut T, right: impl Operand<T>, checks: bool) {
      *left = left.${name}(right.value(), checks) }`,
  )}
}

pub struct Others;
impl Others {
  pub fn wide<V: ?Sized>(self, _: &V) -> Option<(bool, u128)> { Option::None }
  #[track_caller] pub fn neg<V: ops::Neg>(self, value: V, _: bool) -> V::Output { value.neg() }
  ${each(
    [...ARITHMETIC, ...SHIFTS],
    (
      name,
      trait,
    ) => `#[track_caller] pub fn ${name}<L: ops::${trait}<R>, R>(self, left: L, right: R, _: bool) -> L::Output {
      left.${name}(right) }
    #[track_caller] pub fn ${name}_assign<L: ops::${trait}Assign<R> + ?Sized, R>(self, left: &mut L, right: R, _: bool) {
      left.${name}_assign(right) }`,
  )}
}

#[track_caller] pub fn expect_same(before: Option<(bool, u128)>, after: Option<(bool, u128)>) {
  self::core::assert!(before.is_none() || after.is_none() || before == after, "attempt to cast with overflow");
}`;

/** On one line. */
export function supportModule(visibility: "crate" | "public"): string {
  const lints = "warnings, unused, missing_debug_implementations, clippy::all, clippy::pedantic, clippy::restriction";
  const head = `#[doc(hidden)] #[allow(${lints})] ${visibility === "public" ? "pub " : ""}mod ${SUPPORT_MODULE}`;
  return `${head} {${CONTENT.replace(/\s*\n\s*/g, " ")} }`;
}
