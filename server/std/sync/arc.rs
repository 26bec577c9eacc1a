use crate::any::Any;
use crate::borrow::Borrow;
use crate::ops::Deref;
use crate::pin::Pin;

pub struct Arc<T: ?Sized> { private: () }

impl<T> Arc<T> {
    pub fn new(value: T) -> Arc<T>;
    pub fn new_cyclic<F: FnOnce(&Weak<T>) -> T>(f: F) -> Arc<T>;
    pub fn pin(value: T) -> Pin<Arc<T>>;
    pub fn try_unwrap(this: Self) -> Result<T, Self>;
    pub fn into_inner(this: Self) -> Option<T>;
    pub fn make_mut(this: &mut Self) -> &mut T where T: Clone;
    pub fn unwrap_or_clone(this: Self) -> T where T: Clone;
}

impl<T: ?Sized> Arc<T> {
    pub fn downgrade(this: &Self) -> Weak<T>;
    pub fn strong_count(this: &Self) -> usize;
    pub fn weak_count(this: &Self) -> usize;
    pub fn get_mut(this: &mut Self) -> Option<&mut T>;
    pub fn ptr_eq(this: &Self, other: &Self) -> bool;
    pub fn as_ptr(this: &Self) -> *const T;
    pub fn into_raw(this: Self) -> *const T;
    pub unsafe fn from_raw(raw: *const T) -> Self;
}

impl Arc<dyn Any + Send + Sync> {
    pub fn downcast<T: Any + Send + Sync>(self) -> Result<Arc<T>, Self>;
}

impl<T: ?Sized> Deref for Arc<T> { type Target = T; }
impl<T: ?Sized> Clone for Arc<T> {}
impl<T: ?Sized> AsRef<T> for Arc<T> {}
impl<T: ?Sized> Borrow<T> for Arc<T> {}
impl<T: ?Sized> From<Box<T>> for Arc<T> {}
impl<T> From<T> for Arc<T> {}
impl<T: Default> Default for Arc<T> {}
impl<T: PartialEq + ?Sized> PartialEq for Arc<T> {}
impl<T: Eq + ?Sized> Eq for Arc<T> {}
impl<T: PartialOrd + ?Sized> PartialOrd for Arc<T> {}
impl<T: Ord + ?Sized> Ord for Arc<T> {}

pub struct Weak<T: ?Sized> { private: () }
impl<T: ?Sized> Clone for Weak<T> {}

impl<T: ?Sized> Weak<T> {
    pub fn new() -> Weak<T> where T: Sized;
    pub fn upgrade(&self) -> Option<Arc<T>>;
    pub fn strong_count(&self) -> usize;
    pub fn weak_count(&self) -> usize;
    pub fn ptr_eq(&self, other: &Self) -> bool;
}
