use crate::str::FromStr;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum FpCategory {
    Nan,
    Infinite,
    Zero,
    Subnormal,
    Normal,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Hash)]
#[non_exhaustive]
pub enum IntErrorKind {
    Empty,
    InvalidDigit,
    PosOverflow,
    NegOverflow,
    Zero,
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct ParseIntError { private: () }

impl ParseIntError {
    pub fn kind(&self) -> &IntErrorKind;
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct ParseFloatError { private: () }

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct TryFromIntError { private: () }

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct Wrapping<T>(pub T);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct Saturating<T>(pub T);

pub struct NonZero<T> { private: () }

impl<T: ZeroablePrimitive> NonZero<T> {
    pub fn new(value: T) -> Option<Self>;
    pub unsafe fn new_unchecked(value: T) -> Self;
    pub fn get(self) -> T;
}

impl<T: ZeroablePrimitive> Clone for NonZero<T> {}
impl<T: ZeroablePrimitive> Copy for NonZero<T> {}
impl<T: ZeroablePrimitive + PartialEq> PartialEq for NonZero<T> {}
impl<T: ZeroablePrimitive + PartialOrd> PartialOrd for NonZero<T> {}
impl<T: ZeroablePrimitive + Ord> Ord for NonZero<T> {}
impl FromStr for NonZero<usize> { type Err = ParseIntError; }

#[unstable]
pub unsafe trait ZeroablePrimitive: Copy {}

impl ZeroablePrimitive for u8 {}
impl ZeroablePrimitive for u16 {}
impl ZeroablePrimitive for u32 {}
impl ZeroablePrimitive for u64 {}
impl ZeroablePrimitive for u128 {}
impl ZeroablePrimitive for usize {}
impl ZeroablePrimitive for i8 {}
impl ZeroablePrimitive for i16 {}
impl ZeroablePrimitive for i32 {}
impl ZeroablePrimitive for i64 {}
impl ZeroablePrimitive for i128 {}
impl ZeroablePrimitive for isize {}

pub type NonZeroU8 = NonZero<u8>;
pub type NonZeroU16 = NonZero<u16>;
pub type NonZeroU32 = NonZero<u32>;
pub type NonZeroU64 = NonZero<u64>;
pub type NonZeroU128 = NonZero<u128>;
pub type NonZeroUsize = NonZero<usize>;
pub type NonZeroI8 = NonZero<i8>;
pub type NonZeroI16 = NonZero<i16>;
pub type NonZeroI32 = NonZero<i32>;
pub type NonZeroI64 = NonZero<i64>;
pub type NonZeroI128 = NonZero<i128>;
pub type NonZeroIsize = NonZero<isize>;
