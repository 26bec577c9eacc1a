use crate::fmt::Display;
use crate::num::{ParseIntError, TryFromIntError};
use crate::str::FromStr;

macro_rules! integer {
    ($t:ty, $unsigned:ty, $bits:expr, $bytes:expr, $min:expr, $max:expr) => {
        impl $t {
            pub const MIN: $t = $min;
            pub const MAX: $t = $max;
            pub const BITS: u32 = $bits;
            pub fn min_value() -> Self;
            pub fn max_value() -> Self;
            pub fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseIntError>;
            pub fn count_ones(self) -> u32;
            pub fn count_zeros(self) -> u32;
            pub fn leading_zeros(self) -> u32;
            pub fn trailing_zeros(self) -> u32;
            pub fn leading_ones(self) -> u32;
            pub fn trailing_ones(self) -> u32;
            pub fn ilog2(self) -> u32;
            pub fn ilog10(self) -> u32;
            pub fn ilog(self, base: Self) -> u32;
            pub fn checked_ilog2(self) -> Option<u32>;
            pub fn checked_ilog10(self) -> Option<u32>;
            pub fn swap_bytes(self) -> Self;
            pub fn reverse_bits(self) -> Self;
            pub fn to_be(self) -> Self;
            pub fn to_le(self) -> Self;
            pub fn isqrt(self) -> Self;
            pub fn wrapping_neg(self) -> Self;
            pub fn from_be(value: Self) -> Self;
            pub fn from_le(value: Self) -> Self;
            pub fn pow(self, n: u32) -> Self;
            pub fn rotate_left(self, n: u32) -> Self;
            pub fn rotate_right(self, n: u32) -> Self;
            pub fn wrapping_shl(self, n: u32) -> Self;
            pub fn wrapping_shr(self, n: u32) -> Self;
            pub fn wrapping_pow(self, n: u32) -> Self;
            pub fn saturating_pow(self, n: u32) -> Self;
            pub fn unbounded_shl(self, n: u32) -> Self;
            pub fn unbounded_shr(self, n: u32) -> Self;
            pub fn div_euclid(self, other: Self) -> Self;
            pub fn rem_euclid(self, other: Self) -> Self;
            pub fn midpoint(self, other: Self) -> Self;
            pub fn wrapping_add(self, other: Self) -> Self;
            pub fn wrapping_sub(self, other: Self) -> Self;
            pub fn wrapping_mul(self, other: Self) -> Self;
            pub fn wrapping_div(self, other: Self) -> Self;
            pub fn wrapping_rem(self, other: Self) -> Self;
            pub fn saturating_add(self, other: Self) -> Self;
            pub fn saturating_sub(self, other: Self) -> Self;
            pub fn saturating_mul(self, other: Self) -> Self;
            pub fn saturating_div(self, other: Self) -> Self;
            pub fn strict_add(self, other: Self) -> Self;
            pub fn strict_sub(self, other: Self) -> Self;
            pub fn strict_mul(self, other: Self) -> Self;
            pub fn abs_diff(self, other: Self) -> $unsigned;
            pub fn checked_add(self, other: Self) -> Option<Self>;
            pub fn checked_sub(self, other: Self) -> Option<Self>;
            pub fn checked_mul(self, other: Self) -> Option<Self>;
            pub fn checked_div(self, other: Self) -> Option<Self>;
            pub fn checked_rem(self, other: Self) -> Option<Self>;
            pub fn checked_div_euclid(self, other: Self) -> Option<Self>;
            pub fn checked_rem_euclid(self, other: Self) -> Option<Self>;
            pub fn checked_shl(self, n: u32) -> Option<Self>;
            pub fn checked_shr(self, n: u32) -> Option<Self>;
            pub fn checked_pow(self, n: u32) -> Option<Self>;
            pub fn checked_neg(self) -> Option<Self>;
            pub fn overflowing_add(self, other: Self) -> (Self, bool);
            pub fn overflowing_sub(self, other: Self) -> (Self, bool);
            pub fn overflowing_mul(self, other: Self) -> (Self, bool);
            pub fn overflowing_div(self, other: Self) -> (Self, bool);
            pub fn overflowing_rem(self, other: Self) -> (Self, bool);
            pub fn overflowing_shl(self, n: u32) -> (Self, bool);
            pub fn overflowing_shr(self, n: u32) -> (Self, bool);
            pub fn overflowing_pow(self, n: u32) -> (Self, bool);
            pub fn overflowing_neg(self) -> (Self, bool);
            pub fn to_be_bytes(self) -> [u8; $bytes];
            pub fn to_le_bytes(self) -> [u8; $bytes];
            pub fn to_ne_bytes(self) -> [u8; $bytes];
            pub fn from_be_bytes(bytes: [u8; $bytes]) -> Self;
            pub fn from_le_bytes(bytes: [u8; $bytes]) -> Self;
            pub fn from_ne_bytes(bytes: [u8; $bytes]) -> Self;
            pub fn checked_ilog(self, base: Self) -> Option<u32>;
        }
        impl Display for $t {}
        impl FromStr for $t { type Err = ParseIntError; }
    };
}

macro_rules! unsigned {
    ($t:ty, $signed:ty) => {
        impl $t {
            pub fn is_power_of_two(self) -> bool;
            pub fn is_multiple_of(self, other: Self) -> bool;
            pub fn next_power_of_two(self) -> Self;
            pub fn checked_next_power_of_two(self) -> Option<Self>;
            pub fn div_ceil(self, other: Self) -> Self;
            pub fn next_multiple_of(self, other: Self) -> Self;
            pub fn checked_next_multiple_of(self, other: Self) -> Option<Self>;
            pub fn checked_add_signed(self, other: $signed) -> Option<Self>;
            pub fn checked_sub_signed(self, other: $signed) -> Option<Self>;
            pub fn wrapping_add_signed(self, other: $signed) -> Self;
            pub fn saturating_add_signed(self, other: $signed) -> Self;
            pub fn cast_signed(self) -> $signed;
        }
    };
}

macro_rules! signed {
    ($t:ty, $unsigned:ty) => {
        impl $t {
            pub fn abs(self) -> Self;
            pub fn signum(self) -> Self;
            pub fn wrapping_abs(self) -> Self;
            pub fn saturating_abs(self) -> Self;
            pub fn saturating_neg(self) -> Self;
            pub fn is_positive(self) -> bool;
            pub fn is_negative(self) -> bool;
            pub fn checked_abs(self) -> Option<Self>;
            pub fn checked_isqrt(self) -> Option<Self>;
            pub fn checked_add_unsigned(self, other: $unsigned) -> Option<Self>;
            pub fn checked_sub_unsigned(self, other: $unsigned) -> Option<Self>;
            pub fn wrapping_add_unsigned(self, other: $unsigned) -> Self;
            pub fn wrapping_sub_unsigned(self, other: $unsigned) -> Self;
            pub fn saturating_add_unsigned(self, other: $unsigned) -> Self;
            pub fn unsigned_abs(self) -> $unsigned;
            pub fn cast_unsigned(self) -> $unsigned;
        }
    };
}

// The types that always fit, then those that may not.
macro_rules! conversions {
    ($t:ty, [$($fits:ty),*], [$($may_fit:ty),*]) => {
        $(impl From<$fits> for $t {})*
        $(impl TryFrom<$may_fit> for $t { type Error = TryFromIntError; })*
    };
}

integer!(u8, u8, 8, 1, 0, 255);
integer!(u16, u16, 16, 2, 0, 65535);
integer!(u32, u32, 32, 4, 0, 4294967295);
integer!(u64, u64, 64, 8, 0, 18446744073709551615);
integer!(u128, u128, 128, 16, 0, 340282366920938463463374607431768211455);
integer!(usize, usize, usize::MAX.count_ones(), usize::BITS as usize / 8, 0, !0);
integer!(i8, u8, 8, 1, -128, 127);
integer!(i16, u16, 16, 2, -32768, 32767);
integer!(i32, u32, 32, 4, -2147483648, 2147483647);
integer!(i64, u64, 64, 8, -9223372036854775808, 9223372036854775807);
integer!(i128, u128, 128, 16, -170141183460469231731687303715884105728, 170141183460469231731687303715884105727);
integer!(isize, usize, usize::BITS, usize::BITS as usize / 8, -isize::MAX - 1, (usize::MAX / 2) as isize);

unsigned!(u8, i8);
unsigned!(u16, i16);
unsigned!(u32, i32);
unsigned!(u64, i64);
unsigned!(u128, i128);
unsigned!(usize, isize);

signed!(i8, u8);
signed!(i16, u16);
signed!(i32, u32);
signed!(i64, u64);
signed!(i128, u128);
signed!(isize, usize);

conversions!(u8, [bool], [u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize]);
conversions!(u16, [bool, u8], [u32, u64, u128, usize, i8, i16, i32, i64, i128, isize]);
conversions!(u32, [bool, char, u8, u16], [u64, u128, usize, i8, i16, i32, i64, i128, isize]);
conversions!(u64, [bool, char, u8, u16, u32], [u128, usize, i8, i16, i32, i64, i128, isize]);
conversions!(u128, [bool, char, u8, u16, u32, u64], [usize, i8, i16, i32, i64, i128, isize]);
conversions!(usize, [bool, u8, u16], [u32, u64, u128, i8, i16, i32, i64, i128, isize]);
conversions!(i8, [bool], [u8, u16, u32, u64, u128, usize, i16, i32, i64, i128, isize]);
conversions!(i16, [bool, u8, i8], [u16, u32, u64, u128, usize, i32, i64, i128, isize]);
conversions!(i32, [bool, u8, u16, i8, i16], [u32, u64, u128, usize, i64, i128, isize]);
conversions!(i64, [bool, u8, u16, u32, i8, i16, i32], [u64, u128, usize, i128, isize]);
conversions!(i128, [bool, u8, u16, u32, u64, i8, i16, i32, i64], [u128, usize, isize]);
conversions!(isize, [bool, u8, i8, i16], [u16, u32, u64, u128, usize, i32, i64, i128]);

impl u8 {
    pub fn is_ascii(&self) -> bool;
    pub fn is_ascii_alphabetic(&self) -> bool;
    pub fn is_ascii_uppercase(&self) -> bool;
    pub fn is_ascii_lowercase(&self) -> bool;
    pub fn is_ascii_alphanumeric(&self) -> bool;
    pub fn is_ascii_digit(&self) -> bool;
    pub fn is_ascii_hexdigit(&self) -> bool;
    pub fn is_ascii_punctuation(&self) -> bool;
    pub fn is_ascii_graphic(&self) -> bool;
    pub fn is_ascii_whitespace(&self) -> bool;
    pub fn is_ascii_control(&self) -> bool;
    pub fn to_ascii_uppercase(&self) -> Self;
    pub fn to_ascii_lowercase(&self) -> Self;
    pub fn eq_ignore_ascii_case(&self, other: &Self) -> bool;
    pub fn make_ascii_uppercase(&mut self);
    pub fn make_ascii_lowercase(&mut self);
    pub fn escape_ascii(self) -> crate::ascii::EscapeDefault;
}

impl TryFrom<char> for u8 { type Error = crate::char::TryFromCharError; }
impl TryFrom<char> for u16 { type Error = crate::char::TryFromCharError; }
