use crate::io::{BufRead, Error, Read, Seek, Write};
use crate::ops::{Deref, DerefMut};

pub struct BufReader<R: ?Sized> { private: () }

impl<R: Read> BufReader<R> {
    pub fn new(inner: R) -> BufReader<R>;
    pub fn with_capacity(capacity: usize, inner: R) -> BufReader<R>;
}

impl<R> BufReader<R> {
    pub fn get_ref(&self) -> &R;
    pub fn get_mut(&mut self) -> &mut R;
    pub fn buffer(&self) -> &[u8];
    pub fn into_inner(self) -> R;
}

impl<R: Read + ?Sized> Read for BufReader<R> {}
impl<R: Read + ?Sized> BufRead for BufReader<R> {}
impl<R: Seek + ?Sized> Seek for BufReader<R> {}

pub struct BufWriter<W: ?Sized> { private: () }

impl<W: Write> BufWriter<W> {
    pub fn new(inner: W) -> BufWriter<W>;
    pub fn with_capacity(capacity: usize, inner: W) -> BufWriter<W>;
    pub fn get_ref(&self) -> &W;
    pub fn get_mut(&mut self) -> &mut W;
    pub fn into_inner(self) -> Result<W, IntoInnerError<BufWriter<W>>>;
}

impl<W: Write + ?Sized> Write for BufWriter<W> {}
impl<W: Write + Seek + ?Sized> Seek for BufWriter<W> {}

pub struct LineWriter<W: ?Sized> { private: () }
impl<W: Write + ?Sized> Write for LineWriter<W> {}

impl<W: Write> LineWriter<W> {
    pub fn new(inner: W) -> LineWriter<W>;
}

pub struct IntoInnerError<W> { private: () }

impl<W> IntoInnerError<W> {
    pub fn error(&self) -> &Error;
    pub fn into_error(self) -> Error;
}

#[derive(Clone, PartialEq, Eq, Debug, Default)]
pub struct Cursor<T> { private: () }

impl<T> Cursor<T> {
    pub fn new(inner: T) -> Cursor<T>;
    pub fn get_ref(&self) -> &T;
    pub fn get_mut(&mut self) -> &mut T;
    pub fn into_inner(self) -> T;
    pub fn position(&self) -> u64;
    pub fn set_position(&mut self, position: u64);
}

impl<T: AsRef<[u8]>> Read for Cursor<T> {}
impl<T: AsRef<[u8]>> BufRead for Cursor<T> {}
impl<T: AsRef<[u8]>> Seek for Cursor<T> {}
impl Write for Cursor<Vec<u8>> {}
impl Write for Cursor<&mut Vec<u8>> {}
impl Write for Cursor<&mut [u8]> {}

#[derive(Clone, Copy)]
pub struct IoSlice<'a> { private: () }
impl<'a> Deref for IoSlice<'a> { type Target = [u8]; }

impl<'a> IoSlice<'a> {
    pub fn new(bytes: &'a [u8]) -> IoSlice<'a>;
}

pub struct IoSliceMut<'a> { private: () }
impl<'a> Deref for IoSliceMut<'a> { type Target = [u8]; }
impl<'a> DerefMut for IoSliceMut<'a> {}

pub fn empty() -> Empty;
pub fn sink() -> Sink;

pub struct Empty { private: () }
impl Read for Empty {}
impl BufRead for Empty {}

pub struct Sink { private: () }
impl Write for Sink {}
