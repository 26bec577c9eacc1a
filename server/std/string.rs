use crate::borrow::{Borrow, Cow};
use crate::collections::TryReserveError;
use crate::convert::Infallible;
use crate::fmt::{Display, Write};
use crate::ops::{Add, Deref, DerefMut, Index, IndexMut, RangeBounds};
use crate::slice::SliceIndex;
use crate::str::{FromStr, Utf8Error};

#[derive(Clone, PartialEq, Eq, Debug, PartialOrd, Ord, Hash, Default)]
pub struct String { private: () }

impl String {
    pub fn new() -> String;
    pub fn with_capacity(capacity: usize) -> String;
    pub fn from_utf8(bytes: Vec<u8>) -> Result<String, FromUtf8Error>;
    pub fn from_utf8_lossy(bytes: &[u8]) -> Cow<str>;
    pub unsafe fn from_utf8_unchecked(bytes: Vec<u8>) -> String;
    pub fn from_utf16(units: &[u16]) -> Result<String, FromUtf16Error>;
    pub fn from_utf16_lossy(units: &[u16]) -> String;
    pub fn into_bytes(self) -> Vec<u8>;
    pub fn into_boxed_str(self) -> Box<str>;
    pub fn leak<'a>(self) -> &'a mut str;
    pub fn as_str(&self) -> &str;
    pub fn as_mut_str(&mut self) -> &mut str;
    pub fn as_bytes(&self) -> &[u8];
    pub unsafe fn as_mut_vec(&mut self) -> &mut Vec<u8>;
    pub fn len(&self) -> usize;
    pub fn capacity(&self) -> usize;
    pub fn is_empty(&self) -> bool;
    pub fn push(&mut self, character: char);
    pub fn push_str(&mut self, text: &str);
    pub fn pop(&mut self) -> Option<char>;
    pub fn remove(&mut self, index: usize) -> char;
    pub fn insert(&mut self, index: usize, character: char);
    pub fn insert_str(&mut self, index: usize, text: &str);
    pub fn retain<F: FnMut(char) -> bool>(&mut self, keep: F);
    pub fn reserve(&mut self, size: usize);
    pub fn truncate(&mut self, size: usize);
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError>;
    pub fn clear(&mut self);
    pub fn shrink_to_fit(&mut self);
    pub fn split_off(&mut self, at: usize) -> String;
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain;
    pub fn replace_range<R: RangeBounds<usize>>(&mut self, range: R, text: &str);
}

impl Deref for String { type Target = str; }
impl DerefMut for String {}
impl Display for String {}
impl Write for String {}
impl Borrow<str> for String {}
impl AsRef<str> for String {}
impl AsRef<[u8]> for String {}
impl AsRef<crate::ffi::OsStr> for String {}
impl AsRef<crate::path::Path> for String {}
impl AsMut<str> for String {}
impl From<&str> for String {}
impl From<&String> for String {}
impl From<char> for String {}
impl From<Box<str>> for String {}
impl From<Cow<'_, str>> for String {}
impl FromIterator<char> for String {}
impl FromIterator<&'static str> for String {}
impl FromIterator<String> for String {}
impl Extend<char> for String {}
impl Extend<&'static str> for String {}
impl Extend<String> for String {}
impl Add<&str> for String { type Output = String; }
impl FromStr for String { type Err = Infallible; }
impl<I: SliceIndex<str>> Index<I> for String { type Output = I::Output; }
impl<I: SliceIndex<str>> IndexMut<I> for String {}

pub trait ToString {
    fn to_string(&self) -> String;
}

impl<T: Display + ?Sized> ToString for T {}

pub type ParseError = Infallible;

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct FromUtf8Error { private: () }

impl FromUtf8Error {
    pub fn as_bytes(&self) -> &[u8];
    pub fn into_bytes(self) -> Vec<u8>;
    pub fn utf8_error(&self) -> Utf8Error;
}

#[derive(Debug)]
pub struct FromUtf16Error { private: () }

pub struct Drain<'a> { private: () }
impl<'a> Iterator for Drain<'a> { type Item = char; }
impl<'a> DoubleEndedIterator for Drain<'a> {}
