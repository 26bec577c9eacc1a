#[unstable]
pub trait Pattern: Sized {}

impl Pattern for char {}
impl Pattern for &str {}
impl Pattern for &&str {}
impl Pattern for &String {}
impl Pattern for &[char] {}
impl<const N: usize> Pattern for [char; N] {}
impl<const N: usize> Pattern for &[char; N] {}
impl<F: FnMut(char) -> bool> Pattern for F {}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[unstable]
pub enum SearchStep {
    Match(usize, usize),
    Reject(usize, usize),
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[unstable]
pub enum Utf8Pattern<'a> {
    StringPattern(&'a [u8]),
    CharPattern(char),
}
