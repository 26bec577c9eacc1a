use crate::ops::Index;
use crate::slice::SliceIndex;
use crate::str::pattern::Pattern;
use crate::str::{Bytes, CharIndices, Chars, EncodeUtf16, EscapeDebug, EscapeDefault, FromStr, Lines, MatchIndices};
use crate::str::{Matches, RMatchIndices, RSplit, RSplitN, RSplitTerminator, Split, SplitAsciiWhitespace};
use crate::str::{SplitInclusive, SplitN, SplitTerminator, SplitWhitespace, Utf8Error};

impl str {
    pub fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error>;
    pub unsafe fn from_utf8_unchecked(bytes: &[u8]) -> &str;
    pub fn len(&self) -> usize;
    pub fn is_empty(&self) -> bool;
    pub fn is_ascii(&self) -> bool;
    pub fn is_char_boundary(&self, index: usize) -> bool;
    pub fn floor_char_boundary(&self, index: usize) -> usize;
    pub fn ceil_char_boundary(&self, index: usize) -> usize;
    pub fn as_bytes(&self) -> &[u8];
    pub unsafe fn as_bytes_mut(&mut self) -> &mut [u8];
    pub fn as_ptr(&self) -> *const u8;
    pub fn get<I: SliceIndex<str>>(&self, index: I) -> Option<&I::Output>;
    pub fn get_mut<I: SliceIndex<str>>(&mut self, index: I) -> Option<&mut I::Output>;
    pub unsafe fn get_unchecked<I: SliceIndex<str>>(&self, index: I) -> &I::Output;
    pub fn split_at(&self, at: usize) -> (&str, &str);
    pub fn split_at_checked(&self, at: usize) -> Option<(&str, &str)>;
    pub fn chars(&self) -> Chars;
    pub fn char_indices(&self) -> CharIndices;
    pub fn bytes(&self) -> Bytes;
    pub fn lines(&self) -> Lines;
    pub fn split_whitespace(&self) -> SplitWhitespace;
    pub fn split_ascii_whitespace(&self) -> SplitAsciiWhitespace;
    pub fn encode_utf16(&self) -> EncodeUtf16;
    pub fn escape_debug(&self) -> EscapeDebug;
    pub fn escape_default(&self) -> EscapeDefault;
    pub fn contains<P: Pattern>(&self, pattern: P) -> bool;
    pub fn starts_with<P: Pattern>(&self, pattern: P) -> bool;
    pub fn ends_with<P: Pattern>(&self, pattern: P) -> bool;
    pub fn find<P: Pattern>(&self, pattern: P) -> Option<usize>;
    pub fn rfind<P: Pattern>(&self, pattern: P) -> Option<usize>;
    pub fn split<P: Pattern>(&self, pattern: P) -> Split<P>;
    pub fn rsplit<P: Pattern>(&self, pattern: P) -> RSplit<P>;
    pub fn split_inclusive<P: Pattern>(&self, pattern: P) -> SplitInclusive<P>;
    pub fn split_terminator<P: Pattern>(&self, pattern: P) -> SplitTerminator<P>;
    pub fn rsplit_terminator<P: Pattern>(&self, pattern: P) -> RSplitTerminator<P>;
    pub fn splitn<P: Pattern>(&self, n: usize, pattern: P) -> SplitN<P>;
    pub fn rsplitn<P: Pattern>(&self, n: usize, pattern: P) -> RSplitN<P>;
    pub fn split_once<P: Pattern>(&self, pattern: P) -> Option<(&str, &str)>;
    pub fn rsplit_once<P: Pattern>(&self, pattern: P) -> Option<(&str, &str)>;
    pub fn matches<P: Pattern>(&self, pattern: P) -> Matches<P>;
    pub fn match_indices<P: Pattern>(&self, pattern: P) -> MatchIndices<P>;
    pub fn rmatch_indices<P: Pattern>(&self, pattern: P) -> RMatchIndices<P>;
    pub fn trim(&self) -> &str;
    pub fn trim_start(&self) -> &str;
    pub fn trim_end(&self) -> &str;
    pub fn trim_left(&self) -> &str;
    pub fn trim_right(&self) -> &str;
    pub fn trim_ascii(&self) -> &str;
    pub fn trim_ascii_start(&self) -> &str;
    pub fn trim_ascii_end(&self) -> &str;
    pub fn trim_matches<P: Pattern>(&self, pattern: P) -> &str;
    pub fn trim_start_matches<P: Pattern>(&self, pattern: P) -> &str;
    pub fn trim_end_matches<P: Pattern>(&self, pattern: P) -> &str;
    pub fn trim_left_matches<P: Pattern>(&self, pattern: P) -> &str;
    pub fn trim_right_matches<P: Pattern>(&self, pattern: P) -> &str;
    pub fn strip_prefix<P: Pattern>(&self, pattern: P) -> Option<&str>;
    pub fn strip_suffix<P: Pattern>(&self, pattern: P) -> Option<&str>;
    pub fn parse<F: FromStr>(&self) -> Result<F, F::Err>;
    pub fn eq_ignore_ascii_case(&self, other: &str) -> bool;
    pub fn make_ascii_uppercase(&mut self);
    pub fn make_ascii_lowercase(&mut self);
    pub fn replace<P: Pattern>(&self, from: P, to: &str) -> String;
    pub fn replacen<P: Pattern>(&self, from: P, to: &str, count: usize) -> String;
    pub fn to_lowercase(&self) -> String;
    pub fn to_uppercase(&self) -> String;
    pub fn to_ascii_lowercase(&self) -> String;
    pub fn to_ascii_uppercase(&self) -> String;
    pub fn repeat(&self, n: usize) -> String;
    pub fn into_string(self: Box<str>) -> String;
    pub fn into_boxed_bytes(self: Box<str>) -> Box<[u8]>;
    pub fn as_mut_ptr(&mut self) -> *mut u8;
    pub fn split_at_mut(&mut self, at: usize) -> (&mut str, &mut str);
    pub unsafe fn get_unchecked_mut<I: SliceIndex<str>>(&mut self, index: I) -> &mut I::Output;
}

impl AsRef<str> for str {}
impl AsRef<[u8]> for str {}
impl AsRef<crate::ffi::OsStr> for str {}
impl AsRef<crate::path::Path> for str {}
impl crate::fmt::Display for str {}
impl ToOwned for str { type Owned = String; }
impl<I: SliceIndex<str>> Index<I> for str { type Output = I::Output; }
