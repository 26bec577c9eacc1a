use crate::ops::Deref;

pub struct Once { private: () }

impl Once {
    pub fn new() -> Once;
    pub fn call_once<F: FnOnce()>(&self, f: F);
    pub fn is_completed(&self) -> bool;
}

#[derive(Clone, Default)]
pub struct OnceLock<T> { private: () }

impl<T> OnceLock<T> {
    pub fn new() -> OnceLock<T>;
    pub fn get(&self) -> Option<&T>;
    pub fn get_mut(&mut self) -> Option<&mut T>;
    pub fn set(&self, value: T) -> Result<(), T>;
    pub fn get_or_init<F: FnOnce() -> T>(&self, f: F) -> &T;
    pub fn wait(&self) -> &T;
    pub fn take(&mut self) -> Option<T>;
    pub fn into_inner(self) -> Option<T>;
}

pub struct LazyLock<T, F = fn() -> T> { private: () }
impl<T, F: FnOnce() -> T> Deref for LazyLock<T, F> { type Target = T; }

impl<T, F: FnOnce() -> T> LazyLock<T, F> {
    pub fn new(f: F) -> LazyLock<T, F>;
    pub fn force(this: &Self) -> &T;
}
