#![feature(box_patterns)]
pub trait Layout {
    const SIZE: u8;
    const ALIGN: u8 = 3;
}
impl Layout for u8 {
    const SIZE: u8 = 1;
}

pub fn from_a_trait(n: u8) {
    match n {
        <u8 as Layout>::SIZE => {}
        1 => {} //~ unreachable_patterns
        u8::ALIGN => {}
        3 => {} //~ unreachable_patterns
        _ => {}
    }
}

const MAGIC: &[u8] = b"a";

pub fn bytes(input: &[u8]) {
    match input {
        MAGIC => {}
        [97] => {} //~ unreachable_patterns
        _ => {}
    }
}

pub fn boxed(found: Box<Option<u8>>) {
    match found { //~ E0004 `box None`
        box Some(_) => {}
    }
}

pub fn the_widest_types_are_spelled_open(n: u128, m: i128) {
    match n { 0 => {} } //~ E0004 `1_u128..`
    match m { 0 => {} } //~ E0004 `i128::MIN..=-1_i128` `1_i128..`
}

pub fn float_ranges(x: f32) {
    match x {
        0.0..=1.0 => {}
        0.5..1.0 => {}
        0.5..=1.0 => {} //~ unreachable_patterns
        _ => {}
    }
}

pub fn short_of_the_maximum(n: u8) {
    match n {
        0..255 => {} //~ non_contiguous_range_endpoints
        _ => {}
    }
}

#[allow(non_camel_case_types)]
pub enum side {
    left,
    right,
}

pub fn in_lower_case(value: side) {
    match value {
        left => {} //~ bindings_with_variant_name
    }
}
