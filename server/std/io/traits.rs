use crate::io::{IoSlice, IoSliceMut, Result};

pub trait Read {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize>;
    fn read_vectored(&mut self, buffers: &mut [IoSliceMut]) -> Result<usize>;
    fn read_exact(&mut self, buffer: &mut [u8]) -> Result<()>;
    fn read_to_end(&mut self, buffer: &mut Vec<u8>) -> Result<usize>;
    fn read_to_string(&mut self, buffer: &mut String) -> Result<usize>;
    fn by_ref(&mut self) -> &mut Self;
    fn bytes(self) -> Bytes<Self>;
    fn chain<R: Read>(self, next: R) -> Chain<Self, R>;
    fn take(self, limit: u64) -> Take<Self>;
}

pub trait BufRead: Read {
    fn fill_buf(&mut self) -> Result<&[u8]>;
    fn consume(&mut self, amount: usize);
    fn read_until(&mut self, byte: u8, buffer: &mut Vec<u8>) -> Result<usize>;
    fn read_line(&mut self, buffer: &mut String) -> Result<usize>;
    fn split(self, byte: u8) -> Split<Self>;
    fn lines(self) -> Lines<Self>;
    fn skip_until(&mut self, byte: u8) -> Result<usize>;
}

pub trait Write {
    fn write(&mut self, bytes: &[u8]) -> Result<usize>;
    fn write_vectored(&mut self, buffers: &[IoSlice]) -> Result<usize>;
    fn write_all(&mut self, bytes: &[u8]) -> Result<()>;
    fn write_fmt(&mut self, arguments: crate::fmt::Arguments) -> Result<()>;
    fn flush(&mut self) -> Result<()>;
    fn by_ref(&mut self) -> &mut Self;
}

pub trait Seek {
    fn seek(&mut self, position: SeekFrom) -> Result<u64>;
    fn seek_relative(&mut self, offset: i64) -> Result<()>;
    fn rewind(&mut self) -> Result<()>;
    fn stream_position(&mut self) -> Result<u64>;
}

impl<R: Read + ?Sized> Read for &mut R {}
impl<R: BufRead + ?Sized> BufRead for &mut R {}
impl<W: Write + ?Sized> Write for &mut W {}
impl<S: Seek + ?Sized> Seek for &mut S {}

pub fn copy<R: Read + ?Sized, W: Write + ?Sized>(reader: &mut R, writer: &mut W) -> Result<u64>;
pub fn read_to_string<R: Read>(reader: R) -> Result<String>;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum SeekFrom {
    Start(u64),
    End(i64),
    Current(i64),
}

pub struct Bytes<R> { private: () }
impl<R: Read> Iterator for Bytes<R> { type Item = Result<u8>; }

pub struct Lines<R> { private: () }
impl<R: BufRead> Iterator for Lines<R> { type Item = Result<String>; }

pub struct Split<R> { private: () }
impl<R: BufRead> Iterator for Split<R> { type Item = Result<Vec<u8>>; }

pub struct Chain<A, B> { private: () }
impl<A: Read, B: Read> Read for Chain<A, B> {}

pub struct Take<R> { private: () }
impl<R: Read> Read for Take<R> {}
impl<R: BufRead> BufRead for Take<R> {}

impl<R> Take<R> {
    pub fn limit(&self) -> u64;
    pub fn into_inner(self) -> R;
    pub fn get_ref(&self) -> &R;
    pub fn get_mut(&mut self) -> &mut R;
}
