use crate::any::Any;
use crate::borrow::Borrow;
use crate::ops::Deref;
use crate::pin::Pin;

pub struct Rc<T: ?Sized> { private: () }

impl<T> Rc<T> {
    pub fn new(value: T) -> Rc<T>;
    pub fn new_cyclic<F: FnOnce(&Weak<T>) -> T>(f: F) -> Rc<T>;
    pub fn pin(value: T) -> Pin<Rc<T>>;
    pub fn try_unwrap(this: Self) -> Result<T, Self>;
    pub fn into_inner(this: Self) -> Option<T>;
    pub fn make_mut(this: &mut Self) -> &mut T where T: Clone;
    pub fn unwrap_or_clone(this: Self) -> T where T: Clone;
}

impl<T: ?Sized> Rc<T> {
    pub fn downgrade(this: &Self) -> Weak<T>;
    pub fn strong_count(this: &Self) -> usize;
    pub fn weak_count(this: &Self) -> usize;
    pub fn get_mut(this: &mut Self) -> Option<&mut T>;
    pub fn ptr_eq(this: &Self, other: &Self) -> bool;
    pub fn as_ptr(this: &Self) -> *const T;
    pub fn into_raw(this: Self) -> *const T;
    pub unsafe fn from_raw(raw: *const T) -> Self;
}

impl Rc<dyn Any> {
    pub fn downcast<T: Any>(self) -> Result<Rc<T>, Self>;
}

impl<T: ?Sized> Deref for Rc<T> { type Target = T; }
impl<T: ?Sized> Clone for Rc<T> {}
impl<T: ?Sized> AsRef<T> for Rc<T> {}
impl<T: ?Sized> Borrow<T> for Rc<T> {}
impl<T: ?Sized> From<Box<T>> for Rc<T> {}
impl<T> From<T> for Rc<T> {}
impl<T: Default> Default for Rc<T> {}
impl<T: PartialEq + ?Sized> PartialEq for Rc<T> {}
impl<T: Eq + ?Sized> Eq for Rc<T> {}
impl<T: PartialOrd + ?Sized> PartialOrd for Rc<T> {}
impl<T: Ord + ?Sized> Ord for Rc<T> {}

pub struct Weak<T: ?Sized> { private: () }
impl<T: ?Sized> Clone for Weak<T> {}

impl<T: ?Sized> Weak<T> {
    pub fn new() -> Weak<T> where T: Sized;
    pub fn upgrade(&self) -> Option<Rc<T>>;
    pub fn strong_count(&self) -> usize;
    pub fn weak_count(&self) -> usize;
    pub fn ptr_eq(&self, other: &Self) -> bool;
}
