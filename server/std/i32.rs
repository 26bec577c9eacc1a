pub const MIN: i32 = -2147483648;
pub const MAX: i32 = 2147483647;
