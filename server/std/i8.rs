pub const MIN: i8 = -128;
pub const MAX: i8 = 127;
