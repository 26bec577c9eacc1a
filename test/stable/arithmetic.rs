//! Arithmetic that is hard to lower. It overflows nowhere, so it has to print the same with and without the attribute.
#![deny(warnings, trivial_numeric_casts, unreachable_pub, unused_qualifications, missing_debug_implementations)]
#![cfg_attr(nevermiss, overflow_checks(on))]
#![allow(unexpected_cfgs)]

use std::ops::{Add, AddAssign, Index, IndexMut, Shr};
use std::os::raw::c_long;

#[cfg(not(wide))]
type Word = u32;
#[cfg(wide)]
type Word = u64;

const A: u32 = 1;
static mut COUNTS: [u8; 2] = [0; 2];

#[repr(C, packed)]
#[derive(Clone, Copy)]
struct Packed {
    a: u8,
    b: u32,
    list: [u16; 2],
}

struct Cells([Packed; 2]);

impl Index<u8> for Cells {
    type Output = Packed;
    fn index(&self, _: u8) -> &Packed {
        panic!("an assignment only needs `index_mut`")
    }
}

impl IndexMut<u8> for Cells {
    fn index_mut(&mut self, at: u8) -> &mut Packed {
        &mut self.0[usize::from(at)]
    }
}

trait Bits {
    type Raw: Shr<u32, Output = Self::Raw> + Shr<i32, Output = Self::Raw> + Add<Output = Self::Raw> + AddAssign + Copy;
    const WIDTH: u32;
    fn halved(a: Self::Raw) -> Self::Raw {
        let mut half = a >> 1;
        half += a >> 1;
        (half + a) >> 2
    }
    fn widths() -> &'static [u32; 2] {
        &[Self::WIDTH + 1, Self::WIDTH as u8 as u32]
    }
}

impl Bits for u8 {
    type Raw = u8;
    const WIDTH: u32 = 8;
}

fn promoted() -> &'static [u8] {
    &[A as u8, 2]
}

#[allow(unused_parens)]
#[rustfmt::skip]
fn tight(a: u8) -> u8 {
    return(a)+1;
}

fn long(n: c_long, word: Word) -> (c_long, Word, i64) {
    (n + 1, word * 2 << 1, word as i64)
}

const fn sum(words: &[Word], shift: u128) -> (Word, i8, u128) {
    let (mut at, mut total) = (0, 0);
    while at < words.len() {
        total += words[at] << shift;
        at += 1;
    }
    (total, -(at as i8), 2 * shift)
}

macro_rules! bump {
    ($place:expr) => {
        $place += 1
    };
}

#[cfg(not(nevermiss))]
fn unseen(text: String, n: &u8, byte: u8) -> (String, u8, *const u8, f64, u64) {
    let mut text = text + &String::from("b");
    text += &String::from("c");
    (text, n + byte, 8 as _, byte as _, byte as _)
}

fn message(test: fn()) -> Option<&'static str> {
    std::panic::catch_unwind(test).unwrap_err().downcast_ref().copied()
}

fn main() {
    #[allow(trivial_numeric_casts)]
    let literals = (!0 as Word, 0xFFFF_FFFF as Word);
    println!("{literals:?}");
    let mut calls = 0;
    let mut next = || {
        calls += 1;
        calls % 2
    };
    let mut packed = [Packed { a: 1, b: 2, list: [3, 4] }; 2];
    packed[0].b += 1;
    packed[next()].list[next()] <<= 2;
    let mut cells = Cells(packed);
    cells[1].b *= 5;
    let pointer = &raw mut cells.0[0];
    let mut bytes = [0u8; 2];
    bump!(bytes[next()]);
    let counts = unsafe {
        (*pointer).b -= 1;
        COUNTS[next()] += 1;
        COUNTS
    };
    println!("{:?} {counts:?} {bytes:?} {}", cells.0.map(|each| (each.a, each.b, each.list)), next());
    println!("{} {:?} {:?} {}", u8::halved(100), u8::widths(), promoted(), tight(1));
    println!("{:?} {:?} {:?}", long(1, 2), sum(&[1, 2], 3), const { sum(&[4], 1) });
    #[cfg(not(nevermiss))]
    println!("{:?}", unseen("a".into(), &1, 2));
    std::panic::set_hook(Box::new(|_| {}));
    #[rustfmt::skip]
    let failing = || assert!(tight(1)+1 == 0 && "\"".is_empty(),);
    println!("{:?} {}", message(failing), dbg!(tight(1) + 1));
}
