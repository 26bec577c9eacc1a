use crate::cmp::Ordering;
use crate::fmt::Display;
use crate::num::{FpCategory, ParseFloatError};
use crate::str::FromStr;

macro_rules! float {
    ($t:ty, $bits:ty, $bytes:literal, [$($fits:ty),*]) => {
        impl $t {
            pub fn is_nan(self) -> bool;
            pub fn is_infinite(self) -> bool;
            pub fn is_finite(self) -> bool;
            pub fn is_normal(self) -> bool;
            pub fn is_subnormal(self) -> bool;
            pub fn is_sign_positive(self) -> bool;
            pub fn is_sign_negative(self) -> bool;
            pub fn classify(self) -> FpCategory;
            pub fn total_cmp(&self, other: &Self) -> Ordering;
            pub fn abs(self) -> Self;
            pub fn signum(self) -> Self;
            pub fn floor(self) -> Self;
            pub fn ceil(self) -> Self;
            pub fn round(self) -> Self;
            pub fn round_ties_even(self) -> Self;
            pub fn trunc(self) -> Self;
            pub fn fract(self) -> Self;
            pub fn recip(self) -> Self;
            pub fn sqrt(self) -> Self;
            pub fn cbrt(self) -> Self;
            pub fn exp(self) -> Self;
            pub fn exp2(self) -> Self;
            pub fn exp_m1(self) -> Self;
            pub fn ln(self) -> Self;
            pub fn ln_1p(self) -> Self;
            pub fn log2(self) -> Self;
            pub fn log10(self) -> Self;
            pub fn sin(self) -> Self;
            pub fn cos(self) -> Self;
            pub fn tan(self) -> Self;
            pub fn asin(self) -> Self;
            pub fn acos(self) -> Self;
            pub fn atan(self) -> Self;
            pub fn sinh(self) -> Self;
            pub fn cosh(self) -> Self;
            pub fn tanh(self) -> Self;
            pub fn asinh(self) -> Self;
            pub fn acosh(self) -> Self;
            pub fn atanh(self) -> Self;
            pub fn to_degrees(self) -> Self;
            pub fn to_radians(self) -> Self;
            pub fn next_up(self) -> Self;
            pub fn next_down(self) -> Self;
            pub fn min(self, other: Self) -> Self;
            pub fn max(self, other: Self) -> Self;
            pub fn copysign(self, other: Self) -> Self;
            pub fn powf(self, other: Self) -> Self;
            pub fn log(self, other: Self) -> Self;
            pub fn hypot(self, other: Self) -> Self;
            pub fn atan2(self, other: Self) -> Self;
            pub fn div_euclid(self, other: Self) -> Self;
            pub fn rem_euclid(self, other: Self) -> Self;
            pub fn midpoint(self, other: Self) -> Self;
            pub fn powi(self, exponent: i32) -> Self;
            pub fn clamp(self, min: Self, max: Self) -> Self;
            pub fn mul_add(self, factor: Self, addend: Self) -> Self;
            pub fn sin_cos(self) -> (Self, Self);
            pub fn to_bits(self) -> $bits;
            pub fn from_bits(bits: $bits) -> Self;
            pub fn to_be_bytes(self) -> [u8; $bytes];
            pub fn to_le_bytes(self) -> [u8; $bytes];
            pub fn to_ne_bytes(self) -> [u8; $bytes];
            pub fn from_be_bytes(bytes: [u8; $bytes]) -> Self;
            pub fn from_le_bytes(bytes: [u8; $bytes]) -> Self;
            pub fn from_ne_bytes(bytes: [u8; $bytes]) -> Self;
        }
        impl Display for $t {}
        impl FromStr for $t { type Err = ParseFloatError; }
        $(impl From<$fits> for $t {})*
    };
}

float!(f32, u32, 4, [bool, u8, u16, i8, i16]);
float!(f64, u64, 8, [bool, u8, u16, u32, i8, i16, i32, f32]);

impl f32 {
    pub const RADIX: u32 = 2;
    pub const MANTISSA_DIGITS: u32 = 24;
    pub const DIGITS: u32 = 6;
    pub const EPSILON: f32 = 1.1920929e-7;
    pub const MIN: f32 = -3.4028235e38;
    pub const MIN_POSITIVE: f32 = 1.1754944e-38;
    pub const MAX: f32 = 3.4028235e38;
    pub const MIN_EXP: i32 = -125;
    pub const MAX_EXP: i32 = 128;
    pub const MIN_10_EXP: i32 = -37;
    pub const MAX_10_EXP: i32 = 38;
    pub const NAN: f32 = 0.0 / 0.0;
    pub const INFINITY: f32 = 1.0 / 0.0;
    pub const NEG_INFINITY: f32 = -1.0 / 0.0;
}

impl f64 {
    pub const RADIX: u32 = 2;
    pub const MANTISSA_DIGITS: u32 = 53;
    pub const DIGITS: u32 = 15;
    pub const EPSILON: f64 = 2.220446049250313e-16;
    pub const MIN: f64 = -1.7976931348623157e308;
    pub const MIN_POSITIVE: f64 = 2.2250738585072014e-308;
    pub const MAX: f64 = 1.7976931348623157e308;
    pub const MIN_EXP: i32 = -1021;
    pub const MAX_EXP: i32 = 1024;
    pub const MIN_10_EXP: i32 = -307;
    pub const MAX_10_EXP: i32 = 308;
    pub const NAN: f64 = 0.0 / 0.0;
    pub const INFINITY: f64 = 1.0 / 0.0;
    pub const NEG_INFINITY: f64 = -1.0 / 0.0;
}

#[unstable]
impl f16 {
    pub const EPSILON: f16 = 9.765625e-4;
    pub const MIN: f16 = -65504.0;
    pub const MIN_POSITIVE: f16 = 6.103515625e-5;
    pub const MAX: f16 = 65504.0;
    pub const NAN: f16 = 0.0 / 0.0;
    pub const INFINITY: f16 = 1.0 / 0.0;
    pub const NEG_INFINITY: f16 = -1.0 / 0.0;
}

#[unstable]
impl f128 {
    pub const EPSILON: f128 = 1.925929944387235853055977942584927319e-34;
    pub const MIN: f128 = -1.189731495357231765085759326628007016e4932;
    pub const MIN_POSITIVE: f128 = 3.362103143112093506262677817321752603e-4932;
    pub const MAX: f128 = 1.189731495357231765085759326628007016e4932;
    pub const NAN: f128 = 0.0 / 0.0;
    pub const INFINITY: f128 = 1.0 / 0.0;
    pub const NEG_INFINITY: f128 = -1.0 / 0.0;
}
