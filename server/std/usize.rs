pub const MIN: usize = 0;
pub const MAX: usize = 18446744073709551615;
