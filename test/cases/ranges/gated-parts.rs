//@ judge: dialect
#![feature(value_range_analysis)]

pub fn through_a_let_and_a_borrow(x: u32, flag: bool) {
    let pair = (x % 2, flag);
    match pair {
        (0 | 1, _) => {}
    }
    match &(x % 2) { //~ E0004 `&1_u32`
        0 => {}
    }
}

pub fn what_may_change_has_its_whole_type(x: u32, flag: bool) {
    let mut pair = (x % 2, flag);
    pair.0 = 7;
    match pair { //~ E0004 `(2_u32..=u32::MAX, _)`
        (0 | 1, _) => {}
    }
}
