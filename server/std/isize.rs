pub const MIN: isize = -9223372036854775808;
pub const MAX: isize = 9223372036854775807;
