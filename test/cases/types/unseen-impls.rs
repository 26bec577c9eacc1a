// The only impl in sight may have siblings that a macro wrote, so it settles no number.
use std::ops::{Mul, Shl};

pub struct Wide;

impl Shl<u8> for Wide {
    type Output = bool;
    fn shl(self, _: u8) -> bool { true }
}
impl Mul<Wide> for f32 {
    type Output = bool;
    fn mul(self, _: Wide) -> bool { true }
}

macro_rules! siblings {
    ($int:ty, $float:ty) => {
        impl Shl<$int> for Wide {
            type Output = bool;
            fn shl(self, _: $int) -> bool { true }
        }
        impl Mul<Wide> for $float {
            type Output = bool;
            fn mul(self, _: Wide) -> bool { true }
        }
    };
}
siblings!(i32, f64);

pub fn operate() -> (bool, bool) {
    (Wide << 500, 16_777_217.0 * Wide)
}
