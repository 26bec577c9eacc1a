pub const MAX: char = '\u{10FFFF}';
pub const REPLACEMENT_CHARACTER: char = '\u{FFFD}';

pub fn from_u32(code: u32) -> Option<char>;
pub unsafe fn from_u32_unchecked(code: u32) -> char;
pub fn from_digit(digit: u32, radix: u32) -> Option<char>;
pub fn decode_utf16<I: IntoIterator<Item = u16>>(units: I) -> DecodeUtf16<I::IntoIter>;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct CharTryFromError { private: () }

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct TryFromCharError { private: () }

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct ParseCharError { private: () }

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct DecodeUtf16Error { private: () }

impl DecodeUtf16Error {
    pub fn unpaired_surrogate(&self) -> u16;
}

pub struct DecodeUtf16<I> { private: () }
impl<I: Iterator<Item = u16>> Iterator for DecodeUtf16<I> { type Item = Result<char, DecodeUtf16Error>; }

#[derive(Clone)]
pub struct ToLowercase { private: () }
impl Iterator for ToLowercase { type Item = char; }
impl DoubleEndedIterator for ToLowercase {}
impl ExactSizeIterator for ToLowercase {}

#[derive(Clone)]
pub struct ToUppercase { private: () }
impl Iterator for ToUppercase { type Item = char; }
impl DoubleEndedIterator for ToUppercase {}
impl ExactSizeIterator for ToUppercase {}

#[derive(Clone)]
pub struct EscapeDebug { private: () }
impl Iterator for EscapeDebug { type Item = char; }
impl ExactSizeIterator for EscapeDebug {}

#[derive(Clone)]
pub struct EscapeDefault { private: () }
impl Iterator for EscapeDefault { type Item = char; }
impl ExactSizeIterator for EscapeDefault {}

#[derive(Clone)]
pub struct EscapeUnicode { private: () }
impl Iterator for EscapeUnicode { type Item = char; }
impl ExactSizeIterator for EscapeUnicode {}
