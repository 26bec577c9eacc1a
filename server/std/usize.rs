pub const MIN: usize = 0;
pub const MAX: usize = <usize>::MAX;
