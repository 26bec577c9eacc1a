use crate::any::Any;
use crate::borrow::Borrow;
use crate::error::Error;
use crate::io::{BufRead, Read, Seek, Write};
use crate::ops::{Deref, DerefMut};
use crate::pin::Pin;
use crate::slice::{Iter, IterMut};

pub struct Box<T: ?Sized> { private: () }

impl<T> Box<T> {
    pub fn new(value: T) -> Self;
    pub fn pin(value: T) -> Pin<Box<T>>;
}

impl<T: ?Sized> Box<T> {
    pub unsafe fn from_raw(raw: *mut T) -> Self;
    pub fn into_raw(this: Self) -> *mut T;
    pub fn into_pin(this: Self) -> Pin<Self>;
    pub fn leak<'a>(this: Self) -> &'a mut T;
}

impl Box<dyn Any> {
    pub fn downcast<T: Any>(self) -> Result<Box<T>, Self>;
}

impl<T: ?Sized> Deref for Box<T> { type Target = T; }
impl<T: ?Sized> DerefMut for Box<T> {}
impl<T: ?Sized> AsRef<T> for Box<T> {}
impl<T: ?Sized> AsMut<T> for Box<T> {}
impl<T: ?Sized> Borrow<T> for Box<T> {}
impl<T> From<T> for Box<T> {}
impl<T: Clone> Clone for Box<T> {}
impl<T: Clone> Clone for Box<[T]> {}
impl Clone for Box<str> {}
impl<T: Default> Default for Box<T> {}
impl<T: PartialEq + ?Sized> PartialEq for Box<T> {}
impl<T: Eq + ?Sized> Eq for Box<T> {}
impl<T: PartialOrd + ?Sized> PartialOrd for Box<T> {}
impl<T: Ord + ?Sized> Ord for Box<T> {}
impl<T: Error> Error for Box<T> {}
impl<T: Read + ?Sized> Read for Box<T> {}
impl<T: BufRead + ?Sized> BufRead for Box<T> {}
impl<T: Write + ?Sized> Write for Box<T> {}
impl<T: Seek + ?Sized> Seek for Box<T> {}
impl<I: Iterator + ?Sized> Iterator for Box<I> { type Item = I::Item; }
impl<I: DoubleEndedIterator + ?Sized> DoubleEndedIterator for Box<I> {}
impl<I: ExactSizeIterator + ?Sized> ExactSizeIterator for Box<I> {}
impl<F: Future + Unpin + ?Sized> Future for Box<F> { type Output = F::Output; }
impl<T> FromIterator<T> for Box<[T]> {}

impl<T> IntoIterator for Box<[T]> {
    type Item = T;
    type IntoIter = crate::vec::IntoIter<T>;
}

impl<'a, T> IntoIterator for &'a Box<[T]> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;
}

impl<'a, T> IntoIterator for &'a mut Box<[T]> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;
}
