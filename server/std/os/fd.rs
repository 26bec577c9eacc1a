use crate::io;

pub type RawFd = i32;

#[derive(Debug)]
pub struct OwnedFd { private: () }
impl AsFd for OwnedFd {}
impl AsRawFd for OwnedFd {}
impl FromRawFd for OwnedFd {}
impl IntoRawFd for OwnedFd {}

impl OwnedFd {
    pub fn try_clone(&self) -> io::Result<OwnedFd>;
}

#[derive(Clone, Copy, Debug)]
pub struct BorrowedFd<'a> { private: () }
impl<'a> AsFd for BorrowedFd<'a> {}
impl<'a> AsRawFd for BorrowedFd<'a> {}

impl<'a> BorrowedFd<'a> {
    pub fn try_clone_to_owned(&self) -> io::Result<OwnedFd>;
}

pub trait AsFd {
    fn as_fd(&self) -> BorrowedFd;
}

impl AsFd for crate::fs::File {}
impl AsFd for crate::io::Stdin {}
impl AsFd for crate::io::Stdout {}
impl AsFd for crate::io::Stderr {}

pub trait AsRawFd {
    fn as_raw_fd(&self) -> RawFd;
}

pub trait FromRawFd {
    unsafe fn from_raw_fd(descriptor: RawFd) -> Self;
}

pub trait IntoRawFd {
    fn into_raw_fd(self) -> RawFd;
}
