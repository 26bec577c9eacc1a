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

pub mod consts {
    pub const PI: f32 = 3.1415927;
    pub const TAU: f32 = 6.2831853;
    pub const E: f32 = 2.7182818;
    pub const FRAC_PI_2: f32 = 1.57079633;
    pub const FRAC_PI_3: f32 = 1.0471976;
    pub const FRAC_PI_4: f32 = 0.7853982;
    pub const FRAC_PI_6: f32 = 0.5235988;
    pub const FRAC_PI_8: f32 = 0.3926991;
    pub const FRAC_1_PI: f32 = 0.318309886;
    pub const FRAC_2_PI: f32 = 0.63661977;
    pub const FRAC_2_SQRT_PI: f32 = 1.1283792;
    pub const SQRT_2: f32 = 1.41421356;
    pub const FRAC_1_SQRT_2: f32 = 0.70710678;
    pub const LN_2: f32 = 0.6931472;
    pub const LN_10: f32 = 2.3025851;
    pub const LOG2_E: f32 = 1.442695;
    pub const LOG10_E: f32 = 0.4342945;
    pub const LOG2_10: f32 = 3.321928;
    pub const LOG10_2: f32 = 0.30103;
    pub const GOLDEN_RATIO: f32 = 1.618034;
    pub const EULER_GAMMA: f32 = 0.5772157;
}
