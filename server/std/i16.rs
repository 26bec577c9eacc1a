pub const MIN: i16 = -32768;
pub const MAX: i16 = 32767;
