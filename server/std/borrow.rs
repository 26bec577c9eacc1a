use crate::ops::Deref;

pub trait Borrow<Borrowed: ?Sized> {
    fn borrow(&self) -> &Borrowed;
}

pub trait BorrowMut<Borrowed: ?Sized>: Borrow<Borrowed> {
    fn borrow_mut(&mut self) -> &mut Borrowed;
}

pub trait ToOwned {
    type Owned: Borrow<Self>;
    fn to_owned(&self) -> Self::Owned;
}

impl<T: ?Sized> Borrow<T> for T {}
impl<T: ?Sized> Borrow<T> for &T {}
impl<T: ?Sized> Borrow<T> for &mut T {}
impl<T: ?Sized> BorrowMut<T> for T {}
impl<T: ?Sized> BorrowMut<T> for &mut T {}
impl<T: Clone> ToOwned for T { type Owned = T; }

pub enum Cow<'a, B: ToOwned + ?Sized> {
    Borrowed(&'a B),
    Owned(<B as ToOwned>::Owned),
}

impl<'a, B: ToOwned + ?Sized> Cow<'a, B> {
    pub fn to_mut(&mut self) -> &mut <B as ToOwned>::Owned;
    pub fn into_owned(self) -> <B as ToOwned>::Owned;
}

impl<'a, B: ToOwned + ?Sized> Deref for Cow<'a, B> { type Target = B; }
impl<'a, B: ToOwned + ?Sized> Clone for Cow<'a, B> {}
impl<'a, B: ToOwned + ?Sized> AsRef<B> for Cow<'a, B> {}
impl<'a, B: ToOwned + ?Sized> Borrow<B> for Cow<'a, B> {}
impl<'a, B: PartialEq + ToOwned + ?Sized> PartialEq for Cow<'a, B> {}
impl<'a, B: PartialOrd + ToOwned + ?Sized> PartialOrd for Cow<'a, B> {}
impl<'a, B: Ord + ToOwned + ?Sized> Ord for Cow<'a, B> {}
impl<'a> AsRef<crate::path::Path> for Cow<'a, crate::ffi::OsStr> {}
