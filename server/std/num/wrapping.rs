use crate::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Not, Rem, Shl, Shr, Sub};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct Wrapping<T>(pub T);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct Saturating<T>(pub T);

macro_rules! operators {
    ($t:ty) => {
        impl Add<$t> for $t { type Output = $t; }
        impl Sub<$t> for $t { type Output = $t; }
        impl Mul<$t> for $t { type Output = $t; }
        impl Div<$t> for $t { type Output = $t; }
        impl Rem<$t> for $t { type Output = $t; }
        impl BitAnd<$t> for $t { type Output = $t; }
        impl BitOr<$t> for $t { type Output = $t; }
        impl BitXor<$t> for $t { type Output = $t; }
        impl Shl<usize> for $t { type Output = $t; }
        impl Shr<usize> for $t { type Output = $t; }
        impl Not for $t { type Output = $t; }
    };
}

operators!(Wrapping<u8>);
operators!(Wrapping<u16>);
operators!(Wrapping<u32>);
operators!(Wrapping<u64>);
operators!(Wrapping<u128>);
operators!(Wrapping<usize>);
operators!(Wrapping<i8>);
operators!(Wrapping<i16>);
operators!(Wrapping<i32>);
operators!(Wrapping<i64>);
operators!(Wrapping<i128>);
operators!(Wrapping<isize>);
