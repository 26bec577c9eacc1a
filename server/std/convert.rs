#[derive(Clone, Copy, Debug)]
pub enum Infallible {}

impl PartialEq for Infallible {}
impl Eq for Infallible {}

pub fn identity<T>(value: T) -> T;

pub trait AsRef<T: ?Sized> {
    fn as_ref(&self) -> &T;
}

pub trait AsMut<T: ?Sized> {
    fn as_mut(&mut self) -> &mut T;
}

pub trait From<T>: Sized {
    fn from(value: T) -> Self;
}

pub trait Into<T>: Sized {
    fn into(self) -> T;
}

pub trait TryFrom<T>: Sized {
    type Error;
    fn try_from(value: T) -> Result<Self, Self::Error>;
}

pub trait TryInto<T>: Sized {
    type Error;
    fn try_into(self) -> Result<T, Self::Error>;
}

impl<T: AsRef<U> + ?Sized, U: ?Sized> AsRef<U> for &T {}
impl<T: AsRef<U> + ?Sized, U: ?Sized> AsRef<U> for &mut T {}
impl<T: AsMut<U> + ?Sized, U: ?Sized> AsMut<U> for &mut T {}
impl<T> From<T> for T {}
impl<T, U: From<T>> Into<U> for T {}
impl<T, U: Into<T>> TryFrom<U> for T { type Error = Infallible; }
impl<T, U: TryFrom<T>> TryInto<U> for T { type Error = U::Error; }
