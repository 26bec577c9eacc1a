const BASE: u8 = 200;
pub const SUM: u8 = BASE + 100; //~ E0080
pub const FITS: u16 = BASE as u16 + 100;
pub const FOLLOWS: u8 = SUM + 1;
pub static SHIFTED: u32 = 1 << 32; //~ E0080
pub const LOST_BITS: u8 = BASE << 7;
pub const QUOTIENT: u8 = BASE / (BASE - 200); //~ E0080
pub const BELOW_ZERO: [usize; 2] = [1, "ab".len() - 3]; //~ E0080
pub const NOT_TAKEN: u8 = if BASE > 100 { BASE } else { BASE + 100 };
pub const CUT_SHORT: bool = BASE > 100 || BASE + 100 > 0;
pub const WRAPPED: u8 = BASE.wrapping_add(100) - 44;

pub const COUNTED: u8 = {
    let mut total = 0;
    while total < 255 {
        total += 100; //~ E0080
    }
    total
};

const _: () = assert!(BASE > 100);
const _: () = assert!(BASE < 100, "too large"); //~ E0080
const _: () = assert!(size_of::<u32>() == 8); //~ E0080

pub fn inside<T>() {
    const NEVER_USED: i8 = i8::MIN - 1; //~ E0080
}

// An associated constant is evaluated only where it is used.
pub struct Unused;
impl Unused {
    pub const CHECKED: () = assert!(BASE < 100);
}
pub trait Bounded {
    const CHECKED: () = assert!(BASE < 100);
}
