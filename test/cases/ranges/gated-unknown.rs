//@ judge: dialect
#![feature(value_range_analysis)]
use elsewhere::{LANES, Word, next, small};

pub fn may_be_narrower(word: Word, n: u32) -> u8 {
    match word % 3 { //~ unchecked_match
        0 | 1 | 2 => {}
    }
    match (n % LANES, true) { //~ unchecked_match
        (0 | 1, _) => {}
    }
    let lane: u32 = next() & 1;
    match lane { //~ unchecked_match
        0 | 1 => {}
    }
    for i in 0u32..LANES {
        match i { //~ unchecked_match
            0 | 1 => {}
        }
    }
    match word as u8 { //~ unchecked_match
        0 | 1 => {}
    }
    let few: u32 = small!();
    let _: u8 = few.into();
    let kept: u32 = n % LANES;
    kept.into()
}

pub fn as_narrow_as_can_be(n: u32) -> u8 {
    let any: u32 = next();
    match any % 3 { //~ E0004 `2_u32`
        0 | 1 => {}
    }
    match if next() { n % 2 } else { 2 } { //~ E0004 `2_u32`
        0 | 1 => {}
    }
    match next() { //~ E0004
        0u8 => {}
    }
    any.into() //~ narrowing_conversion
}
