pub const MIN: u64 = 0;
pub const MAX: u64 = 18446744073709551615;
