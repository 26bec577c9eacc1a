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

pub fn an_assignment_ends_what_was_known(x: u32, y: u32, flag: bool) {
    let mut pair = (x % 2, flag);
    pair.0 = y;
    match pair { //~ E0004 `(2_u32..=u32::MAX, _)`
        (0 | 1, _) => {}
    }
}
