#[unstable]
pub mod pattern;

use crate::str::pattern::Pattern;

pub fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error>;
pub fn from_utf8_mut(bytes: &mut [u8]) -> Result<&mut str, Utf8Error>;
pub unsafe fn from_utf8_unchecked(bytes: &[u8]) -> &str;

pub trait FromStr: Sized {
    type Err;
    fn from_str(text: &str) -> Result<Self, Self::Err>;
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct ParseBoolError { private: () }

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Utf8Error { private: () }

impl Utf8Error {
    pub fn valid_up_to(&self) -> usize;
    pub fn error_len(&self) -> Option<usize>;
}

#[derive(Clone)]
pub struct Chars<'a> { private: () }
impl<'a> Iterator for Chars<'a> { type Item = char; }
impl<'a> DoubleEndedIterator for Chars<'a> {}

impl<'a> Chars<'a> {
    pub fn as_str(&self) -> &'a str;
}

#[derive(Clone)]
pub struct CharIndices<'a> { private: () }
impl<'a> Iterator for CharIndices<'a> { type Item = (usize, char); }
impl<'a> DoubleEndedIterator for CharIndices<'a> {}

impl<'a> CharIndices<'a> {
    pub fn as_str(&self) -> &'a str;
    pub fn offset(&self) -> usize;
}

#[derive(Clone)]
pub struct Bytes<'a> { private: () }
impl<'a> Iterator for Bytes<'a> { type Item = u8; }
impl<'a> DoubleEndedIterator for Bytes<'a> {}
impl<'a> ExactSizeIterator for Bytes<'a> {}

#[derive(Clone)]
pub struct EncodeUtf16<'a> { private: () }
impl<'a> Iterator for EncodeUtf16<'a> { type Item = u16; }

#[derive(Clone)]
pub struct EscapeDebug<'a> { private: () }
impl<'a> Iterator for EscapeDebug<'a> { type Item = char; }

#[derive(Clone)]
pub struct EscapeDefault<'a> { private: () }
impl<'a> Iterator for EscapeDefault<'a> { type Item = char; }

#[derive(Clone)]
pub struct Lines<'a> { private: () }
impl<'a> Iterator for Lines<'a> { type Item = &'a str; }
impl<'a> DoubleEndedIterator for Lines<'a> {}

#[derive(Clone)]
pub struct SplitWhitespace<'a> { private: () }
impl<'a> Iterator for SplitWhitespace<'a> { type Item = &'a str; }
impl<'a> DoubleEndedIterator for SplitWhitespace<'a> {}

#[derive(Clone)]
pub struct SplitAsciiWhitespace<'a> { private: () }
impl<'a> Iterator for SplitAsciiWhitespace<'a> { type Item = &'a str; }
impl<'a> DoubleEndedIterator for SplitAsciiWhitespace<'a> {}

pub struct Split<'a, P> { private: () }
impl<'a, P: Pattern> Iterator for Split<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> DoubleEndedIterator for Split<'a, P> {}
impl<'a, P: Pattern> Clone for Split<'a, P> {}

pub struct RSplit<'a, P> { private: () }
impl<'a, P: Pattern> Iterator for RSplit<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> DoubleEndedIterator for RSplit<'a, P> {}
impl<'a, P: Pattern> Clone for RSplit<'a, P> {}

pub struct SplitInclusive<'a, P> { private: () }
impl<'a, P: Pattern> Iterator for SplitInclusive<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> DoubleEndedIterator for SplitInclusive<'a, P> {}
impl<'a, P: Pattern> Clone for SplitInclusive<'a, P> {}

pub struct SplitTerminator<'a, P> { private: () }
impl<'a, P: Pattern> Iterator for SplitTerminator<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> DoubleEndedIterator for SplitTerminator<'a, P> {}
impl<'a, P: Pattern> Clone for SplitTerminator<'a, P> {}

pub struct RSplitTerminator<'a, P> { private: () }
impl<'a, P: Pattern> Iterator for RSplitTerminator<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> DoubleEndedIterator for RSplitTerminator<'a, P> {}
impl<'a, P: Pattern> Clone for RSplitTerminator<'a, P> {}

pub struct Matches<'a, P> { private: () }
impl<'a, P: Pattern> Iterator for Matches<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> DoubleEndedIterator for Matches<'a, P> {}
impl<'a, P: Pattern> Clone for Matches<'a, P> {}

pub struct SplitN<'a, P> { private: () }
impl<'a, P: Pattern> Iterator for SplitN<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> Clone for SplitN<'a, P> {}

pub struct RSplitN<'a, P> { private: () }
impl<'a, P: Pattern> Iterator for RSplitN<'a, P> { type Item = &'a str; }
impl<'a, P: Pattern> Clone for RSplitN<'a, P> {}

pub struct MatchIndices<'a, P> { private: () }
impl<'a, P: Pattern> Iterator for MatchIndices<'a, P> { type Item = (usize, &'a str); }
impl<'a, P: Pattern> DoubleEndedIterator for MatchIndices<'a, P> {}
impl<'a, P: Pattern> Clone for MatchIndices<'a, P> {}

pub struct RMatchIndices<'a, P> { private: () }
impl<'a, P: Pattern> Iterator for RMatchIndices<'a, P> { type Item = (usize, &'a str); }
impl<'a, P: Pattern> DoubleEndedIterator for RMatchIndices<'a, P> {}
impl<'a, P: Pattern> Clone for RMatchIndices<'a, P> {}

#[derive(Clone)]
pub struct Utf8Chunks<'a> { private: () }
impl<'a> Iterator for Utf8Chunks<'a> { type Item = Utf8Chunk<'a>; }

#[derive(Clone)]
pub struct Utf8Chunk<'a> { private: () }

impl<'a> Utf8Chunk<'a> {
    pub fn valid(&self) -> &'a str;
    pub fn invalid(&self) -> &'a [u8];
}
