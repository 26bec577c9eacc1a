mod nonzero;
mod wrapping;

pub use self::nonzero::{NonZero, ZeroablePrimitive};
pub use self::nonzero::{NonZeroU8, NonZeroU16, NonZeroU32, NonZeroU64, NonZeroU128, NonZeroUsize};
pub use self::nonzero::{NonZeroI8, NonZeroI16, NonZeroI32, NonZeroI64, NonZeroI128, NonZeroIsize};
pub use self::wrapping::{Saturating, Wrapping};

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
