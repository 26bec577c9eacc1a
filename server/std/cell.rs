use crate::ops::{Deref, DerefMut};

#[derive(Default)]
pub struct Cell<T: ?Sized> { private: () }

impl<T> Cell<T> {
    pub fn new(value: T) -> Cell<T>;
    pub fn get(&self) -> T where T: Copy;
    pub fn set(&self, value: T);
    pub fn replace(&self, value: T) -> T;
    pub fn take(&self) -> T where T: Default;
    pub fn get_mut(&mut self) -> &mut T;
    pub fn as_ptr(&self) -> *mut T;
    pub fn into_inner(self) -> T;
    pub fn update(&self, f: impl FnOnce(T) -> T) where T: Copy;
}

impl<T: Copy> Clone for Cell<T> {}

#[derive(Clone, Default)]
pub struct RefCell<T: ?Sized> { private: () }

impl<T> RefCell<T> {
    pub fn new(value: T) -> RefCell<T>;
    pub fn replace(&self, value: T) -> T;
    pub fn replace_with<F: FnOnce(&mut T) -> T>(&self, f: F) -> T;
    pub fn take(&self) -> T where T: Default;
    pub fn into_inner(self) -> T;
}

impl<T: ?Sized> RefCell<T> {
    pub fn borrow(&self) -> Ref<T>;
    pub fn borrow_mut(&self) -> RefMut<T>;
    pub fn try_borrow(&self) -> Result<Ref<T>, BorrowError>;
    pub fn try_borrow_mut(&self) -> Result<RefMut<T>, BorrowMutError>;
    pub fn get_mut(&mut self) -> &mut T;
    pub fn as_ptr(&self) -> *mut T;
}

#[derive(Debug)]
pub struct BorrowError { private: () }

#[derive(Debug)]
pub struct BorrowMutError { private: () }

pub struct Ref<'a, T: ?Sized> { private: () }
impl<'a, T: ?Sized> Deref for Ref<'a, T> { type Target = T; }

impl<'a, T: ?Sized> Ref<'a, T> {
    pub fn map<U: ?Sized, F: FnOnce(&T) -> &U>(this: Self, f: F) -> Ref<'a, U>;
    pub fn filter_map<U: ?Sized, F: FnOnce(&T) -> Option<&U>>(this: Self, f: F) -> Result<Ref<'a, U>, Self>;
    pub fn clone(this: &Self) -> Self;
}

pub struct RefMut<'a, T: ?Sized> { private: () }
impl<'a, T: ?Sized> Deref for RefMut<'a, T> { type Target = T; }
impl<'a, T: ?Sized> DerefMut for RefMut<'a, T> {}

impl<'a, T: ?Sized> RefMut<'a, T> {
    pub fn map<U: ?Sized, F: FnOnce(&mut T) -> &mut U>(this: Self, f: F) -> RefMut<'a, U>;
    pub fn filter_map<U: ?Sized, F: FnOnce(&mut T) -> Option<&mut U>>(this: Self, f: F) -> Result<RefMut<'a, U>, Self>;
}

#[derive(Default)]
pub struct UnsafeCell<T: ?Sized> { private: () }

impl<T: ?Sized> UnsafeCell<T> {
    pub fn new(value: T) -> UnsafeCell<T> where T: Sized;
    pub fn get(&self) -> *mut T;
    pub fn get_mut(&mut self) -> &mut T;
    pub fn into_inner(self) -> T where T: Sized;
}

#[derive(Clone, Default)]
pub struct OnceCell<T> { private: () }

impl<T> OnceCell<T> {
    pub fn new() -> OnceCell<T>;
    pub fn get(&self) -> Option<&T>;
    pub fn get_mut(&mut self) -> Option<&mut T>;
    pub fn set(&self, value: T) -> Result<(), T>;
    pub fn get_or_init<F: FnOnce() -> T>(&self, f: F) -> &T;
    pub fn take(&mut self) -> Option<T>;
    pub fn into_inner(self) -> Option<T>;
}

pub struct LazyCell<T, F = fn() -> T> { private: () }
impl<T, F: FnOnce() -> T> Deref for LazyCell<T, F> { type Target = T; }

impl<T, F: FnOnce() -> T> LazyCell<T, F> {
    pub fn new(f: F) -> LazyCell<T, F>;
    pub fn force(this: &Self) -> &T;
}
