use crate::num::{ParseIntError, TryFromIntError};
use crate::str::FromStr;

pub struct NonZero<T: ZeroablePrimitive> { private: T }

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

macro_rules! nonzero {
    ($t:ty, $integer:ty) => {
        impl $t {
            pub const MIN: Self;
            pub const MAX: Self;
            pub fn leading_zeros(self) -> u32;
            pub fn trailing_zeros(self) -> u32;
            pub fn checked_mul(self, other: Self) -> Option<Self>;
        }
        impl FromStr for $t { type Err = ParseIntError; }
        impl TryFrom<$integer> for $t { type Error = TryFromIntError; }
    };
}

macro_rules! unsigned {
    ($t:ty, $integer:ty) => {
        impl $t {
            pub fn checked_add(self, other: $integer) -> Option<Self>;
            pub fn saturating_add(self, other: $integer) -> Self;
            pub fn ilog2(self) -> u32;
        }
    };
}

nonzero!(NonZero<u8>, u8);
nonzero!(NonZero<u16>, u16);
nonzero!(NonZero<u32>, u32);
nonzero!(NonZero<u64>, u64);
nonzero!(NonZero<u128>, u128);
nonzero!(NonZero<usize>, usize);
nonzero!(NonZero<i8>, i8);
nonzero!(NonZero<i16>, i16);
nonzero!(NonZero<i32>, i32);
nonzero!(NonZero<i64>, i64);
nonzero!(NonZero<i128>, i128);
nonzero!(NonZero<isize>, isize);

unsigned!(NonZero<u8>, u8);
unsigned!(NonZero<u16>, u16);
unsigned!(NonZero<u32>, u32);
unsigned!(NonZero<u64>, u64);
unsigned!(NonZero<u128>, u128);
unsigned!(NonZero<usize>, usize);
