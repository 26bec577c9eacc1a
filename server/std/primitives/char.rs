use crate::char::{CharTryFromError, DecodeUtf16, EscapeDebug, EscapeDefault, EscapeUnicode, ParseCharError, ToLowercase, ToUppercase};
use crate::fmt::Display;
use crate::str::FromStr;

impl char {
    pub const MIN: char = '\0';
    pub const MAX: char = '\u{10FFFF}';
    pub const REPLACEMENT_CHARACTER: char = '\u{FFFD}';
    pub fn from_u32(code: u32) -> Option<char>;
    pub unsafe fn from_u32_unchecked(code: u32) -> char;
    pub fn from_digit(digit: u32, radix: u32) -> Option<char>;
    pub fn decode_utf16<I: IntoIterator<Item = u16>>(units: I) -> DecodeUtf16<I::IntoIter>;
    pub fn is_digit(self, radix: u32) -> bool;
    pub fn to_digit(self, radix: u32) -> Option<u32>;
    pub fn len_utf8(self) -> usize;
    pub fn len_utf16(self) -> usize;
    pub fn encode_utf8(self, buffer: &mut [u8]) -> &mut str;
    pub fn encode_utf16(self, buffer: &mut [u16]) -> &mut [u16];
    pub fn is_alphabetic(self) -> bool;
    pub fn is_lowercase(self) -> bool;
    pub fn is_uppercase(self) -> bool;
    pub fn is_whitespace(self) -> bool;
    pub fn is_alphanumeric(self) -> bool;
    pub fn is_control(self) -> bool;
    pub fn is_numeric(self) -> bool;
    pub fn to_lowercase(self) -> ToLowercase;
    pub fn to_uppercase(self) -> ToUppercase;
    pub fn escape_debug(self) -> EscapeDebug;
    pub fn escape_default(self) -> EscapeDefault;
    pub fn escape_unicode(self) -> EscapeUnicode;
    pub fn is_ascii(&self) -> bool;
    pub fn is_ascii_alphabetic(&self) -> bool;
    pub fn is_ascii_uppercase(&self) -> bool;
    pub fn is_ascii_lowercase(&self) -> bool;
    pub fn is_ascii_alphanumeric(&self) -> bool;
    pub fn is_ascii_digit(&self) -> bool;
    pub fn is_ascii_hexdigit(&self) -> bool;
    pub fn is_ascii_punctuation(&self) -> bool;
    pub fn is_ascii_graphic(&self) -> bool;
    pub fn is_ascii_whitespace(&self) -> bool;
    pub fn is_ascii_control(&self) -> bool;
    pub fn to_ascii_uppercase(&self) -> Self;
    pub fn to_ascii_lowercase(&self) -> Self;
    pub fn eq_ignore_ascii_case(&self, other: &Self) -> bool;
    pub fn make_ascii_uppercase(&mut self);
    pub fn make_ascii_lowercase(&mut self);
}

impl Display for char {}
impl From<u8> for char {}
impl TryFrom<u32> for char { type Error = CharTryFromError; }
impl FromStr for char { type Err = ParseCharError; }
